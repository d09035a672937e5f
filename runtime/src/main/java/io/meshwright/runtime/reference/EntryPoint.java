package io.meshwright.runtime.reference;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Resources;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.ShaderException;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.DataCodec;
import io.meshwright.runtime.codec.ShaderCodec;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code main} method of a shader, and the instance that it is called on. */
final class EntryPoint {
  private final Class<?> type;
  private final Access access;
  private final List<Parameter> parameters;
  private final Class<?> resultType;
  private final MethodHandle main;
  private final @Nullable Crossing crossing;

  /** Present if the instance can change after it is bound, which takes an array. */
  private final @Nullable ShaderCodec mutableUniforms;

  private @Nullable Object shader;

  /** Calls the shader's own class, or its copy among {@code copies}. */
  EntryPoint(ShaderCode code, @Nullable Copies copies) {
    this.type = copies == null ? code.type() : copies.copyOf(code.type());
    this.access = Access.with(code.lookup());
    this.crossing = copies == null ? null : new Crossing(copies, access);
    Method method = findMain(type);
    this.resultType = method.getReturnType();
    this.parameters = List.of(method.getParameters());
    try {
      this.main =
          access
              .privateLookup(type)
              .findVirtual(
                  type, "main", methodType(method.getReturnType(), method.getParameterTypes()))
              .asFixedArity()
              .asSpreader(Object[].class, parameters.size())
              .asType(methodType(Object.class, Object.class, Object[].class));
    } catch (ReflectiveOperationException e) {
      throw new DeviceException("Cannot call " + method + ": " + e.getMessage(), e);
    }
    Resources resources = code.reflection().resources();
    this.mutableUniforms =
        hasArrays(resources) ? new ShaderCodec(code.type(), resources, access) : null;
  }

  static Method findMain(Class<?> type) {
    Stream<Method> declared =
        Stream.<Class<?>>iterate(type, c -> c != Object.class, Class::getSuperclass)
            .flatMap(c -> Stream.of(c.getDeclaredMethods()));
    return Stream.concat(declared, Stream.of(type.getMethods()))
        .filter(m -> m.getName().equals("main") && !m.isBridge())
        .filter(m -> !Modifier.isStatic(m.getModifiers()))
        .findFirst()
        .orElseThrow(() -> outOfDate(type));
  }

  private static boolean hasArrays(Resources resources) {
    Resources.UniformBlock uniforms = resources.uniforms();
    Resources.PushBlock push = resources.push();
    return (uniforms != null && DataCodec.hasArrays(uniforms.type()))
        || (push != null && DataCodec.hasArrays(push.type()));
  }

  static DeviceException outOfDate(Class<?> type) {
    return new DeviceException(
        "%s has changed since the build processed it. Rebuild from clean, with the processor on."
            .formatted(type.getName()));
  }

  Class<?> type() {
    return type;
  }

  Class<?> resultType() {
    return resultType;
  }

  Access access() {
    return access;
  }

  List<Parameter> parameters() {
    return parameters;
  }

  void bind(StageBindings bindings) {
    if (mutableUniforms != null) {
      ByteBuffer uniforms = mutableUniforms.newUniforms();
      ByteBuffer push = mutableUniforms.newPush();
      mutableUniforms.write(bindings.shader(), uniforms, push);
      if (!uniforms.equals(bindings.uniforms()) || !push.equals(bindings.push())) {
        throw new ShaderException(
            ("An array in %s changed between bind and the draw. The other back ends use the values"
                    + " that were bound, which this one no longer has. Bind again, or bind a copy.")
                .formatted(type.getSimpleName()),
            null);
      }
    }
    bindInstance(bindings.shader());
  }

  void bindInstance(Object instance) {
    shader = admit(instance);
  }

  /** Returns an object of the user's own class as the shader must see it. */
  Object admit(Object original) {
    return crossing == null ? original : crossing.toCopy(original);
  }

  /** Returns a payload that the shader has filled as an object of the user's own class. */
  Object export(Object payload) {
    return crossing == null ? payload : crossing.toOriginal(payload);
  }

  void unbind() {
    shader = null;
  }

  /** Runs the user's code. */
  @Nullable Object call(@Nullable Object[] arguments) throws Throwable {
    try {
      return (Object) main.invokeExact(requireNonNull(shader), arguments);
    } finally {
      Turns.clear();
    }
  }

  /** Returns the exception for a fault at {@code place}, such as "in workgroup (0, 0, 0)". */
  ShaderException fault(String place, String problem, @Nullable Throwable cause) {
    return new ShaderException(
        type.getSimpleName() + " " + place + ": " + problem + (cause == null ? "" : lineOf(cause)),
        cause);
  }

  /** Returns words that name the innermost line of the user's code in a shader's stack trace. */
  private String lineOf(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (Stream.of(EntryPoint.class, Scheduler.class, GroupObject.class)
          .anyMatch(below -> below.getName().equals(frame.getClassName()))) {
        break;
      } else if (frame.getLineNumber() > 0 && isUsers(frame.getClassName())) {
        return " (at " + frame.getFileName() + ":" + frame.getLineNumber() + ")";
      }
    }
    return "";
  }

  private boolean isUsers(String className) {
    try {
      return Copies.isUsers(Class.forName(className, false, type.getClassLoader()));
    } catch (ClassNotFoundException notTheShaders) {
      return false;
    }
  }
}
