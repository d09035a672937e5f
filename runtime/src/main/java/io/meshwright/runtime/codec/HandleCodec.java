package io.meshwright.runtime.codec;

import static java.lang.invoke.MethodType.methodType;

import io.meshwright.dsl.codec.ComponentReader;
import io.meshwright.dsl.codec.ComponentWriter;
import io.meshwright.dsl.codec.RecordCodec;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Field;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Does with method handles what a generated codec does, for the classes that have none. */
final class HandleCodec implements RecordCodec<Object> {
  private final Class<?> type;
  private final Class<?>[] fieldTypes;

  /** Each takes the object and a writer, and hands the writer one component without boxing. */
  private final MethodHandle[] writers;

  /** Takes the components in an array; only a record has a constructor that is known to fit. */
  private final @Nullable MethodHandle constructor;

  HandleCodec(Class<?> type, List<Field> fields, Access access) {
    this.type = type;
    this.fieldTypes = fields.stream().map(Field::getType).toArray(Class<?>[]::new);
    this.writers = new MethodHandle[fields.size()];
    Optional<Lookup> inside = access.findPrivateLookup(type);
    // A public record will do without: the compiler has seen that its accessors give its fields.
    if (inside.isEmpty() && !type.isRecord()) {
      throw Access.mustOpen(type);
    }
    Lookup lookup = inside.orElseGet(MethodHandles::lookup);
    try {
      for (int i = 0; i < writers.length; i++) {
        Field field = fields.get(i);
        writers[i] =
            writer(
                inside.isPresent()
                    ? access.privateLookup(field.getDeclaringClass()).unreflectGetter(field)
                    : lookup.findVirtual(type, field.getName(), methodType(field.getType())));
      }
      this.constructor =
          type.isRecord()
              ? lookup
                  .findConstructor(type, methodType(void.class, fieldTypes))
                  .asFixedArity()
                  .asSpreader(Object[].class, fieldTypes.length)
                  .asType(methodType(Object.class, Object[].class))
              : null;
    } catch (IllegalAccessException e) {
      throw Access.mustOpen(type);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type.getName() + " is not a well-formed record", e);
    }
  }

  private static MethodHandle writer(MethodHandle getter)
      throws NoSuchMethodException, IllegalAccessException {
    Class<?> field = getter.type().returnType();
    Class<?> passed = field.isPrimitive() ? field : Object.class;
    if (field == byte.class || field == short.class || field == char.class) {
      passed = int.class;
    }
    String name = passed.getSimpleName();
    MethodHandle put =
        MethodHandles.lookup()
            .findVirtual(
                ComponentWriter.class,
                "put" + Character.toUpperCase(name.charAt(0)) + name.substring(1),
                methodType(void.class, passed));
    return MethodHandles.filterArguments(put, 1, getter.asType(methodType(passed, Object.class)));
  }

  @Override
  public void write(Object value, ComponentWriter out) {
    try {
      for (MethodHandle writer : writers) {
        writer.invokeExact(out, value);
      }
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e);
    }
  }

  @Override
  public Object read(ComponentReader in) {
    if (constructor == null) {
      throw new UnsupportedOperationException(
          type.getName() + " cannot be read back, because it is not a record. Make it one.");
    }
    Object[] components = new Object[fieldTypes.length];
    for (int i = 0; i < components.length; i++) {
      components[i] = component(fieldTypes[i], in);
    }
    try {
      return (Object) constructor.invokeExact(components);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e);
    }
  }

  private static Object component(Class<?> type, ComponentReader in) {
    return switch (type.isPrimitive() ? type.getName() : "") {
      case "boolean" -> Boolean.valueOf(in.getBoolean());
      case "byte" -> Byte.valueOf((byte) in.getInt());
      case "short" -> Short.valueOf((short) in.getInt());
      case "char" -> Character.valueOf((char) in.getInt());
      case "int" -> Integer.valueOf(in.getInt());
      case "long" -> Long.valueOf(in.getLong());
      case "float" -> Float.valueOf(in.getFloat());
      case "double" -> Double.valueOf(in.getDouble());
      default -> in.getObject();
    };
  }
}
