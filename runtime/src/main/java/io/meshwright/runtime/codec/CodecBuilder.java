package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.dsl.codec.RecordCodec;
import io.meshwright.dsl.codec.RecordCodecs;
import io.meshwright.runtime.DeviceException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Pairs the compiler's types with the classes that they describe. */
final class CodecBuilder {
  private final Class<?> root;
  private final Access access;

  /** Starts from {@code root}, whose class loader sees every class that it is made of. */
  CodecBuilder(Class<?> root, Access access) {
    this.root = root;
    this.access = access;
  }

  /** Returns the codec of a type that is not a scalar, held in a variable of {@code declared}. */
  ValueCodec codec(DataType shape, Class<?> declared, Layout layout) {
    if (shape instanceof DataType.Array array) {
      if (array.element() instanceof DataType.Scalar scalar) {
        return new ArrayCodec.OfScalars(scalar, array, layout);
      }
      Class<?> element = declared.isArray() ? declared.componentType() : Object.class;
      return new ArrayCodec.OfObjects(codec(array.element(), element, layout), array, layout);
    }
    if (shape instanceof DataType.Vector vector) {
      ValueCodec known = MathCodecs.vector(load(vector.className(), declared), vector, layout);
      if (known == null) {
        throw outOfDate(declared);
      }
      return known;
    }
    DataType.Struct struct = (DataType.Struct) shape;
    Class<?> type = load(struct.className(), declared);
    Map<String, Slot> slots = new HashMap<>();
    addSlots(type, struct, layout, 0, slots);
    return new StructCodec(type, components(type), inOrder(type, slots));
  }

  /** Adds, by name, the slots of those components of {@code owner} that {@code struct} holds. */
  void addSlots(
      Class<?> owner, DataType.Struct struct, Layout layout, int block, Map<String, Slot> slots) {
    Map<String, Class<?>> declared = new HashMap<>();
    fields(owner).forEach(field -> declared.put(field.getName(), field.getType()));
    for (int i = 0; i < struct.childCount(); i++) {
      String name = struct.members().get(i).name();
      Class<?> field = declared.get(name);
      int offset = layout.offset(struct, i);
      if (struct.child(i) instanceof DataType.Scalar scalar) {
        if (field != Scalars.javaType(scalar)) {
          throw outOfDate(owner);
        }
        slots.put(name, new Slot.Primitive(name, block, offset, scalar));
      } else {
        ValueCodec codec = field == null ? null : codec(struct.child(i), field, layout);
        if (field == null || codec == null || !field.isAssignableFrom(codec.type())) {
          throw outOfDate(owner);
        }
        slots.put(name, new Slot.Value(name, block, offset, codec));
      }
    }
  }

  /** Returns the slots in the order in which {@link #components} lists them. */
  List<Slot> inOrder(Class<?> owner, Map<String, Slot> slots) {
    List<Slot> ordered = new ArrayList<>();
    for (Field field : fields(owner)) {
      Slot slot = slots.get(field.getName());
      if (slot == null || field.getType().isPrimitive() != slot instanceof Slot.Primitive) {
        throw outOfDate(owner);
      }
      ordered.add(slot);
    }
    if (ordered.size() != slots.size()) {
      throw outOfDate(owner);
    }
    return ordered;
  }

  @SuppressWarnings("unchecked") // callers check the class of each object first
  RecordCodec<Object> components(Class<?> type) {
    RecordCodec<?> codec = MathCodecs.matrix(type);
    if (codec == null && type.isRecord()) {
      codec = RecordCodecs.find(type);
    }
    return codec != null
        ? (RecordCodec<Object>) codec
        : new HandleCodec(type, fields(type), access);
  }

  private static List<Field> fields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        try {
          fields.add(type.getDeclaredField(component.getName()));
        } catch (NoSuchFieldException e) {
          throw new LinkageError(type.getName() + " is not a well-formed record", e);
        }
      }
      return fields;
    }
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      for (Field field : c.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  /** The declared class differs from the named one only where it is a type variable's bound. */
  private Class<?> load(String className, Class<?> declared) {
    if (declared.getName().equals(className)) {
      return declared;
    }
    try {
      return Class.forName(className, false, root.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw outOfDate(root);
    }
  }

  private DeviceException outOfDate(Class<?> changed) {
    return new DeviceException(
        "%s has changed since the build processed %s. Rebuild from clean, with the processor on."
            .formatted(changed.getName(), changed == root ? "it" : root.getName()));
  }
}
