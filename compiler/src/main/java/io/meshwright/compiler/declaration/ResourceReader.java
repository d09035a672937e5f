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
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Resources.PushBlock;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.compiler.reflection.Resources.TextureBinding;
import io.meshwright.compiler.reflection.Resources.UniformBlock;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.dsl.Binding;
import io.meshwright.dsl.Half;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Specialized;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Sorts a shader's components by how they reach the device, and gives them their bindings. */
final class ResourceReader {
  /** Far above any device's limits, and small enough for tables indexed by set or binding. */
  private static final int MAX_SET = 31;

  private static final int MAX_BINDING = 65_534;
  private static final int MAX_PUSH_OFFSET = 65_536;
  private static final int MAX_TEXTURES = 65_536;

  private record Slot(int set, int binding) {}

  private final DataTypes types;
  private final Errors errors;
  private final int defaultSet;
  private final Map<Slot, String> slots = new HashMap<>();

  /** For each resource, what adds it to its list once it has a slot. */
  private final Map<Field, Consumer<Slot>> unbound = new LinkedHashMap<>();

  private final List<StorageBinding> storages = new ArrayList<>();
  private final List<TextureBinding> textures = new ArrayList<>();
  private final List<DataType.Member> uniforms = new ArrayList<>();
  private final List<DataType.Member> pushes = new ArrayList<>();
  private final List<DataType.Member> specialized = new ArrayList<>();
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
    for (Field field : unbound.keySet()) {
      explicit(field.annotations())
          .ifPresent(slot -> claim(slot, field.describe(), field.location()));
    }
    unbound.forEach(
        (field, bind) ->
            bind.accept(explicit(field.annotations()).orElseGet(() -> claimFree(field))));
    return new Resources(uniformBlock, pushBlock(name), storages, textures, specialized);
  }

  private void sort(Field field) {
    types.checkAccessor(field);
    Type type = field.type();
    Resource resource =
        Resource.of(
            (type.getSort() == Type.ARRAY ? type.getElementType() : type).getInternalName());
    if (resource == null) {
      refuse(field, Binding.class, "uniforms share one block, which @Binding on the shader places");
      sortValue(field, new DataType.Member(field.name(), types.of(field)));
      return;
    }
    List.of(Push.class, Specialized.class, Half.class)
        .forEach(annotation -> refuse(field, annotation, "it is a resource, not a value"));
    if (resource.texture != null) {
      texture(field, resource.texture);
    } else if (type.getSort() == Type.ARRAY) {
      throw new CompileException(
          ShaderProblem.NOT_DATA,
          field.location(),
          Anchor.WHOLE,
          "An array of storages",
          "put them one after the other in one storage");
    } else {
      DataType element = element(field, resource);
      Layout layout = types.storageLayout(element);
      unbound.put(
          field,
          slot ->
              storages.add(
                  new StorageBinding(
                      field.name(), slot.set(), slot.binding(), element, layout, false)));
    }
  }

  private void texture(Field field, TextureKind kind) {
    boolean arrayed = field.type().getSort() == Type.ARRAY;
    List<Integer> lengths =
        arrayed ? field.annotations().integers(Length.class, "value") : List.of(1);
    if (arrayed && field.type().getDimensions() > 1) {
      throw new CompileException(
          ShaderProblem.NOT_DATA,
          field.location(),
          Anchor.WHOLE,
          "An array of arrays of textures",
          "use one dimension");
    } else if (lengths.size() != 1 || lengths.get(0) < 1) {
      throw new CompileException(
          ShaderProblem.ARRAY_LENGTH, field.location(), Anchor.WHOLE, field.describe(), "n");
    } else if (lengths.get(0) > MAX_TEXTURES) {
      throw new CompileException(
          ShaderProblem.TOO_LARGE,
          field.location(),
          Anchor.WHOLE,
          field.describe(),
          MAX_TEXTURES,
          "textures",
          "Use the layers of a Texture2DArray");
    }
    unbound.put(
        field,
        slot ->
            textures.add(
                new TextureBinding(
                    field.name(), slot.set(), slot.binding(), kind, arrayed, lengths.get(0))));
  }

  private void sortValue(Field field, DataType.Member member) {
    Annotations annotations = field.annotations();
    if (annotations.has(Specialized.class)) {
      refuse(field, Push.class, "it is also @Specialized");
      if (!Set.<DataType>of(Scalar.BOOLEAN, Scalar.INT, Scalar.FLOAT).contains(member.type())) {
        refuse(field, Specialized.class, "it is not a boolean, an int or a float");
      }
      specialized.add(member);
    } else if (annotations.has(Push.class)) {
      int offset = annotations.integer(Push.class, "offset", 0);
      if (firstPush == null) {
        firstPush = field;
      } else if (offset != 0) {
        refuseOffset(field, offset, "only the first push component sets where the range starts");
      }
      pushes.add(member);
    } else {
      uniforms.add(member);
    }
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

  private void refuseOffset(Field field, int offset, String reason) {
    errors.add(
        ShaderProblem.PUSH_OFFSET,
        field.location(),
        new Anchor.AnnotationElement("offset"),
        offset,
        field.describe(),
        reason);
  }

  private DataType element(Field field, Resource resource) {
    if (resource != Resource.RECORDS) {
      return resource == Resource.INTS ? Scalar.INT : Scalar.FLOAT;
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
      refuseOffset(
          firstPush,
          offset,
          "it must be a multiple of " + alignment + " from 0 to " + MAX_PUSH_OFFSET);
    }
    return new PushBlock(offset, type);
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
