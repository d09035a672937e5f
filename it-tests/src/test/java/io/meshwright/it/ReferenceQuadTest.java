package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.DeviceTexture2D;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.TextureFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the reference back end says of derivatives, and of the helper pixels that they need. */
class ReferenceQuadTest extends OnReference {

  private Soup allPixels() {
    return new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Vec4.ONE)));
  }

  /** Covers pixel (1, 1) alone, so the others of its quad are helpers. */
  private Soup onePixel() {
    return new Soup(
        device.storage(
            Colored.class,
            Stream.of(
                    Shaders.at(1.2f, 1.2f, 4), Shaders.at(1.2f, 2.1f, 4), Shaders.at(2.1f, 1.2f, 4))
                .map(position -> new Colored(position, Vec4.ONE))
                .toList()));
  }

  @FragmentShader
  record SampleLeft(Texture2D texture, float edge) {
    Vec4 main(FragmentInvocation pixel) {
      return pixel.coord().x() < edge ? texture.sample(Vec2.ZERO) : Vec4.ONE;
    }
  }

  @Test
  void aDerivativeThatPartOfAQuadSkipsIsReported() {
    DeviceTexture2D texture =
        device.texture2D(TextureData.ofArgb(TextureFormat.RGBA8, 1, 1, new int[1]), Sampler.LINEAR);

    draw(null, allPixels(), new SampleLeft(texture, 2));

    assertThat(fault(allPixels(), new SampleLeft(texture, 1)))
        .hasMessageMatching(
            "SampleLeft at pixel \\(0, .\\): .* a derivative at ReferenceQuadTest.java:\\d+, which"
                + " pixel \\(1, .\\) does not reach .*");
  }

  @FragmentShader
  record TwoPlaces() {
    Vec4 main(FragmentInvocation pixel) {
      float y = pixel.coord().y();
      return Vec4.ONE.mul(y < 1 ? pixel.ddy(y) : pixel.ddy(2 * y));
    }
  }

  @Test
  void derivativesInDifferentBranchesDoNotMeet() {
    assertThat(fault(onePixel(), new TwoPlaces()))
        .hasMessageContaining("All four pixels of a quad must");
  }

  /** Divides by the pixel's column, before or after the derivative. */
  @FragmentShader
  record Divide(FloatStorage seen, boolean before) {
    @SuppressWarnings("NarrowCalculation") // only an int division throws
    Vec4 main(FragmentInvocation pixel) {
      int x = (int) pixel.coord().x();
      float slope = pixel.ddx(before ? (float) (6 / x) : 3f * x);
      seen.set(0, slope + (float) (6 / x));
      return Vec4.ONE;
    }
  }

  @Test
  void whatAHelperThrowsCountsOnlyIfADerivativeNeedsIt() {
    DeviceFloatStorage seen = device.floats(1);

    draw(null, onePixel(), new Divide(seen, false));

    assertThat(seen.get(0)).isEqualTo(9);
    assertThat(fault(onePixel(), new Divide(seen, true)))
        .hasMessageStartingWith("Divide at helper pixel (0, 0)")
        .hasCauseInstanceOf(ArithmeticException.class);
  }

  record Mark(float x, float y) {}

  @FragmentShader
  record Leave(Storage<Mark> marks) {
    Vec4 main(FragmentInvocation pixel) {
      Vec4 at = pixel.coord();
      marks.set(0, new Mark(at.x(), at.y()));
      float slope = pixel.ddx(at.x());
      marks.set(1, marks.get(0));
      return Vec4.ONE.mul(slope);
    }
  }

  @Test
  void aHelperStoresNoRecord() {
    DeviceStorage<Mark> marks = device.storage(Mark.class, 2);

    draw(null, onePixel(), new Leave(marks));

    assertThat(marks.toList()).containsOnly(new Mark(1.5f, 1.5f));
  }
}
