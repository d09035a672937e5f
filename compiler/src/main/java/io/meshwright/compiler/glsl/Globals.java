package io.meshwright.compiler.glsl;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Declares a shader's memories, and names the places in them. */
final class Globals {
  private final Shader shader;
  private final Reflection reflection;
  private final Types types;
  private final Set<Memory> memories;
  private final StageInterface stage;
  private final boolean sharesWrites;
  private final List<String> lines = new ArrayList<>();

  Globals(Shader shader, Types types, Dialect dialect) {
    this.shader = shader;
    this.types = types;
    reflection = shader.reflection();
    memories = shader.memories();
    sharesWrites =
        reflection.resources().storages().stream().anyMatch(Resources.StorageBinding::written)
            && Flow.contains(shader.body(), Stmt.Barrier.class::isInstance);
    stage = new StageInterface(shader, types, dialect);
    lines.addAll(stage.declarations());
    DataType payload = reflection.payload();
    if (payload != null) {
      // One driver fails on a payload that is not a struct.
      DataType struct =
          payload instanceof DataType.Struct
              ? payload
              : new DataType.Struct("Payload", List.of(new DataType.Member("value", payload)));
      String variable = types.declare(struct, "payload") + ";";
      String direction = reflection.stage() == Stage.TASK ? "out" : "in";
      lines.add(
          dialect == Dialect.EXT
              ? "taskPayloadSharedEXT " + variable
              : "taskNV " + direction + " Task {\n  " + variable + "\n};");
    }
    memories.stream()
        .sorted(Comparator.comparing(Memory::space).thenComparingInt(Memory::index))
        .forEach(this::declare);
  }

  StageInterface stage() {
    return stage;
  }

  /** Returns whether invocations may pass values to each other through storage. */
  boolean sharesWrites() {
    return sharesWrites;
  }

  /** Returns the version and the extensions. */
  List<String> header() {
    Set<String> extensions = new TreeSet<>(stage.extensions());
    for (Feature feature : reflection.features()) {
      switch (feature) {
        case INT64 -> extensions.add("GL_EXT_shader_explicit_arithmetic_types_int64");
        case STORAGE_8BIT, UNIFORM_8BIT, PUSH_8BIT -> extensions.add("GL_EXT_shader_8bit_storage");
        case STORAGE_16BIT, UNIFORM_16BIT, PUSH_16BIT ->
            extensions.add("GL_EXT_shader_16bit_storage");

        case SCALAR_LAYOUT -> extensions.add("GL_EXT_scalar_block_layout");
        case DIVERGENT_TEXTURE_INDEXING -> extensions.add("GL_EXT_nonuniform_qualifier");
        case SUBGROUP_BASIC,
            SUBGROUP_VOTE,
            SUBGROUP_BALLOT,
            SUBGROUP_SHUFFLE,
            SUBGROUP_ARITHMETIC ->
            extensions.add("GL_KHR_shader_" + feature.name().toLowerCase(Locale.ROOT));
        default -> {}
      }
    }
    return Stream.concat(
            Stream.of("#version 460"),
            extensions.stream().map(name -> "#extension " + name + " : require"))
        .toList();
  }

  List<String> declarations() {
    return lines;
  }

  /** Returns the declarations that belong inside {@code main}. */
  List<String> locals() {
    return memories.stream()
        .filter(memory -> memory.space() == Space.PRIVATE)
        .map(memory -> types.declare(memory.type(), name(memory)) + ";")
        .toList();
  }

