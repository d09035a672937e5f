import io.meshwright.dsl.*;
import io.meshwright.dsl.math.*;

@FragmentShader
record Tint(Vec4 color) {
  Vec4 main() {
    return color.mul(Tones.gain() * 1);
  }
}
