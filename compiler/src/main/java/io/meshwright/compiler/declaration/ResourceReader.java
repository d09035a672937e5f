package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Annotations;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.classfile.Signatures;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Resources.PushBlock;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.compiler.reflection.Resources.UniformBlock;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.Binding;
import io.meshwright.dsl.Push;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** Sorts a shader's components into storages, uniforms and push constants, and binds them. */
final class ResourceReader {
  /** Far above any device's limits, and small enough for tables indexed by set or binding. */
  private static final int MAX_SET = 31;

  private static final int MAX_BINDING = 65_534;
  private static final int MAX_PUSH_OFFSET = 65_536;

  private record Slot(int set, int binding) {}

  private final DataTypes types;
  private final Errors errors;
  private final int defaultSet;
  private final Map<Slot, String> slots = new HashMap<>();
  private final Map<Field, DataType> storages = new LinkedHashMap<>();
  private final List<DataType.Member> uniforms = new ArrayList<>();
  private final List<DataType.Member> pushes = new ArrayList<>();
  private @Nullable Field firstPush;

  ResourceReader(DataTypes types, Errors errors, Stage stage) {
    this.types = types;
    this.errors = errors;
    defaultSet = stage.defaultSet();
  }

  /** Returns the resources, with no storage marked as written yet. */
  Resources read(ClassNode shader, List<Field> fields) {
    fields.forEach(field -> errors.attempt(field.location(), () -> sort(field)));
    String name = Names.binary(shader.name);
    UniformBlock uniformBlock = null;
    if (!uniforms.isEmpty()) {
      Slot slot =
          explicit(new Annotations(shader.visibleAnnotations)).orElse(new Slot(defaultSet, 0));
      claim(slot, "the uniform block of " + Names.simple(name), Location.declaration(name, ""));
      uniformBlock =
          new UniformBlock(slot.set(), slot.binding(), new DataType.Struct(name, uniforms));
    }
    return new Resources(uniformBlock, pushBlock(name), bindStorages());
  }

  private void sort(Field field) {
    types.checkAccessor(field);
    Annotations annotations = field.annotations();
    Resource resource = Resource.of(field.type().getInternalName());
    if (resource != null) {
      refuse(field, Push.class, "a resource is bound, not pushed");
      storages.put(field, element(field, resource));
      return;
    }
    refuse(field, Binding.class, "uniforms share one block, which @Binding on the shader places");
    DataType.Member member = new DataType.Member(field.name(), types.of(field));
    if (!annotations.has(Push.class)) {
      uniforms.add(member);
      return;
    }
    int offset = annotations.integer(Push.class, "offset", 0);
    if (firstPush == null) {
      firstPush = field;
    } else if (offset != 0) {
      errors.add(
          ShaderProblem.PUSH_OFFSET,
          field.location(),
          new Anchor.AnnotationElement("offset"),
          offset,
          field.describe(),
          "only the first push component sets where the range starts");
    }
    pushes.add(member);
  }

  private void refuse(Field field, Class<?> annotation, String reason) {
    if (field.annotations().has(annotation)) {
      errors.add(
          ShaderProblem.MISPLACED_ANNOTATION,
          field.location(),
          Anchor.WHOLE,
          annotation.getSimpleName(),
          field.describe(),
          reason);
    }
  }

  private DataType element(Field field, Resource resource) {
    if (resource != Resource.RECORDS) {
      return resource == Resource.INTS ? DataType.Scalar.INT : DataType.Scalar.FLOAT;
    }
    String element = Signatures.argument(field);
    if (element == null) {
      throw new CompileException(
          ShaderProblem.TYPE_ARGUMENT,
          field.location(),
          Anchor.WHOLE,
          "The storage " + field.describe());
    }
    return types.of(element, field.location(), Anchor.WHOLE);
  }

  private @Nullable PushBlock pushBlock(String shaderName) {
    if (firstPush == null) {
      return null;
    }
    DataType.Struct type = new DataType.Struct(shaderName, pushes);
    int offset = firstPush.annotations().integer(Push.class, "offset", 0);
    int alignment = Math.max(4, Layout.STD430.alignment(type));
    if (offset < 0 || offset > MAX_PUSH_OFFSET || offset % alignment != 0) {
      errors.add(
          ShaderProblem.PUSH_OFFSET,
          firstPush.location(),
          new Anchor.AnnotationElement("offset"),
          offset,
          firstPush.describe(),
          "it must be a multiple of " + alignment + " from 0 to " + MAX_PUSH_OFFSET);
    }
    return new PushBlock(offset, type);
  }

  private List<StorageBinding> bindStorages() {
    for (Field field : storages.keySet()) {
      explicit(field.annotations())
          .ifPresent(slot -> claim(slot, field.describe(), field.location()));
    }
    List<StorageBinding> bindings = new ArrayList<>();
    storages.forEach(
        (field, element) -> {
          Slot slot = explicit(field.annotations()).orElseGet(() -> claimFree(field));
          bindings.add(
              new StorageBinding(
                  field.name(), slot.set(), slot.binding(), element, Layout.STD430, false));
        });
    return bindings;
  }

  private Slot claimFree(Field field) {
    int binding = 1;
    while (slots.putIfAbsent(new Slot(defaultSet, binding), field.describe()) != null) {
      binding++;
    }
    return new Slot(defaultSet, binding);
  }

  private static Optional<Slot> explicit(Annotations annotations) {
    return annotations.has(Binding.class)
        ? Optional.of(
            new Slot(
                annotations.integer(Binding.class, "set", 0),
                annotations.integer(Binding.class, "binding", 0)))
        : Optional.empty();
  }

  private void claim(Slot slot, String name, Location location) {
    String other = slots.putIfAbsent(slot, name);
    boolean inRange =
        slot.set() >= 0
            && slot.set() <= MAX_SET
            && slot.binding() >= 0
            && slot.binding() <= MAX_BINDING;
    if (other != null || !inRange) {
      String reason =
          inRange
              ? other + " is there"
              : "sets run from 0 to " + MAX_SET + " and bindings from 0 to " + MAX_BINDING;
      errors.add(
          ShaderProblem.BINDING,
          location,
          new Anchor.AnnotationElement("binding"),
          name,
          slot.set(),
          slot.binding(),
          reason);
    }
  }
}