  private void declare(Memory memory) {
    Resources resources = reflection.resources();
    switch (memory.space()) {
      case STORAGE -> declareStorage(memory, resources.storages().get(memory.index()));
      case UNIFORM -> {
        Resources.UniformBlock block = requireNonNull(resources.uniforms());
        lines.add(
            "layout(std140, "
                + slot(block.set(), block.binding())
                + ") uniform Uniforms "
                + types.members(block.type(), "")
                + " uniforms;");
      }
      case PUSH -> {
        Resources.PushBlock block = requireNonNull(resources.push());
        lines.add(
            "layout(std430, push_constant) uniform Push "
                + types.members(block.type(), "layout(offset = " + block.offset() + ") ")
                + " push;");
      }
      case TEXTURE -> {
        Resources.TextureBinding texture = texture(memory);
        String type =
            switch (texture.kind()) {
              case FLAT -> "sampler2D ";
              case ARRAY -> "sampler2DArray ";
              case CUBE -> "samplerCube ";
            };
        lines.add(
            "layout("
                + slot(texture.set(), texture.binding())
                + ") uniform "
                + type
                + name(memory)
                + (texture.arrayed() ? "[" + texture.count() + "];" : ";"));
      }
      case SPECIALIZED ->
          lines.add(
              "layout(constant_id = "
                  + memory.index()
                  + ") const "
                  + (memory.type() == DataType.Scalar.BOOLEAN
                      ? "bool " + name(memory) + " = false;"
                      : types.declare(memory.type(), name(memory)) + " = 0;"));
      case SHARED -> lines.add("shared " + types.declare(memory.type(), name(memory)) + ";");
      case CONSTANT ->
          lines.add(
              "const "
                  + types.declare(memory.type(), name(memory))
                  + " = "
                  + types.constant(memory.type(), shader.tables().get(memory.index()).iterator())
                  + ";");
      default -> {}
    }
  }

  Resources.TextureBinding texture(Memory memory) {
    return reflection.resources().textures().get(memory.index());
  }

  private static String slot(int set, int binding) {
    return "set = " + set + ", binding = " + binding;
  }

  private void declareStorage(Memory memory, Resources.StorageBinding storage) {
    // A barrier promises that other invocations see the writes before it.
    String access = (sharesWrites ? "coherent " : "") + (storage.written() ? "" : "readonly ");
    lines.add(
        "layout("
            + storage.layout().name().toLowerCase(Locale.ROOT)
            + ", "
            + slot(storage.set(), storage.binding())
            + ") "
            + access
            + "buffer Storage"
            + memory.index()
            + " {\n  "
            + types.declare(memory.type(), name(memory))
            + ";\n};");
  }

  String name(Memory memory) {
    return switch (memory.space()) {
      case STORAGE -> Types.identifier(memory.name(), "s" + memory.index());
      case UNIFORM -> "uniforms";
      case PUSH -> "push";
      case TEXTURE -> Types.identifier(memory.name(), "x" + memory.index());
      case SPECIALIZED -> Types.identifier(memory.name(), "k" + memory.index());
      case PAYLOAD -> memory.type() instanceof DataType.Struct ? "payload" : "payload.value_0";
      case SHARED -> "shared_" + memory.index();
      case PRIVATE -> Types.identifier(memory.name(), "p" + memory.index());
      case CONSTANT -> Types.identifier(memory.name(), "c" + memory.index());
      case COLOR_OUTPUT -> "color" + memory.index();
      case DEPTH_OUTPUT -> "gl_FragDepth";
      case VERTEX_OUTPUT, VERTEX_INPUT, PRIMITIVE_OUTPUT, PRIMITIVE_INPUT ->
          stage.name(memory, List.of());
    };
  }

  /** Returns the l-value of a place, with {@code operand} writing its subscripts. */
  String place(Place place, Function<Value, String> operand) {
    Memory memory = place.memory();
    if (memory.space() == Space.VERTEX_OUTPUT || memory.space() == Space.PRIMITIVE_OUTPUT) {
      return stage.name(memory, place.path().stream().map(operand).toList());
    }
    StringBuilder path = new StringBuilder(name(memory));
    for (int i = 0; i < place.path().size(); i++) {
      Value step = place.path().get(i);
      DataType type = place.typeAfter(i);
      if (type instanceof DataType.Array) {
        path.append('[').append(operand.apply(step)).append(']');
      } else {
        int index = ((Value.Const) step).asInt();
        path.append('.')
            .append(
                type instanceof DataType.Struct struct
                    ? Types.member(struct, index)
                    : "xyzw".substring(index, index + 1));
      }
    }
    return path.toString();
  }
}
