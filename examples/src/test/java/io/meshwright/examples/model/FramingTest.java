package io.meshwright.examples.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingTest {
  private static final Model KNOT = Model.knot();

  @ParameterizedTest
  @CsvSource({"1,1.7778", "1,0.25", "2,1", "5,1.7778", "256,1.7778", "1,4096", "256,0.001"})
  void showsEveryCopyWholeAndFillsThePicture(int side, float aspect) {
    Framing framing = Framing.of(KNOT, side, aspect);
    Vec3 low = new Vec3(Float.POSITIVE_INFINITY);
    Vec3 high = low.negate();
    int last = framing.grid().count() - 1;
    for (int copy : new int[] {0, side - 1, last - side + 1, last}) {
      for (int i = 0; i < KNOT.vertexCount(); i++) {
        Vec4 clip =
            framing.camera().mul(new Vec4(KNOT.position(i).add(framing.grid().offset(copy)), 1));
        low = low.min(clip.xyz().div(clip.w()));
        high = high.max(clip.xyz().div(clip.w()));
      }
    }
    assertThat(low.z()).isPositive();
    assertThat(high.z()).isLessThan(1);
    assertThat(low.abs().max(high.abs()).xy().maxComponent()).isBetween(0.9f, 0.99f);
  }
}
