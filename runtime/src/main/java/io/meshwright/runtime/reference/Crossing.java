package io.meshwright.runtime.reference;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture;
import io.meshwright.runtime.codec.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries a bound shader over to its {@link Copies}, and what it stores back. */
final class Crossing {
  private final Copies copies;
  private final Access access;

  // Every element that a shader reads from a storage crosses, and looking these up is slow.
  private final Map<Class<?>, Class<?>> copyClasses = new HashMap<>();
  private final Map<Class<?>, Map<String, VarHandle>> fieldHandles = new HashMap<>();
  private final Map<Class<?>, MethodHandle> constructors = new HashMap<>();

  Crossing(Copies copies, Access access) {
    this.copies = copies;
    this.access = access;
  }

  /** Returns the equal of {@code value} among the copies. No constructor of the user runs. */
  Object toCopy(Object value) {
    if (value instanceof Storage<?> storage) {
      return new CrossingStorage<>(storage);
    }
    if (value instanceof IntStorage || value instanceof FloatStorage || value instanceof Texture) {
      return value;
    }
    Class<?> type = value.getClass();
    Class<?> copy = copyClasses.computeIfAbsent(type, copies::copyOf);
    if (copy == type || type.isArray()) {
      return convertPlain(value, copy, this::toCopy);
    }
    Map<String, @Nullable Object> fields = new HashMap<>();
    fields(type)
        .forEach(
            (name, field) -> {
              Object held = field.get(value);
              fields.put(name, held == null ? null : toCopy(held));
            });
    Function<String, @Nullable Object> source = fields::get;
    return construct(copy, CopyWriter.FILLER, Arrays.<@Nullable Object>asList(source, null));
  }

  /** Returns the equal of a payload or an element of a storage, among the originals. */
  Object toOriginal(Object value) {
    Class<?> type = value.getClass();
    Class<?> original = copies.originalOf(type);
    if (original == type || type.isArray()) {
      return convertPlain(value, original, this::toOriginal);
    } else if (!type.isRecord()) {
      Object object = construct(original, List.of(), List.of());
      copyContents(value, object);
      return object;
    }
    RecordComponent[] components = original.getRecordComponents();
    List<Class<?>> types = new ArrayList<>();
    List<@Nullable Object> parts = new ArrayList<>();
    for (RecordComponent component : components) {
      Object part = get(type, component.getName(), value);
      types.add(component.getType());
      parts.add(part == null ? null : toOriginal(part));
    }
    Object record = construct(original, types, parts);
    if (!holdsTheSame(record, value)) {
      throw new IllegalStateException(
          ("A constructor of %s changes its arguments, so the reference back end cannot store the"
                  + " record from a shader with shared memory, a payload or a subgroup call in a loop. Move that code to a"
                  + " static factory.")
              .formatted(original.getSimpleName()));
    }
    return record;
  }

  /** Fills a new payload object. Its constructor has made its mutable parts, which stay. */
  private void copyContents(Object copy, Object original) {
    if (copy instanceof AtomicInteger atomic) {
      ((AtomicInteger) original).set(atomic.get());
    } else if (copy.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(copy); i++) {
        Array.set(original, i, merged(Array.get(copy, i), Array.get(original, i)));
      }
    } else {
      Map<String, VarHandle> sources = fields(copy.getClass());
      fields(original.getClass())
          .forEach(
              (name, field) -> {
                Object part =
                    merged(requireNonNull(sources.get(name)).get(copy), field.get(original));
                if (field.isAccessModeSupported(VarHandle.AccessMode.SET)) {
                  field.set(original, part);
                }
              });
    }
  }

  private @Nullable Object merged(@Nullable Object copy, @Nullable Object original) {
    if (copy != null && original != null && Region.isMutable(copy) && !(copy instanceof Record)) {
      copyContents(copy, original);
      return original;
    }
    return copy == null ? null : toOriginal(copy);
  }

  private boolean holdsTheSame(@Nullable Object original, @Nullable Object copy) {
    if (original == null || copy == null) {
      return original == null && copy == null;
    } else if (original instanceof Object[] a && copy instanceof Object[] b) {
      return a.length == b.length
          && IntStream.range(0, a.length).allMatch(i -> holdsTheSame(a[i], b[i]));
    }
    Class<?> type = original.getClass();
    if (type == copy.getClass() || !type.isRecord()) {
      return Objects.deepEquals(original, copy);
    }
    return Stream.of(type.getRecordComponents())
        .allMatch(
            part ->
                holdsTheSame(
                    get(type, part.getName(), original),
                    get(copy.getClass(), part.getName(), copy)));
  }

  /** Converts an array, and leaves alone what both sides share. */
  private static Object convertPlain(Object value, Class<?> target, UnaryOperator<Object> convert) {
    if (value instanceof Object[] source) {
      Object array = Array.newInstance(target.componentType(), source.length);
      for (int i = 0; i < source.length; i++) {
        Array.set(array, i, source[i] == null ? null : convert.apply(source[i]));
      }
      return array;
    }
    return value;
  }

  private @Nullable Object get(Class<?> record, String component, Object object) {
    return requireNonNull(fields(record).get(record.getName() + "." + component)).get(object);
  }

  /** Returns the instance fields by {@code "class.field"}, those of superclasses included. */
  private Map<String, VarHandle> fields(Class<?> type) {
    return fieldHandles.computeIfAbsent(
        type,
        key -> {
          Map<String, VarHandle> handles = new HashMap<>();
          for (Class<?> owner = type; Copies.isUsers(owner); owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
              if (!Modifier.isStatic(field.getModifiers())) {
                try {
                  handles.put(
                      owner.getName() + "." + field.getName(),
                      access.privateLookup(owner).unreflectVarHandle(field));
                } catch (IllegalAccessException e) {
                  throw Access.mustOpen(owner);
                }
              }
            }
          }
          return handles;
        });
  }

  private Object construct(Class<?> type, List<Class<?>> types, List<@Nullable Object> arguments) {
    try {
      MethodHandle constructor = constructors.get(type);
      if (constructor == null) {
        constructor =
            access
                .privateLookup(type)
                .findConstructor(type, methodType(void.class, types))
                .asFixedArity()
                .asSpreader(Object[].class, types.size())
                .asType(methodType(Object.class, Object[].class));
        constructors.put(type, constructor);
      }
      return (Object) constructor.invokeExact(arguments.toArray());
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("Cannot make a " + type.getName() + ": " + e, e);
    }
  }

  /** A storage of originals, seen as one of copies. */
  private final class CrossingStorage<T> implements Storage<Object> {
    private final Storage<T> storage;

    CrossingStorage(Storage<T> storage) {
      this.storage = storage;
    }

    @Override
    public Object get(int index) {
      return toCopy(storage.get(index));
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // the storage checks the value, and reports a null
    public void set(int index, @Nullable Object value) {
      storage.set(index, value == null ? null : (T) toOriginal(value));
    }

    @Override
    public int length() {
      return storage.length();
    }

    @Override
    public String toString() {
      return storage.toString();
    }
  }
}
