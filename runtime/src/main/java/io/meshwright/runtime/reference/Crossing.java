package io.meshwright.runtime.reference;

import static java.lang.invoke.MethodType.methodType;

import io.meshwright.dsl.Storage;
import io.meshwright.runtime.codec.Access;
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
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries a bound shader over to its {@link Copies}, and what it stores back. */
final class Crossing {
  private final Copies copies;
  private final Access access;

  Crossing(Copies copies, Access access) {
    this.copies = copies;
    this.access = access;
  }

  /** Returns the equal of {@code value} among the copies. No constructor of the user runs. */
  Object toCopy(Object value) {
    if (value instanceof Storage<?> storage) {
      return new CrossingStorage<>(storage);
    }
    Class<?> type = value.getClass();
    Class<?> copy = copies.copyOf(type);
    if (copy == type || type.isArray()) {
      return convertPlain(value, copy, this::toCopy);
    }
    Map<String, @Nullable Object> fields = new HashMap<>();
    for (Class<?> owner = type; Copies.isUsers(owner); owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          Object held = get(owner, field.getName(), field.getType(), value);
          fields.put(owner.getName() + "." + field.getName(), held == null ? null : toCopy(held));
        }
      }
    }
    Function<String, @Nullable Object> source = fields::get;
    return construct(copy, CopyWriter.FILLER, Arrays.<@Nullable Object>asList(source, null));
  }

  /** Returns the equal of an element of a storage, or of a part of one, among the originals. */
  private Object toOriginal(Object value) {
    Class<?> type = value.getClass();
    Class<?> original = copies.originalOf(type);
    if (original == type || !type.isRecord()) {
      return convertPlain(value, original, this::toOriginal);
    }
    RecordComponent[] components = original.getRecordComponents();
    List<Class<?>> types = new ArrayList<>();
    List<@Nullable Object> parts = new ArrayList<>();
    for (RecordComponent component : components) {
      Object part = get(type, component.getName(), copies.copyOf(component.getType()), value);
      types.add(component.getType());
      parts.add(part == null ? null : toOriginal(part));
    }
    Object record = construct(original, types, parts);
    if (!holdsTheSame(record, value)) {
      throw new IllegalStateException(
          ("A constructor of %s changes its arguments, so the reference back end cannot store the"
                  + " record from a shader with a subgroup call in a loop. Move that code to a"
                  + " static factory.")
              .formatted(original.getSimpleName()));
    }
    return record;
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
                    get(type, part.getName(), part.getType(), original),
                    get(copy.getClass(), part.getName(), copies.copyOf(part.getType()), copy)));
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

  private @Nullable Object get(Class<?> owner, String field, Class<?> type, Object object) {
    try {
      return access.privateLookup(owner).findVarHandle(owner, field, type).get(object);
    } catch (ReflectiveOperationException e) {
      throw Access.mustOpen(owner);
    }
  }

  private Object construct(Class<?> type, List<Class<?>> types, List<@Nullable Object> arguments) {
    try {
      return access
          .privateLookup(type)
          .findConstructor(type, methodType(void.class, types))
          .asFixedArity()
          .invokeWithArguments(arguments);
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
