package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A bind reuses draws and skips unchanged stages, and neither shows. */
@SuppressWarnings("ArrayRecordComponent")
class RebindTest extends OnEachBackend {
  private static final Vec4 RED = new Vec4(1, 0, 0, 1);
  private static final Vec4 GREEN = new Vec4(0, 1, 0, 1);

  record Palette(@Length(1) Vec4[] colors) {}

  @FragmentShader
  record Changeable(Palette palette) {
    Vec4 main() {
      return palette.colors()[0];
    }
  }

  @FragmentShader
  record Switched(@Specialized boolean green, Vec4 otherwise) {
    Vec4 main() {
      return green ? GREEN : otherwise;
    }
  }

  private DeviceStorage<Colored> cover() {
    return device.storage(Colored.class, Shaders.cover(0.5f, RED));
  }

  private int render(Consumer<RenderPass> draws) {
    RenderTarget target = device.renderTarget(1, 1);
    device.render(target, draws);
    return target.read().argb(0, 0);
  }

  @Test
  void anInstanceWithAnArrayIsReadAgain() {
    MeshPipeline pipeline = pipeline(null, Soup.class, Changeable.class);
    Soup soup = new Soup(cover());
    Changeable fragment = new Changeable(new Palette(new Vec4[] {RED}));
    int argb =
        render(
            pass -> {
              pipeline.bind(pass, null, soup, fragment);
              fragment.palette().colors()[0] = GREEN;
              pipeline.bind(pass, null, soup, fragment).drawMeshTasks(1, 1, 1);
            });
    assertThat(argb).isEqualTo(0xff00ff00);
  }

  @Test
  void anInstanceIsCheckedAgainAfterARefusalAndInTheNextPass() {
    MeshPipeline pipeline = pipeline(null, Soup.class, Switched.class);
    DeviceStorage<Colored> vertices = cover();
    Soup soup = new Soup(vertices);
    Switched red = new Switched(false, RED);
    int argb =
        render(
            pass -> {
              pipeline.bind(pass, null, soup, red);
              assertThatThrownBy(() -> pipeline.bind(pass, null, soup, new Switched(true, null)))
                  .hasMessageContaining("otherwise");
              pipeline.bind(pass, null, soup, red);
              pipeline.bind(pass, null, soup, red).drawMeshTasks(1, 1, 1);
            });
    assertThat(argb).isEqualTo(0xffff0000);
    vertices.close();
    assertThatThrownBy(() -> render(pass -> pipeline.bind(pass, null, soup, red)))
        .hasMessageContaining("is closed");
  }

  @Test
  void aDrawStaysStaleThroughManyBindsAndInAPassWithNone() {
    MeshPipeline pipeline = pipeline(null, Soup.class, Shaders.White.class);
    Soup soup = new Soup(cover());
    List<MeshDraw> draws = new ArrayList<>();
    render(
        pass -> {
          for (int i = 0; i < 127; i++) {
            draws.add(pipeline.bind(pass, null, soup, new Shaders.White()));
          }
          for (MeshDraw draw : draws.subList(0, 126)) {
            assertThatThrownBy(() -> draw.drawMeshTasks(1, 1, 1)).hasMessageContaining("stale");
          }
        });
    assertThatThrownBy(() -> render(pass -> draws.get(126).drawMeshTasks(1, 1, 1)))
        .hasMessageContaining("has ended");
  }
}
