package io.meshwright.runtime.emulated;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.emulate.Interfaces;
import io.meshwright.compiler.emulate.Scratch;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mesh pipeline as one or two compute pipelines and a vertex pipeline. */
final class EmulatedPipeline implements DriverPipeline {
  /** A task or mesh shader that runs as a compute shader, with the scratch as its last storage. */
  record Compute(DriverPipeline pipeline, int scratchIndex, int invocations) {}

  private final List<DriverPipeline> parts = new ArrayList<>();
  private final Reflection reflection;
  private final Plan.Needs needs;
  private final @Nullable Compute task;
  private final Compute mesh;
  private final DriverPipeline raster;

  private int seenOfCommands;
  private int seenOfTasks;

  EmulatedPipeline(
      Driver inner,
      @Nullable ShaderCode taskCode,
      ShaderCode meshCode,
      @Nullable ShaderCode fragmentCode,
      RenderState state) {
    reflection = meshCode.reflection();
    MeshShape shape = requireNonNull(reflection.mesh());
    if (shape.maxVertices() > Scratch.MAX_VERTICES) {
      throw new DeviceException(
          "%s has maxVertices = %s; the emulation allows %s. Split the mesh among more workgroups."
              .formatted(reflection.className(), shape.maxVertices(), Scratch.MAX_VERTICES));
    }
    int indices = shape.maxPrimitives() * shape.mode().vertices();
    needs =
        new Plan.Needs(
            reflection.className(),
            taskCode == null ? 0 : Scratch.launchSize(taskCode.reflection()),
            taskCode == null ? 0 : taskCode.reflection().workgroup().invocations(),
            Scratch.slotSize(reflection),
            indices,
            Scratch.sharesVertices(reflection) ? shape.maxVertices() : indices);
    Topology topology =
        switch (shape.mode()) {
          case POINTS -> Topology.POINT_LIST;
          case LINES -> Topology.LINE_LIST;
          case TRIANGLES -> Topology.TRIANGLE_LIST;
        };
    try {
      task = taskCode == null ? null : compute(inner, taskCode, parts);
      mesh = compute(inner, meshCode, parts);
      raster =
          inner.createVertexPipeline(
              Form.of(meshCode, Variant.EMULATED_VERTEX, Interfaces.vertex(reflection)),
              fragmentCode == null ? null : fragment(fragmentCode),
              state.withTopology(topology).withPrimitiveRestart(false));
      parts.add(raster);
    } catch (RuntimeException e) {
      parts.forEach(DriverPipeline::close);
      throw e;
    }
  }

  private static Compute compute(Driver inner, ShaderCode code, List<DriverPipeline> parts) {
    Reflection plain = code.reflection();
    DriverPipeline pipeline =
        inner.createComputePipeline(Form.of(code, Variant.EMULATED, Interfaces.compute(plain)));
    parts.add(pipeline);
    return new Compute(
        pipeline, plain.resources().storages().size(), plain.workgroup().invocations());
  }

  private static ShaderCode fragment(ShaderCode code) {
    Reflection plain = code.reflection();
    if (Steering.bindings(plain.resources()).anyMatch(n -> n == Interfaces.VERTEX_BINDING)) {
      throw new DeviceException(
          "%s uses binding %s of set %s, which the emulation needs. Give its @Binding another number."
              .formatted(plain.className(), Interfaces.VERTEX_BINDING, Steering.SET));
    }
    return plain.perPrimitive() == null
        ? code
        : Form.of(code, Variant.EMULATED, Interfaces.fragment(plain));
  }

  /** Returns the name of the mesh shader. */
  String name() {
    return reflection.className();
  }

  /** Returns the reflection of the mesh shader. */
  Reflection reflection() {
    return reflection;
  }

  @Nullable Compute task() {
    return task;
  }

  Compute mesh() {
    return mesh;
  }

  DriverPipeline raster() {
    return raster;
  }

  /** Returns whether the mesh shader runs for each view. */
  boolean readsView() {
    return reflection.features().contains(Feature.MULTIVIEW);
  }

  /** Returns whether the primitives are drawn once for each viewport. */
  boolean masksViewports() {
    return reflection.perPrimitive() != null
        && reflection.perPrimitive().count(Varying.Role.VIEWPORT_MASK) > 0;
  }

  /** Plans a direct draw of some workgroups, or an indirect one of some commands. */
  Plan plan(int groups, int commands, int views, int budget) {
    return Plan.of(
        needs, new Plan.Demand(groups, commands, views, seenOfCommands, seenOfTasks), budget);
  }

  /** Returns the size of what a task workgroup hands on. */
  int launchSize() {
    return needs.launch();
  }

  int slotSize() {
    return needs.slot();
  }

  /** Takes note of how many workgroups the device has launched, for later plans. */
  void saw(int ofCommands, int ofTasks) {
    seenOfCommands = Math.max(seenOfCommands, ofCommands);
    seenOfTasks = Math.max(seenOfTasks, ofTasks);
  }

  @Override
  public void close() {
    parts.forEach(DriverPipeline::close);
  }
}
