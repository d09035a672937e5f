package io.meshwright.runtime.vulkan;

import static io.meshwright.runtime.vulkan.Rig.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_SHADER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_SHADER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.TargetShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * That work takes effect in order. lavapipe runs one command at a time, and the validation layer
 * does not see what mesh draws access, so these tests look at the recorded barriers too.
 */
class OrderingTest {
  @RegisterExtension final Rig rig = new Rig();

  private final List<Tap.Barrier> barriers = new ArrayList<>();

  /** A way to touch the first int of a buffer, with the stage and access that Vulkan gives it. */
  enum Access {
    UPLOAD(VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT),
    TASK_READ(VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT, VK_ACCESS_SHADER_READ_BIT),
    TASK_WRITE(VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT, VK_ACCESS_SHADER_WRITE_BIT),
    MESH_READ(VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT, VK_ACCESS_SHADER_READ_BIT),
    MESH_WRITE(VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT, VK_ACCESS_SHADER_WRITE_BIT),
    FRAGMENT_READ(VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT),
    FRAGMENT_WRITE(VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_SHADER_WRITE_BIT);

    final int stage;
    final int access;

    Access(int stage, int access) {
      this.stage = stage;
      this.access = access;
    }

    boolean writes() {
      return access != VK_ACCESS_SHADER_READ_BIT;
    }
  }

  @BeforeEach
  void listen() {
    rig.open(gpu -> Tap.barriers(gpu, barriers::add));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyHazardHasABarrierAndNothingElseHas(boolean samePass) {
    Map<Access, DriverPipeline> pipelines = new HashMap<>();
    for (Access access : Access.values()) {
      if (access != Access.UPLOAD) {
        pipelines.put(access, pipeline(access));
      }
    }
    DriverTarget target = rig.target(1, 1);
    for (Access first : Access.values()) {
      for (Access second : Access.values()) {
        DriverBuffer buffer = rig.buffer(4);
        DriverPass pass = null;
        for (Access access : List.of(first, second)) {
          barriers.clear();
          if (pass != null && (!samePass || access == Access.UPLOAD)) {
            pass.end();
            pass = null;
          }
          if (access == Access.UPLOAD) {
            buffer.write(0, Rig.bytes(100));
          } else {
            pass = pass != null ? pass : rig.driver().beginPass(target, Rig.BLACK);
            Values values = Values.of(buffer);
            pass.bind(pipelines.get(access), values, values, values);
            pass.drawMeshTasks(1, 1, 1);
          }
        }
        if (pass != null) {
          pass.end();
        }
        String pair = first + " then " + second;
        if (first.writes() || second.writes()) {
          assertThat(barriers)
              .as(pair)
              .anyMatch(b -> orders(b, first, second.stage, second.access));
        } else {
          assertThat(barriers).as(pair).isEmpty();
        }
        assertThat(Rig.read(buffer, 1)).as(pair).containsExactly(after(second, after(first, 0)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TASK_WRITE", "MESH_WRITE", "FRAGMENT_WRITE"})
  void readbackWaitsForShadersAndReachesTheHost(Access writer) {
    DriverPipeline pipeline = pipeline(writer);
    DriverBuffer buffer = rig.buffer(4);
    Values values = Values.of(buffer);
    rig.render(
        rig.target(1, 1),
        pass -> {
          pass.bind(pipeline, values, values, values);
          pass.drawMeshTasks(1, 1, 1);
          barriers.clear();
          pass.drawMeshTasks(1, 1, 1);
          assertThat(barriers).anyMatch(b -> orders(b, writer, writer.stage, writer.access));
        });
    barriers.clear();
    assertThat(Rig.read(buffer, 1)).containsExactly(2);
    assertThat(barriers)
        .satisfiesExactly(
            b ->
                assertThat(
                        orders(
                            b, writer, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT))
                    .isTrue(),
            b ->
                assertThat(
                        orders(
                            b, Access.UPLOAD, VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT))
                    .isTrue());
  }

  @Test
  void closedObjectsServeTheWorkThatUsesThem() {
    Source mesh = Source.mesh("sum[0] += term[0]; cover(0);").writes("sum").reads("term");
    DriverBuffer sum = rig.buffer(4);
    for (int i = 1; i <= 3 * Timeline.MAX_IN_FLIGHT; i++) {
      try (DriverBuffer term = rig.driver().createBuffer(4);
          DriverTarget target = rig.driver().createTarget(new TargetShape(256, 256, 1, 1));
          DriverPipeline pipeline =
              rig.driver()
                  .createPipeline(
                      null,
                      mesh.compile(),
                      Source.fragment("color = vec4(1);").compile(),
                      RenderState.DEFAULT)) {
        term.write(0, Rig.bytes(i));
        rig.render(target, pass -> draw(pass, pipeline, Values.of(sum, term)));
      }
    }
    assertThat(Rig.read(sum, 1))
        .containsExactly(IntStream.rangeClosed(1, 3 * Timeline.MAX_IN_FLIGHT).sum());
  }

  private static int after(Access access, int value) {
    return access == Access.UPLOAD ? 100 : value + (access.writes() ? 1 : 0);
  }

  /** After a read, an execution dependency is enough. */
  private static boolean orders(Tap.Barrier barrier, Access first, int stage, int access) {
    return (barrier.fromStages() & first.stage) != 0
        && (barrier.toStages() & stage) != 0
        && (!first.writes()
            || ((barrier.fromAccess() & first.access) != 0 && (barrier.toAccess() & access) != 0));
  }

  private DriverPipeline pipeline(Access access) {
    return rig.pipeline(
        shader(access, Stage.TASK, Source::task, "EmitMeshTasksEXT(1, 1, 1);"),
        shader(access, Stage.MESH, Source::mesh, "cover(0);"),
        shader(access, Stage.FRAGMENT, Source::fragment, "color = vec4(1);"),
        RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS));
  }

  private static Source shader(
      Access access, Stage stage, Function<String, Source> source, String body) {
    if (!access.name().startsWith(stage.name())) {
      return source.apply(body);
    }
    return access.writes()
        ? source.apply("atomicAdd(data[0], 1);" + body).writes("data")
        : source.apply("int unused = data[0];" + body).reads("data");
  }
}
