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
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Declares a shader's interface and memories, and names the places in them. */
final class Globals {
  private final Shader shader;
  private final Reflection reflection;
  private final Types types;
  private final Set<Memory> memories;
  private final StringBuilder text = new StringBuilder();

  Globals(Shader shader, Types types) {
    this.shader = shader;
    this.types = types;
    reflection = shader.reflection();
    memories = shader.memories();
    declareStage();
    memories.stream()
        .sorted(Comparator.comparing(Memory::space).thenComparingInt(Memory::index))
        .forEach(this::declare);
  }

  String header() {
    Set<String> extensions = new TreeSet<>();
    if (reflection.stage() != Stage.FRAGMENT || reflection.perPrimitive() != null) {
      extensions.add("GL_EXT_mesh_shader");
    }
    for (Feature feature : reflection.features()) {
      switch (feature) {
        case INT64 -> extensions.add("GL_EXT_shader_explicit_arithmetic_types_int64");
        case STORAGE_8BIT, UNIFORM_8BIT, PUSH_8BIT -> extensions.add("GL_EXT_shader_8bit_storage");
        case STORAGE_16BIT, UNIFORM_16BIT, PUSH_16BIT ->
            extensions.add("GL_EXT_shader_16bit_storage");
        default -> {}
      }
    }
    return extensions.stream()
        .map(name -> "#extension " + name + " : require\n")
        .collect(Collectors.joining("", "#version 460\n", ""));
  }

  String declarations() {
    return text.toString();
  }

