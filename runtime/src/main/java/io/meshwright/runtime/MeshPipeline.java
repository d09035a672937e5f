package io.meshwright.runtime;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Shader stages and state, ready to draw. Generated pipeline classes wrap it with exact types. */
public final class MeshPipeline implements AutoCloseable {
  private MeshPipeline() {}

  /** Creates a pipeline that {@code device} owns. */
  public static MeshPipeline create(
      Device device,
      MethodHandles.Lookup lookup,
      @Nullable Class<?> task,
      Class<?> mesh,
      Class<?> fragment,
      RenderState state) {
    throw new UnsupportedOperationException();
  }

  /** Binds the pipeline and the components of the shaders. */
  public MeshDraw bind(RenderPass pass, @Nullable Object task, Object mesh, Object fragment) {
    throw new UnsupportedOperationException();
  }

  /** Frees the pipeline before its device does. */
  @Override
  public void close() {}
}
