package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Flat;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Half;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.DeviceFloatStorage;
import org.junit.jupiter.api.Test;

/** A record that is stored with halves passes between the stages with whole floats. */
class HalfVaryingTest extends OnEachBackend {

  record Packed(@Position Vec4 position, @Half @Flat float scalar, @Half @Flat Vec2 vector) {}

  @MeshShader(workgroup = 1, maxVertices = 3, maxPrimitives = 1)
  record Dot(float value) {
    void main(Triangles<Packed> out) {
      out.setCounts(3, 1);
      for (int i = 0; i < 3; i++) {
        Vec4 corner = new Vec4(i == 2 ? 3 : -1, i == 1 ? 3 : -1, 0.5f, 1);
        out.vertex(i, new Packed(corner, value, new Vec2(-value, 1e6f * value)));
      }
      out.triangle(0, 0, 1, 2);
    }
  }

  @FragmentShader
  record Keep(FloatStorage seen) {
    Vec4 main(Packed in) {
      seen.set(0, in.scalar());
      seen.set(1, in.vector().x());
      seen.set(2, in.vector().y());
      return Vec4.ONE;
    }
  }

  @Test
  void halvesAreNotRounded() {
    DeviceFloatStorage seen = device.floats(3);

    draw(1, 1, null, new Dot(0.1f), new Keep(seen), groups(1));

    assertThat(seen.toArray()).containsExactly(0.1f, -0.1f, 1e6f * 0.1f);
  }
}
