package io.meshwright.runtime.emulated;

import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.Counts;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.ImageLimits;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds mesh pipelines to a driver that runs SPIR-V compute and vertex pipelines. */
public final class EmulatedDriver implements Driver {
  private final Driver inner;
  private final Ledger ledger;
  private final Workspace workspace;
  private final DriverLimits limits;

  private EmulatedDriver(Driver inner, Ledger ledger, long scratchBudget) {
    this.inner = inner;
    this.ledger = ledger;
    workspace = new Workspace(inner, ledger, scratchBudget);
    limits = limits(inner.limits());
  }

  /**
   * Returns a driver that owns {@code inner}. If it throws, {@code inner} has been closed.
   *
   * @param scratchBudget the most bytes of the scratch buffer
   */
  public static Driver over(Driver inner, long scratchBudget) {
    Ledger ledger = null;
    try {
      ledger = new Ledger(inner);
      return new EmulatedDriver(inner, ledger, scratchBudget);
    } catch (RuntimeException e) {
      if (ledger != null) {
        ledger.close();
      }
      inner.close();
      throw e;
    }
  }

  /** Returns the limits of the emulation on a driver with the given ones. */
  public static DriverLimits limits(DriverLimits inner) {
    return new DriverLimits(
        GroupLimits.PORTABLE,
        GroupLimits.PORTABLE,
        inner.maxTargetSize(),
        inner.maxBufferSize(),
        inner.computeGroups(),
        inner.maxDrawCount());
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public DriverLimits limits() {
    return limits;
  }

  @Override
  public ImageLimits imageLimits() {
    return inner.imageLimits();
  }

  @Override
  public int subgroupSize() {
    return inner.subgroupSize();
  }

  @Override
  public DriverBuffer createBuffer(int size) {
    return new CheckedBuffer(inner.createBuffer(size), ledger);
  }

  @Override
  public DriverTarget createTarget(TargetShape shape) {
    return new CheckedTarget(inner.createTarget(shape), shape.views(), ledger);
  }

  @Override
  public DriverTexture createTexture(TextureShape shape, List<ByteBuffer> levels) {
    return inner.createTexture(shape, levels);
  }

  @Override
  public DriverPipeline createPipeline(
      @Nullable ShaderCode task,
      ShaderCode mesh,
      @Nullable ShaderCode fragment,
      RenderState state) {
    return new EmulatedPipeline(inner, task, mesh, fragment, state);
  }

  @Override
  public DriverPipeline createVertexPipeline(
      ShaderCode vertex, @Nullable ShaderCode fragment, RenderState state) {
    return inner.createVertexPipeline(vertex, fragment, state);
  }

  @Override
  public DriverPipeline createComputePipeline(ShaderCode compute) {
    return inner.createComputePipeline(compute);
  }

  @Override
  public DriverPass beginPass(DriverTarget target, ClearValues clear) {
    CheckedTarget checked = (CheckedTarget) target;
    return new EmulatedPass(
        inner, inner.beginPass(checked.inner(), clear), workspace, checked.views());
  }

  @Override
  public void dispatch(DriverPipeline pipeline, StageBindings bindings, int x, int y, int z) {
    inner.dispatch(pipeline, new InnerBindings(bindings), x, y, z);
  }

  @Override
  public void dispatchIndirect(
      DriverPipeline pipeline, StageBindings bindings, DriverBuffer command, int offset) {
    inner.dispatchIndirect(
        pipeline, new InnerBindings(bindings), CheckedBuffer.inner(command), offset);
  }

  @Override
  public void startMeasuring() {
    ledger.resetStatistics();
    inner.startMeasuring();
  }

  @Override
  public Counts stopMeasuring() {
    long nanoseconds = inner.stopMeasuring().nanoseconds();
    ledger.check();
    return ledger.statistics(nanoseconds);
  }

  @Override
  public void close() {
    workspace.close();
    ledger.close();
    inner.close();
  }
}
