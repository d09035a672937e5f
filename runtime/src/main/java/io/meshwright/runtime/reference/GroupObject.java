package io.meshwright.runtime.reference;

import static java.lang.invoke.MethodType.methodType;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Shared;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.driver.ShaderCode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Parameter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the object of a {@code @Shared} or {@code @Payload} parameter, anew for each workgroup. */
final class GroupObject {
  private final Class<?> element;
  private final int[] lengths;
  private final boolean initialized;

  /** Null unless the shader runs as a copy, whose accesses can be watched. */
  private final @Nullable String name;

  /** Null for the elements that an array holds by value: primitives and records. */
  private final @Nullable MethodHandle constructor;

  GroupObject(Parameter parameter, EntryPoint entry) {
    Class<?> type = parameter.getType();
    int dimensions = 0;
    for (; type.isArray(); type = type.componentType()) {
      dimensions++;
    }
    Length length = parameter.getAnnotation(Length.class);
    this.initialized = isInitialized(parameter);
    this.name =
        entry.type().getClassLoader() instanceof Copies copies ? copies.nameOf(parameter) : null;
    this.element = type;
    this.lengths = length == null || dimensions == 0 ? new int[0] : length.value();
    if (lengths.length != dimensions) {
      throw EntryPoint.outOfDate(entry.type());
    }
    boolean byValue = dimensions > 0 && (type.isPrimitive() || type.isRecord());
    this.constructor = byValue ? null : constructor(type, entry);
  }

  /** Returns whether a shader can race on its objects, or read one before it is written. */
  static boolean needWatching(ShaderCode code) {
    Reflection shader = code.reflection();
    return Stream.of(EntryPoint.findMain(code.type()).getParameters())
        .filter(
            parameter ->
                parameter.isAnnotationPresent(Shared.class)
                    || (parameter.isAnnotationPresent(Payload.class)
                        && shader.stage() == Stage.TASK))
        .anyMatch(parameter -> shader.workgroup().invocations() > 1 || !isInitialized(parameter));
  }

  private static boolean isInitialized(Parameter parameter) {
    Shared shared = parameter.getAnnotation(Shared.class);
    return shared != null
        ? shared.initialize()
        : parameter.getAnnotation(Payload.class).initialize();
  }

  private static MethodHandle constructor(Class<?> type, EntryPoint entry) {
    try {
      return entry
          .access()
          .findPrivateLookup(type)
          .orElseGet(MethodHandles::publicLookup)
          .findConstructor(type, methodType(void.class))
          .asType(methodType(Object.class));
    } catch (NoSuchMethodException e) {
      throw EntryPoint.outOfDate(entry.type());
    } catch (IllegalAccessException e) {
      throw Access.mustOpen(type);
    }
  }

  Object create(GroupMemory memory) throws Throwable {
    Object object = create();
    if (name != null) {
      memory.add(object, name, initialized);
    }
    return object;
  }

  private Object create() throws Throwable {
    if (constructor == null) {
      return Array.newInstance(element, lengths);
    }
    if (lengths.length == 0) {
      return (Object) constructor.invokeExact();
    }
    Object[] array = (Object[]) Array.newInstance(element, lengths);
    fill(array, constructor);
    return array;
  }

  private static void fill(Object[] array, MethodHandle constructor) throws Throwable {
    for (int i = 0; i < array.length; i++) {
      if (array[i] instanceof Object[] row) {
        fill(row, constructor);
      } else {
        array[i] = (Object) constructor.invokeExact();
      }
    }
  }
}
