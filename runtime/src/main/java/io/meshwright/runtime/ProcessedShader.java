package io.meshwright.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.opt.Specializer;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.ReflectionJson;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.reload.HotReload;
import io.meshwright.runtime.reload.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A shader class with what the build stored for it. */
final class ProcessedShader implements ShaderCode {
  private final Class<?> type;
  private final Access access;
  private final Reflection reflection;

  /** With hot reload the code comes from here, since its files may change at any time. */
  private final @Nullable Snapshot snapshot;

  private @Nullable Shader ir;

  ProcessedShader(Class<?> type, Stage stage, Access access, @Nullable HotReload reload) {
    Class<? extends Annotation> marker = stage.annotation();
    if (!type.isAnnotationPresent(marker)) {
      throw new IllegalArgumentException(
          "%s cannot be the %s stage, because it is not a @%s."
              .formatted(
                  type.getName(), stage.name().toLowerCase(Locale.ROOT), marker.getSimpleName()));
    }
    this.type = type;
    this.access = access;
    if (reload != null && !reload.knows(type)) {
      storedReflection(type, stage);
    }
    this.snapshot = reload == null ? null : reload.current(type);
    this.reflection = snapshot == null ? storedReflection(type, stage) : snapshot.reflection();
    this.ir = snapshot == null ? null : snapshot.ir();
  }

  /** Gives a shader other code, of the same interface. */
  ProcessedShader(ProcessedShader before, Snapshot snapshot) {
    this.type = before.type;
    this.access = before.access;
    this.snapshot = snapshot;
    this.reflection = snapshot.reflection();
    this.ir = snapshot.ir();
  }

  /** Refuses a shader that the build has not processed as it is now. */
  private static Reflection storedReflection(Class<?> type, Stage stage) {
    String resource = Reflection.jsonResource(type.getName());
    String json = new String(read(type, resource), UTF_8);
    Reflection reflection;
    try {
      reflection = ReflectionJson.read(json);
    } catch (IllegalArgumentException e) {
      throw new DeviceException(
          "Cannot use %s (%s). Rebuild from clean, with the same version of processor and runtime."
              .formatted(resource, e.getMessage()),
          e);
    }
    if (reflection.stage() != stage || !reflection.className().equals(type.getName())) {
      throw outOfDate(type);
    }
    return reflection;
  }

  private boolean hasSpirv(String resource) {
    return snapshot == null
        ? type.getClassLoader().getResource(resource) != null
        : snapshot.spirv().containsKey(resource);
  }

  private byte[] readSpirv(String resource) {
    byte[] kept = snapshot == null ? null : snapshot.spirv().get(resource);
    return kept == null ? read(type, resource) : kept;
  }

  private static byte[] read(Class<?> type, String resource) {
    try (InputStream in = type.getClassLoader().getResourceAsStream(resource)) {
      if (in != null) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new DeviceException("Cannot read " + resource + ": " + e.getMessage(), e);
    }
    throw new DeviceException(
        ("The shader %s was not processed when it was compiled: %s is missing. In Maven, add"
                + " io.meshwright:meshwright-processor to the annotationProcessorPaths of"
                + " maven-compiler-plugin; with javac, put it on --processor-path. Then rebuild"
                + " from clean.")
            .formatted(type.getName(), resource));
  }

  @Override
  public Class<?> type() {
    return type;
  }

  @Override
  public MethodHandles.Lookup lookup() {
    return access.privateLookup(type);
  }

  @Override
  public Reflection reflection() {
    return reflection;
  }

  @Override
  public byte[] spirv() {
    return readSpirv(Reflection.spirvResource(type.getName()));
  }

  @Override
  public byte[] spirv(Variant variant) {
    String resource = variant.spirvResource(type.getName());
    if (variant == Variant.NV && !hasSpirv(resource)) {
      throw new DeviceException(
          ("The shader %s was not built for VK_NV_mesh_shader: %s is missing. Add nv to the"
                  + " compiler option -Ameshwright.profiles, and rebuild from clean.")
              .formatted(type.getName(), resource));
    }
    if ((variant == Variant.EMULATED || variant == Variant.EMULATED_VERTEX)
        && !hasSpirv(resource)) {
      throw new DeviceException(
          ("The shader %s was built without the forms that VULKAN_EMULATED runs: %s is missing."
                  + " Take away the compiler option -Ameshwright.emulation=false and rebuild from"
                  + " clean, or open another back end.")
              .formatted(type.getName(), resource));
    }
    return readSpirv(resource);
  }

  @Override
  public Shader ir() {
    if (ir == null) {
      Shader lifted;
      try {
        lifted = new ShaderCompiler(ClassSource.of(type.getClassLoader())).compile(type.getName());
      } catch (CompileException e) {
        throw new DeviceException(
            "The class files of %s do not compile as they did in the build. Rebuild from clean.\n%s"
                .formatted(type.getName(), e.getMessage()),
            e);
      }
      // Bindings are laid out from the stored reflection, and kernels from the lifted one.
      if (!lifted.reflection().equals(reflection)) {
        throw outOfDate(type);
      }
      ir = lifted;
    }
    return ir;
  }

  /** Returns this shader with a value for each of its specialization constants. */
  ShaderCode specialize(List<Integer> values) {
    return values.isEmpty() ? this : new Specialization(List.copyOf(values));
  }

  private final class Specialization implements ShaderCode {
    private final List<Integer> values;
    private @Nullable Shader specialized;

    Specialization(List<Integer> values) {
      this.values = values;
    }

    @Override
    public Class<?> type() {
      return type;
    }

    @Override
    public MethodHandles.Lookup lookup() {
      return ProcessedShader.this.lookup();
    }

    @Override
    public Reflection reflection() {
      return reflection;
    }

    @Override
    public byte[] spirv() {
      return ProcessedShader.this.spirv();
    }

    @Override
    public byte[] spirv(Variant variant) {
      return ProcessedShader.this.spirv(variant);
    }

    @Override
    public Shader ir() {
      if (specialized == null) {
        specialized = Specializer.apply(ProcessedShader.this.ir(), values);
      }
      return specialized;
    }

    @Override
    public List<Integer> specialization() {
      return values;
    }
  }

  @Override
  public List<Integer> specialization() {
    return List.of();
  }

  private static DeviceException outOfDate(Class<?> type) {
    return new DeviceException(
        "%s has changed since the build processed it. Rebuild from clean, with the processor on."
            .formatted(type.getName()));
  }
}
