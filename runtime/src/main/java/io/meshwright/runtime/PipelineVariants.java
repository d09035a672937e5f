package io.meshwright.runtime;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.reload.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The driver's pipelines for one set of stages: one for each set of specialized values. */
final class PipelineVariants {
  private final Driver driver;
  private final @Nullable ProcessedShader task;
  private final ProcessedShader main;
  private final @Nullable ProcessedShader fragment;
  private final RenderState state;
  private final Map<Key, DriverPipeline> variants = new HashMap<>();

  /** Refilled for each look-up, so that a hit allocates nothing. It is never in the map. */
  private final Key probe;

  /** The only variant of stages that have no specialized values. */
  private final DriverPipeline first;

  /**
   * Creates one variant at once, so that stages the device cannot run are refused now: what they
   * need does not depend on the values. Its values are ones, which are safe to divide and step by.
   */
  PipelineVariants(
      Driver driver,
      @Nullable ProcessedShader task,
      ProcessedShader main,
      @Nullable ProcessedShader fragment,
      RenderState state) {
    this.driver = driver;
    this.task = task;
    this.main = main;
    this.fragment = fragment;
    this.state = state;
    List<DataType.Member> constants = new ArrayList<>(constants(task));
    constants.addAll(constants(main));
    constants.addAll(constants(fragment));
    this.probe =
        new Key(
            constants.stream()
                .mapToInt(c -> c.type() == DataType.Scalar.FLOAT ? Float.floatToIntBits(1) : 1)
                .toArray());
    this.first = create();
  }

  /** Returns new pipelines of the same stages and state, with the given code. */
  PipelineVariants with(Function<Class<?>, Snapshot> code) {
    return new PipelineVariants(
        driver,
        task == null ? null : new ProcessedShader(task, code.apply(task.type())),
        new ProcessedShader(main, code.apply(main.type())),
        fragment == null ? null : new ProcessedShader(fragment, code.apply(fragment.type())),
        state);
  }

  Reflection mainReflection() {
    return main.reflection();
  }

  private static List<DataType.Member> constants(@Nullable ProcessedShader shader) {
    return shader == null ? List.of() : shader.reflection().resources().specialized();
  }

  /** Returns the pipeline for the values that the binders prepared last. */
  DriverPipeline select(
      @Nullable StageBinder taskBinder,
      StageBinder mainBinder,
      @Nullable StageBinder fragmentBinder) {
    if (probe.values.length == 0) {
      return first;
    }
    int next = taskBinder == null ? 0 : taskBinder.copySpecialized(probe.values, 0);
    next = mainBinder.copySpecialized(probe.values, next);
    if (fragmentBinder != null) {
      fragmentBinder.copySpecialized(probe.values, next);
    }
    DriverPipeline known = variants.get(probe);
    return known != null ? known : create();
  }

  private DriverPipeline create() {
    List<Integer> values = Arrays.stream(probe.values).boxed().toList();
    int mainStart = constants(task).size();
    int fragmentStart = mainStart + constants(main).size();
    ShaderCode taskCode = task == null ? null : task.specialize(values.subList(0, mainStart));
    ShaderCode mainCode = main.specialize(values.subList(mainStart, fragmentStart));
    ShaderCode fragmentCode =
        fragment == null ? null : fragment.specialize(values.subList(fragmentStart, values.size()));
    DriverPipeline pipeline =
        switch (main.reflection().stage()) {
          case COMPUTE -> driver.createComputePipeline(mainCode);
          case VERTEX -> driver.createVertexPipeline(mainCode, fragmentCode, state);
          default -> driver.createPipeline(taskCode, mainCode, fragmentCode, state);
        };
    variants.put(new Key(probe.values.clone()), pipeline);
    return pipeline;
  }

  void close() {
    variants.values().forEach(DriverPipeline::close);
    variants.clear();
  }

  private static final class Key {
    final int[] values;

    Key(int[] values) {
      this.values = values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.equals(key.values, values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }
}
