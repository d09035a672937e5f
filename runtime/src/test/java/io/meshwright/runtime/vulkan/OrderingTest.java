package io.meshwright.runtime.vulkan;

import static io.meshwright.runtime.vulkan.Rig.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_INDEX_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_INDIRECT_COMMAND_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_SHADER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_SHADER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_SHADER_BIT;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.driver.CommandKind;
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
    COMPUTE_READ(VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT),
    COMPUTE_WRITE(VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_ACCESS_SHADER_WRITE_BIT),
    VERTEX_READ(VK_PIPELINE_STAGE_VERTEX_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT),
    VERTEX_WRITE(VK_PIPELINE_STAGE_VERTEX_SHADER_BIT, VK_ACCESS_SHADER_WRITE_BIT),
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
            if (access.stage == VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT) {
              rig.driver().dispatch(pipelines.get(access), values, 1, 1, 1);
            } else {
              pass.bind(pipelines.get(access), values, values, values);
              if (access.stage == VK_PIPELINE_STAGE_VERTEX_SHADER_BIT) {
                pass.draw(1, 1, 0, 0);
              } else {
                pass.drawMeshTasks(1, 1, 1);
              }
            }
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

  /** Fixed stages read commands and indices, so a barrier between shaders does not cover them. */
  @ParameterizedTest
  @ValueSource(strings = {"commands", "count", "indices", "dispatch"})
  void commandsAndIndicesAreOrderedAfterAndBeforeAWrite(String use) {
    DriverPipeline write = rig.computePipeline(Source.compute("data[0] = 0;").writes("data"));
    DriverPipeline compute = rig.computePipeline(Source.compute(""));
    DriverPipeline mesh = rig.pipeline(Source.mesh("cover(0);"));
    DriverPipeline vertex =
        rig.vertexPipeline(Source.vertex("cover(0);"), null, RenderState.DEFAULT);
    DriverBuffer data = rig.buffer(12);
    DriverBuffer other = rig.buffer(12);
    boolean indices = use.equals("indices");
    // Lavapipe's own count is faulty, so there a dispatch reads it, with a barrier on each side.
    boolean converts = use.equals("count") && rig.driver().name().startsWith("llvmpipe");
    int stage =
        converts
            ? Access.COMPUTE_READ.stage
            : indices ? VK_PIPELINE_STAGE_VERTEX_INPUT_BIT : VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT;
    int access =
        converts
            ? Access.COMPUTE_READ.access
            : indices ? VK_ACCESS_INDEX_READ_BIT : VK_ACCESS_INDIRECT_COMMAND_READ_BIT;
    rig.render(
        rig.target(1, 1),
        pass -> {
          rig.driver().dispatch(write, Values.of(data), 1, 1, 1);
          barriers.clear();
          pass.bind(indices ? vertex : mesh, null, Values.NONE, Values.NONE);
          pass.bindIndices(data, IndexType.UINT32);
          for (int i = 0; i < 2; i++) {
            switch (use) {
              case "commands" -> pass.drawIndirect(CommandKind.MESH_TASKS, data, 0, 1, 12, null, 0);
              case "count" -> pass.drawIndirect(CommandKind.MESH_TASKS, other, 0, 1, 12, data, 0);
              case "indices" -> pass.drawIndexed(3, 1, 0, 0, 0);
              default -> rig.driver().dispatchIndirect(compute, Values.NONE, data, 0);
            }
          }
          assertThat(barriers)
              .hasSize(converts ? 4 : 1)
              .first()
              .matches(b -> orders(b, Access.COMPUTE_WRITE, stage, access));
          if (converts) {
            // That after the last conversion has put its read before any later write.
            assertThat(barriers)
                .last()
                .matches(
                    b ->
                        (b.fromStages() & stage) != 0
                            && (b.toStages() & Access.COMPUTE_WRITE.stage) != 0);
            return;
          }
          barriers.clear();
          rig.driver().dispatch(write, Values.of(data), 1, 1, 1);
          assertThat(barriers)
              .singleElement()
              .matches(
                  b ->
                      (b.fromStages() & stage) != 0
                          && (b.toStages() & Access.COMPUTE_WRITE.stage) != 0);
        });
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
    if (access.stage == VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT) {
      return rig.computePipeline(shader(access, Stage.COMPUTE, Source::compute, ""));
    } else if (access.stage == VK_PIPELINE_STAGE_VERTEX_SHADER_BIT) {
      return rig.vertexPipeline(
          shader(access, Stage.VERTEX, Source::vertex, "cover(0);"),
          null,
          RenderState.DEFAULT.withTopology(Topology.POINT_LIST));
    }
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
