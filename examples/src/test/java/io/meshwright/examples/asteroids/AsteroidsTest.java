package io.meshwright.examples.asteroids;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.common.Noise;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderTarget;
import org.junit.jupiter.api.Test;

class AsteroidsTest {
  @Test
  void theDepthPyramidDropsRocksButChangesNoPixel() {
    try (Device device = Device.open(Backend.CPU)) {
      AsteroidsLesson lesson = new AsteroidsLesson(device, 1500, 16);
      RenderTarget target = device.renderTarget(237, 131, Film.OPTIONS);
      int[] all = lesson.frame(target, false).toArray();
      Pixels expected = target.read();
      int[] culled = lesson.frame(target, true).toArray();

      assertThat(target.read().toArray()).isEqualTo(expected.toArray());
      assertThat(culled[0]).isPositive().isEqualTo(all[0]);
      assertThat(all[0] + all[1]).as("within the frustum").isLessThan(1500);
      assertThat(culled[1]).isPositive().isLessThan(all[1] * 3 / 4);
    }
  }

  @Test
  void theFullSceneHasAsManyTrianglesAsTheDocsSay() {
    long each = Boulder.triangles(AsteroidsLesson.QUADS).length / 3;
    assertThat(each * AsteroidsLesson.ROCKS).isEqualTo(983_040_000);
  }

  @Test
  void aQuantizedVertexIsWithinHalfAStep() {
    for (int i = 0; i < 1000; i++) {
      Vec3 point = Noise.random3(i, 0).mul(2).sub(1);
      Shapes.Vertex vertex = Shapes.Vertex.of(point, point.normalize());
      assertThat(vertex.point().sub(point).abs().maxComponent()).isLessThan(0.501f / 511);
      assertThat(vertex.direction().sub(point.normalize()).abs().maxComponent())
          .isLessThan(0.501f / 127);
    }
  }
}
