package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Stage;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Vertex and fragment stages and state, ready to draw. It follows the rules of {@link
 * MeshPipeline}, and one pass may bind both kinds.
 */
public final class VertexPipeline implements AutoCloseable {
  private final PipelineStages stages;
  private final Ring<VertexDraw> draws;

  private VertexPipeline(PipelineStages stages) {
    this.stages = stages;
    this.draws = new Ring<>(() -> new VertexDraw(stages.lifetime.device()));
  }

  /**
   * Creates a pipeline that {@code device} owns, as {@link MeshPipeline#create} does.
   *
   * @param fragment the fragment shader, or null to draw only depth
   * @throws IllegalArgumentException also if the topology is {@link Topology#PATCH_LIST}, or a list
   *     with primitive restart
   */
  public static VertexPipeline create(
      Device device,
      MethodHandles.Lookup lookup,
      Class<?> vertex,
      @Nullable Class<?> fragment,
      RenderState state) {
    checkAssembly(requireNonNull(state, "state"));
    return new VertexPipeline(
        new PipelineStages(device, lookup, Stage.VERTEX, null, vertex, fragment, state));
  }

  private static void checkAssembly(RenderState state) {
    if (state.topology() == Topology.PATCH_LIST) {
      throw new IllegalArgumentException(
          "A vertex pipeline cannot draw a PATCH_LIST, since no tessellation stage follows it."
              + " Build meshlets with PrimitiveAssembler, and draw them with a mesh shader."
              + " (VUID-VkGraphicsPipelineCreateInfo-topology-08889)");
    }
    if (state.primitiveRestart() && state.topology().isList()) {
      throw new IllegalArgumentException(
          ("Primitive restart is on, but the topology is %s. Turn it off, or choose a strip or a"
                  + " fan. (VUID-VkPipelineInputAssemblyStateCreateInfo-topology-06252)")
              .formatted(state.topology()));
    }
  }

  /**
   * Binds the pipeline and the components of these shaders, as {@link MeshPipeline#bind} does.
   *
   * @param fragment null exactly if the pipeline has no fragment stage
   */
  public VertexDraw bind(RenderPass pass, Object vertex, @Nullable Object fragment) {
    long bind = stages.bind(pass, null, vertex, fragment);
    return draws.next().of(bind);
  }

  /** Frees the pipeline before its device does. Closing twice does nothing. */
  @Override
  public void close() {
    stages.lifetime.close();
  }

  @Override
  public String toString() {
    return stages.lifetime.description();
  }
}
