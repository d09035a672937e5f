package io.meshwright.runtime.cpu;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.stage.ComputeKernel;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Shaders and bindings for tests that speak to a driver. */
public final class Stages {
  public static final DataType VEC4 = new DataType.Vector(Vec4.class.getName(), Scalar.FLOAT, 4);
  public static final Varying POSITION =
      new Varying("position", VEC4, Varying.Role.POSITION, -1, Varying.Interpolation.SMOOTH);
  public static final ClearValues BLACK = new ClearValues(0, 0, 0, 0, 1);

  private Stages() {}

  /** A shader as a driver gets it. */
  public record Code(Class<?> type, Shader ir) implements ShaderCode {
    public static Code compile(Class<?> type) {
      return new Code(
          type, new ShaderCompiler(ClassSource.of(type.getClassLoader())).compile(type.getName()));
    }

    public static Code of(Reflection reflection, List<Stmt> body) {
      return new Code(Object.class, new Shader(reflection, List.of(), body));
    }

    @Override
    public MethodHandles.Lookup lookup() {
      try {
        return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      } catch (IllegalAccessException e) {
        throw new LinkageError(type.getName(), e);
      }
    }

    @Override
    public Reflection reflection() {
      return ir.reflection();
    }

    @Override
    public byte[] spirv() {
      throw new UnsupportedOperationException();
    }
  }

  /** The values of one stage. */
  public record Bindings(
      Object shader, ByteBuffer uniforms, ByteBuffer push, List<? extends DriverBuffer> storages)
      implements StageBindings {
    public static Bindings of(DriverBuffer... storages) {
      return new Bindings("", ByteBuffer.allocate(0), ByteBuffer.allocate(0), List.of(storages));
    }

    @Override
    public DriverBuffer storage(int index) {
      return storages.get(index);
    }

    @Override
    public BoundTexture texture(int index, int element) {
      throw new AssertionError("These shaders have no textures");
    }
  }

  public static CpuBuffer buffer(int... words) {
    CpuBuffer buffer = new CpuBuffer(4 * words.length);
    System.arraycopy(words, 0, buffer.words(), 0, words.length);
    return buffer;
  }

  /** Returns the interface of a shader that has storages of these elements, and may write them. */
  public static Reflection reflection(
      Stage stage,
      int lanes,
      MeshShape shape,
      List<Varying> perVertex,
      List<Varying> perPrimitive,
      DataType... storages) {
    return new Reflection(
        "test." + stage,
        stage,
        new Workgroup(lanes, 1, 1),
        shape,
        new Resources(
            null,
            null,
            Stream.of(storages)
                .map(type -> new Resources.StorageBinding("s", 0, 0, type, Layout.STD430, true))
                .toList()),
        null,
        List.of(),
        new Varyings(VEC4, perVertex),
        new Varyings(VEC4, perPrimitive),
        Set.of());
  }

  /** Returns the interface of a stage that passes nothing on. */
  public static Reflection bare(Stage stage, int lanes, DataType... storages) {
    MeshShape shape = stage == Stage.MESH ? new MeshShape(OutputMode.POINTS, 1, 1) : null;
    return reflection(stage, lanes, shape, List.of(POSITION), List.of(), storages);
  }

  /** A linker of kernels written by hand, which only draw. */
  public interface Drawing extends Linker {
    @Override
    default Supplier<ComputeKernel> linkCompute(ShaderCode compute) {
      throw new AssertionError("These kernels only draw");
    }
  }

  /** Lets a lambda be the linker. */
  public static Driver driver(int threads, Drawing linker) {
    return driver(threads, (Linker) linker);
  }

  /** Returns a driver with any kernels and any number of threads. */
  public static Driver driver(int threads, Linker linker) {
    return new CpuDriver("test", threads, CpuDriver.DEFAULT_SUBGROUP_SIZE, linker);
  }
}
