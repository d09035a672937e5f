package io.meshwright.runtime.emulated;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the emulation's own compute shaders. Its source lies beside its SPIR-V, and says what the
 * parameters mean. It binds storages from 0 in set 0, of which it writes the first two.
 */
final class Step implements AutoCloseable {
  private static final int MAX_PARAMETERS = 16;

  private final Driver inner;
  private final Form code;
  private final Arguments arguments;
  private @Nullable DriverPipeline pipeline;

  Step(Driver inner, String name, int invocations, int storages) {
    this.inner = inner;
    arguments = new Arguments(storages);
    code = new Form(Step.class, reflection(name, invocations, storages), load(name), List.of());
  }

  /** Compiled on first use, so that a device opens quickly. */
  private DriverPipeline pipeline() {
    if (pipeline == null) {
      pipeline = inner.createComputePipeline(code);
    }
    return pipeline;
  }

  private static Reflection reflection(String name, int invocations, int storages) {
    DataType parameters = new DataType.Array(DataType.Scalar.INT, MAX_PARAMETERS);
    DataType.Struct push =
        new DataType.Struct("Parameters", List.of(new DataType.Member("values", parameters)));
    return new Reflection(
        Step.class.getPackageName() + "." + name,
        Stage.COMPUTE,
        new Workgroup(invocations, 1, 1),
        null,
        new Resources(
            null,
            new Resources.PushBlock(0, push),
            IntStream.range(0, storages)
                .mapToObj(
                    i ->
                        new StorageBinding(
                            "s" + i, 0, i, DataType.Scalar.INT, Layout.STD430, i < 2))
                .toList()),
        null,
        List.of(),
        null,
        null,
        Set.of());
  }

  private static byte[] load(String name) {
    try (InputStream in = Step.class.getResourceAsStream(name + ".spv")) {
      if (in == null) {
        throw new DeviceException(
            "The resource %s.spv of %s is missing. Keep it when repackaging meshwright-runtime."
                .formatted(name, Step.class.getPackageName()));
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new DeviceException("Cannot read " + name + ".spv: " + e.getMessage(), e);
    }
  }

  /** Sets a storage for the runs that follow. */
  void bind(int index, DriverBuffer buffer) {
    arguments.storages[index] = buffer;
  }

  /** Sets consecutive parameters for the runs that follow. */
  Step with(int first, int... values) {
    for (int i = 0; i < values.length; i++) {
      arguments.push.putInt((first + i) * Integer.BYTES, values[i]);
    }
    return this;
  }

  void run(int groups) {
    inner.dispatch(pipeline(), arguments, groups, 1, 1);
  }

  void run(DriverBuffer command, int offset) {
    inner.dispatchIndirect(pipeline(), arguments, command, offset);
  }

  @Override
  public void close() {
    if (pipeline != null) {
      pipeline.close();
    }
  }

  private static final class Arguments implements StageBindings {
    private final ByteBuffer push =
        ByteBuffer.allocateDirect(MAX_PARAMETERS * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final @Nullable DriverBuffer[] storages;

    Arguments(int count) {
      storages = new DriverBuffer[count];
    }

    @Override
    public Object shader() {
      return this;
    }

    @Override
    public ByteBuffer uniforms() {
      return InnerBindings.NO_BYTES;
    }

    @Override
    public ByteBuffer push() {
      return push;
    }

    @Override
    public DriverBuffer storage(int index) {
      return requireNonNull(storages[index]);
    }

    @Override
    public BoundTexture texture(int index, int element) {
      throw new IndexOutOfBoundsException(index);
    }
  }
}