  /** Returns the declarations that belong inside {@code main}. */
  List<String> locals() {
    return memories.stream()
        .filter(memory -> memory.space() == Space.PRIVATE)
        .map(memory -> types.declare(memory.type(), name(memory)) + ";")
        .toList();
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private void declareStage() {
    Workgroup size = reflection.workgroup();
    MeshShape mesh = reflection.mesh();
    if (reflection.stage() == Stage.FRAGMENT) {
      line("layout(location = 0) out vec4 color;");
    } else {
      line(
          "layout(local_size_x = "
              + size.x()
              + ", local_size_y = "
              + size.y()
              + ", local_size_z = "
              + size.z()
              + ") in;");
    }
    if (mesh != null) {
      line(
          "layout("
              + mesh.mode().name().toLowerCase(Locale.ROOT)
              + ", max_vertices = "
              + mesh.maxVertices()
              + ", max_primitives = "
              + mesh.maxPrimitives()
              + ") out;");
      line(
          "out gl_MeshPerVertexEXT {\n  vec4 gl_Position;\n"
              + (mesh.mode() == OutputMode.POINTS ? "  float gl_PointSize;\n" : "")
              + "} gl_MeshVerticesEXT[];");
    }
    declareVaryings(reflection.perVertex(), "");
    declareVaryings(reflection.perPrimitive(), "perprimitiveEXT ");
    DataType payload = reflection.payload();
    if (payload != null) {
      // One driver fails on a payload that is not a struct.
      DataType struct =
          payload instanceof DataType.Struct
              ? payload
              : new DataType.Struct("Payload", List.of(new DataType.Member("value", payload)));
      line("taskPayloadSharedEXT " + types.declare(struct, "payload") + ";");
    }
  }

  private void declareVaryings(@Nullable Varyings varyings, String rate) {
    boolean input = reflection.stage() == Stage.FRAGMENT;
    for (Varying varying : varyings == null ? List.<Varying>of() : varyings.members()) {
      if (varying.role() == Varying.Role.USER) {
        String interpolation =
            switch (varying.interpolation()) {
              case SMOOTH -> "";
              case NO_PERSPECTIVE -> "noperspective ";
              case FLAT -> "flat ";
            };
        line(
            "layout(location = "
                + varying.location()
                + ") "
                + rate
                + interpolation
                + (input ? "in " : "out ")
                + types.declare(varying.type(), name(varying) + (input ? "" : "[]"))
                + ";");
      }
    }
  }

  private void declare(Memory memory) {
    Resources resources = reflection.resources();
    String name = name(memory);
    switch (memory.space()) {
      case STORAGE -> declareStorage(memory, resources.storages().get(memory.index()));
      case UNIFORM -> {
        Resources.UniformBlock block = requireNonNull(resources.uniforms());
        line(
            "layout(std140, set = "
                + block.set()
                + ", binding = "
                + block.binding()
                + ") uniform Uniforms "
                + types.members(block.type(), "")
                + " "
                + name
                + ";");
      }
      case PUSH -> {
        Resources.PushBlock block = requireNonNull(resources.push());
        line(
            "layout(std430, push_constant) uniform Push "
                + types.members(block.type(), "layout(offset = " + block.offset() + ") ")
                + " "
                + name
                + ";");
      }
      case SHARED -> line("shared " + types.declare(memory.type(), name) + ";");
      case CONSTANT ->
          line(
              "const "
                  + types.declare(memory.type(), name)
                  + " = "
                  + types.constant(memory.type(), shader.tables().get(memory.index()).iterator())
                  + ";");
      default -> {}
    }
  }

  private void declareStorage(Memory memory, Resources.StorageBinding storage) {
    // A barrier promises that other invocations see the writes before it.
    String access = (sharesWrites() ? "coherent " : "") + (storage.written() ? "" : "readonly ");
    line(
        "layout(std430, set = "
            + storage.set()
            + ", binding = "
            + storage.binding()
            + ") "
            + access
            + "buffer Storage"
            + memory.index()
            + " {\n  "
            + types.declare(memory.type(), name(memory))
            + ";\n};");
  }

  /** Returns whether invocations may pass values to each other through storage. */
  boolean sharesWrites() {
    return reflection.resources().storages().stream().anyMatch(Resources.StorageBinding::written)
        && Flow.contains(shader.body(), Stmt.Barrier.class::isInstance);
  }

  private static String name(Varying varying) {
    return Types.identifier(varying.name(), "l" + varying.location());
  }

  /** Returns the varying that a memory of a stage interface holds, or null for other memory. */
  @Nullable Varying varying(Memory memory) {
    return switch (memory.space()) {
      case VERTEX_OUTPUT, VERTEX_INPUT ->
          requireNonNull(reflection.perVertex()).members().get(memory.index());
      case PRIMITIVE_OUTPUT, PRIMITIVE_INPUT ->
          requireNonNull(reflection.perPrimitive()).members().get(memory.index());
      default -> null;
    };
  }

  String name(Memory memory) {
    return switch (memory.space()) {
      case STORAGE -> Types.identifier(memory.name(), "s" + memory.index());
      case UNIFORM -> "uniforms";
      case PUSH -> "push";
      case PAYLOAD -> memory.type() instanceof DataType.Struct ? "payload" : "payload.value_0";
      case SHARED -> "shared_" + memory.index();
      case PRIVATE -> "array_" + memory.index();
      case CONSTANT -> Types.identifier(memory.name(), "c" + memory.index());
      case COLOR_OUTPUT -> "color";
      case VERTEX_OUTPUT, VERTEX_INPUT, PRIMITIVE_OUTPUT, PRIMITIVE_INPUT ->
          name(requireNonNull(varying(memory)));
    };
  }

  /** Returns the l-value of a place, with {@code operand} writing its subscripts. */
  String place(Place place, Function<Value, String> operand) {
    Varying varying = varying(place.memory());
    boolean position = varying != null && varying.role() == Varying.Role.POSITION;
    if (position && place.memory().space() == Space.VERTEX_OUTPUT) {
      return "gl_MeshVerticesEXT[" + operand.apply(place.path().get(0)) + "].gl_Position";
    }
    StringBuilder path = new StringBuilder(position ? "gl_FragCoord" : name(place.memory()));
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
