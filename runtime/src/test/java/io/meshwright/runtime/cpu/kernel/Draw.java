package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Storage;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.DataCodec;
import io.meshwright.runtime.codec.ShaderCodec;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/** Draws with Java shaders, whose storages work both for kernels and for the shaders' own code. */
final class Draw {
  static final int SIZE = 64;

  private Draw() {}

  private interface Backed {
    CpuBuffer buffer();
  }

  record Ints(CpuBuffer buffer) implements IntStorage, Backed {
    Ints(int length) {
      this(new CpuBuffer(4 * length));
    }

    @Override
    public int get(int index) {
      return buffer.words()[index];
    }

    @Override
    public void set(int index, int value) {
      buffer.words()[index] = value;
    }

    @Override
    public int length() {
      return buffer.words().length;
    }
  }

  record Records<T>(CpuBuffer buffer, DataCodec<T> codec, int stride)
      implements Storage<T>, Backed {
    static <T> Records<T> of(Class<T> type, int length) {
      DataType shape =
          new ShaderCompiler(ClassSource.of(type.getClassLoader())).dataType(type.getName());
      int stride = Layout.STD430.stride(shape);
      return new Records<>(
          new CpuBuffer(stride * length),
          new DataCodec<>(type, shape, type, Access.RUNTIME),
          stride);
    }

    @Override
    public T get(int index) {
      ByteBuffer bytes = ByteBuffer.allocate(stride).order(ByteOrder.LITTLE_ENDIAN);
      buffer.read(index * stride, bytes);
      return codec.read(bytes, 0);
    }

    @Override
    public void set(int index, T value) {
      ByteBuffer bytes = ByteBuffer.allocate(stride).order(ByteOrder.LITTLE_ENDIAN);
      codec.write(bytes, 0, value, "storage", index);
      buffer.write(index * stride, bytes.clear());
    }

    @Override
    public int length() {
      return buffer.size() / stride;
    }
  }

  /** Returns the picture, and closes the driver. The task shader may be null. */
  static int[] on(Driver opened, int groups, Object task, Object mesh, Object fragment) {
    Stages.Code taskCode = task == null ? null : Stages.Code.compile(task.getClass());
    Stages.Code meshCode = Stages.Code.compile(mesh.getClass());
    Stages.Code fragmentCode = Stages.Code.compile(fragment.getClass());
    try (Driver driver = opened) {
      DriverTarget target = driver.createTarget(new TargetShape(SIZE, SIZE, 1, 1));
      DriverPass pass = driver.beginPass(target, Stages.BLACK);
      pass.bind(
          driver.createPipeline(taskCode, meshCode, fragmentCode, RenderState.DEFAULT),
          task == null ? null : bind(taskCode, task),
          bind(meshCode, mesh),
          bind(fragmentCode, fragment));
      pass.drawMeshTasks(groups, 2, 1);
      pass.end();
      int[] colors = new int[SIZE * SIZE];
      target.readColor(0, 0, colors);
      return colors;
    }
  }

  static StageBindings bind(ShaderCode code, Object shader) {
    Resources resources = code.reflection().resources();
    ShaderCodec codec = new ShaderCodec(code.type(), resources, Access.RUNTIME);
    ByteBuffer uniforms = codec.newUniforms();
    ByteBuffer push = codec.newPush();
    codec.write(shader, uniforms, push);
    List<CpuBuffer> buffers =
        IntStream.range(0, resources.storages().size())
            .mapToObj(i -> ((Backed) codec.storage(i)).buffer())
            .toList();
    return new Stages.Bindings(shader, uniforms, push, buffers);
  }
}
