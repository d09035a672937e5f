package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Viewport;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each bind draws with its own specialized values, whatever was bound before. */
class SpecializationTest extends OnEachBackend {

  @TaskShader(workgroup = 1)
  record Launch(@Specialized int count) {
    void main(TaskInvocation task) {
      task.emitMeshTasks(count, 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Series(
      @Specialized boolean negate,
      int start,
      @Specialized int terms,
      @Push float bias,
      @Specialized float ratio,
      FloatStorage sums) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      sums.set(start + mesh.workgroupId().x(), sum());
      out.setCounts(0, 0);
    }

    float sum() {
      float sum = bias;
      float term = 1;
      for (int i = 0; i < terms; i++) {
        term *= ratio;
        sum += term;
      }
      return negate ? -sum : sum;
    }
  }

  @Test
  void setsOfValuesAlternateWithinAPass() {
    DeviceFloatStorage sums = device.floats(24);
    List<Series> shaders =
        List.of(
            new Series(false, 0, 3, 100, 2, sums),
            new Series(true, 3, 3, 100, 2, sums),
            new Series(false, 6, 0, 7, 2, sums),
            new Series(false, 9, 3, 200, 2, sums),
            new Series(false, 12, 3, 100, -0.5f, sums),
            new Series(true, 15, 1, 100, 1, sums),
            new Series(false, 18, 3, 100, 2, sums),
            new Series(true, 21, 3, 300, 2, sums));
    int[] counts = {2, 2, 2, 2, 2, 1, 3, 2};
    MeshPipeline pipeline = pipeline(Launch.class, Series.class, White.class);
    float[] expected = new float[24];

    device.render(
        device.renderTarget(1, 1),
        pass -> {
          for (int i = 0; i < counts.length; i++) {
            Series series = shaders.get(i);
            pipeline.bind(pass, new Launch(counts[i]), series, new White()).drawMeshTasks(1, 1, 1);
            for (int group = 0; group < counts[i]; group++) {
              expected[series.start() + group] = series.sum();
            }
          }
        });

    assertThat(sums.toArray()).containsExactly(expected);
  }

  @FragmentShader
  static final class Channel {
    @Specialized final int unused;
    @Specialized final int channel;

    Channel(int unused, int channel) {
      this.unused = unused;
      this.channel = channel;
    }

    Vec4 main() {
      return switch (channel) {
        case 0 -> Pictures.RED;
        case 1 -> Pictures.GREEN;
        default -> Pictures.BLUE;
      };
    }
  }

  @Test
  void aClassIsSpecializedLikeARecord() {
    RenderTarget target = device.renderTarget(4, 1);
    MeshPipeline pipeline = pipeline(null, Soup.class, Channel.class);
    Soup cover = new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Vec4.ONE)));
    // The first two pairs have the same Arrays.hashCode.
    List<Channel> shaders =
        List.of(new Channel(1, 0), new Channel(0, 31), new Channel(0, 1), new Channel(1, 0));

    device.render(
        target,
        pass -> {
          for (int i = 0; i < shaders.size(); i++) {
            pass.setViewports(new Viewport(i, 0, 1, 1));
            pipeline.bind(pass, null, cover, shaders.get(i)).drawMeshTasks(1, 1, 1);
          }
        });
    pipeline.close();

    assertThat(Pictures.text(target)).isEqualTo("RBGR\n");
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Divide(@Specialized int a, @Specialized int b, @Specialized float f, IntStorage results) {
    void main(Points<Nothing> out) {
      results.set(0, b == 0 ? 77 : a / b);
      results.set(1, b == 0 ? 78 : a % b);
      results.set(2, a << b);
      results.set(3, (int) f);
      results.set(4, (byte) a + (int) (((long) a * b) >> 32));
      out.setCounts(0, 0);
    }
  }

  @Test
  void foldingKeepsJavasArithmetic() {
    DeviceIntStorage results = device.ints(5);

    run(null, new Divide(-7, 34, -2.9f, results), groups(1));
    assertThat(results.toArray()).containsExactly(0, -7, -28, -2, -8);
    run(null, new Divide(Integer.MIN_VALUE, -1, 1e20f, results), groups(1));
    assertThat(results.toArray()).containsExactly(Integer.MIN_VALUE, 0, 0, Integer.MAX_VALUE, 0);
    run(null, new Divide(200, 0, 0, results), groups(1));
    assertThat(results.toArray()).containsExactly(77, 78, 200, 0, -56);
  }

  @FragmentShader
  record Greedy(@Specialized boolean read, @Push(offset = 60_000) float value) {
    Vec4 main() {
      return new Vec4(read ? 0 : value);
    }
  }

  @Test
  void whatADeviceCannotRunIsRefusedBeforeAnyValueIsKnown() {
    if (backend == Backend.VULKAN || backend == Backend.VULKAN_EMULATED) {
      assertThatThrownBy(() -> pipeline(null, Soup.class, Greedy.class))
          .isInstanceOf(DeviceException.class)
          .hasMessageContaining("maxPushConstantsSize");
    } else {
      Soup cover = new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Vec4.ONE)));
      assertThat(Pictures.text(draw(1, 1, null, cover, new Greedy(false, 1), groups(1))))
          .isEqualTo("W\n");
    }
  }
}
