package io.meshwright.compiler.glsl;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varying.Role;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Declares what passes into and out of a stage, and names it. */
final class StageInterface {
  private final Shader shader;
  private final Reflection reflection;
  private final Types types;
  private final Dialect dialect;
  private final List<String> lines = new ArrayList<>();

  StageInterface(Shader shader, Types types, Dialect dialect) {
    this.dialect = dialect;
    reflection = shader.reflection();
    this.shader = shader;
    this.types = types;
    MeshShape mesh = reflection.mesh();
    FragmentOutputs outputs = reflection.fragment();
    Workgroup size = reflection.workgroup();
    if (reflection.features().contains(Feature.MULTIVIEW)) {
      lines.add("layout(constant_id = " + Steering.VIEW_CONSTANT + ") const int forcedView = -1;");
    }
    if (writesViewportMask() && dialect == Dialect.EXT) {
      lines.add(
          "layout(constant_id = " + Steering.VIEWPORT_CONSTANT + ") const int onlyViewport = 0;");
    }
    if (reflection.stage() == Stage.VERTEX) {
      Set<Role> perVertex = roles(reflection.perVertex());
      perVertex.add(Role.POINT_SIZE);
      perVertex.removeIf(role -> !role.isPerVertex());
      declareBlock("out gl_PerVertex", perVertex, "");
    } else if (outputs == null) {
      lines.add(
          "layout(local_size_x = "
              + size.x()
              + ", local_size_y = "
              + size.y()
              + ", local_size_z = "
              + size.z()
              + ") in;");
    } else {
      IntStream.range(0, outputs.colors())
          .forEach(i -> lines.add("layout(location = " + i + ") out vec4 color" + i + ";"));
      shader.memories().stream()
          .map(shader::varying)
          .filter(varying -> varying != null && varying.role().isDistance())
          .map(Varying::role)
          .distinct()
          .forEach(role -> lines.add("in " + declaration(role)));
    }
    if (mesh != null) {
      lines.add(
          "layout("
              + mesh.mode().name().toLowerCase(Locale.ROOT)
              + ", max_vertices = "
              + mesh.maxVertices()
              + ", max_primitives = "
              + mesh.maxPrimitives()
              + ") out;");
      Set<Role> perVertex = roles(reflection.perVertex());
      if (mesh.mode() == OutputMode.POINTS) {
        perVertex.add(Role.POINT_SIZE);
      }
      declareBlock(
          "out gl_MeshPerVertex" + dialect, perVertex, " gl_MeshVertices" + dialect + "[]");
      Set<Role> perPrimitive = roles(reflection.perPrimitive());
      if (dialect == Dialect.EXT && perPrimitive.remove(Role.VIEWPORT_MASK)) {
        perPrimitive.addAll(List.of(Role.VIEWPORT_INDEX, Role.CULL_PRIMITIVE));
      }
      declareBlock(
          "perprimitive" + dialect + " out gl_MeshPerPrimitive" + dialect,
          perPrimitive,
          " gl_MeshPrimitives" + dialect + "[]");
    }
    declareVaryings(reflection.perVertex(), "");
    declareVaryings(reflection.perPrimitive(), "perprimitive" + dialect + " ");
  }

  Dialect dialect() {
    return dialect;
  }

  List<String> extensions() {
    List<String> extensions = new ArrayList<>();
    if (reflection.stage() == Stage.TASK
        || reflection.mesh() != null
        || reflection.perPrimitive() != null) {
      extensions.add("GL_" + dialect + "_mesh_shader");
    }
    if (reflection.features().contains(Feature.MULTIVIEW) && !hasViewSlots()) {
      extensions.add("GL_EXT_multiview");
    }
    if (writesViewportMask() && dialect == Dialect.NV) {
      extensions.add("GL_NV_viewport_array2");
    }
    // Only the vertex shader of an emulated mesh shader has these.
    if (!roles(reflection.perVertex()).stream().allMatch(Role::isPerVertex)) {
      extensions.add("GL_ARB_shader_viewport_layer_array");
    }
    return extensions;
  }

  private boolean writesViewportMask() {
    return reflection.mesh() != null
        && roles(reflection.perPrimitive()).contains(Role.VIEWPORT_MASK);
  }

  /** Returns whether one run writes the outputs of all views. */
  private boolean hasViewSlots() {
    return dialect == Dialect.NV && reflection.mesh() != null;
  }

  private boolean isPerView(Role role) {
    return hasViewSlots()
        && members(role.isPerVertex() ? reflection.perVertex() : reflection.perPrimitive()).stream()
            .anyMatch(member -> member.role() == role && member.perView());
  }

  /** Returns the view index. A slot that has no view repeats the last. */
  String viewIndex(int slot) {
    String given =
        !hasViewSlots()
            ? "gl_ViewIndex"
            : "int(gl_MeshViewIndicesNV["
                + (slot == 0 ? "0" : "min(" + slot + "u, gl_MeshViewCountNV - 1u)")
                + "])";
    return "(forcedView < 0 ? " + given + " : forcedView)";
  }

  List<String> declarations() {
    return lines;
  }

  /** Returns whether each position needs a point size beside it, since the shader gives none. */
  boolean needsPointSize() {
    MeshShape mesh = reflection.mesh();
    // Any vertex shader may be used to draw points.
    return (mesh == null || mesh.mode() == OutputMode.POINTS)
        && !roles(reflection.perVertex()).contains(Role.POINT_SIZE);
  }

  private static List<Varying> members(@Nullable Varyings varyings) {
    return varyings == null ? List.of() : varyings.members();
  }

  private static Set<Role> roles(@Nullable Varyings varyings) {
    return members(varyings).stream()
        .map(Varying::role)
        .filter(role -> role != Role.USER)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Redeclares a block of built-ins with only those that are written: the others would cost memory.
   */
  private void declareBlock(String block, Set<Role> roles, String name) {
    if (!roles.isEmpty()) {
      lines.add(
          roles.stream()
              .map(role -> "  " + declaration(role) + "\n")
              .collect(Collectors.joining("", block + " {\n", "}" + name + ";")));
    }
  }

  private String declaration(Role role) {
    String type =
        role == Role.POSITION
            ? "vec4"
            : role.isPerVertex() ? "float" : role == Role.CULL_PRIMITIVE ? "bool" : "int";
    String length =
        role.isDistance()
            ? "[" + requireNonNull(reflection.perVertex()).count(role) + "]"
            : role == Role.VIEWPORT_MASK ? "[1]" : "";
    return isPerView(role)
        ? "perviewNV " + type + " " + builtIn(role) + "PerViewNV[]" + length + ";"
        : type + " " + builtIn(role) + length + ";";
  }

  private static String builtIn(Role role) {
    return switch (role) {
      case POSITION -> "gl_Position";
      case POINT_SIZE -> "gl_PointSize";
      case CLIP_DISTANCE -> "gl_ClipDistance";
      case CULL_DISTANCE -> "gl_CullDistance";
      case PRIMITIVE_ID -> "gl_PrimitiveID";
      case LAYER -> "gl_Layer";
      case VIEWPORT_INDEX -> "gl_ViewportIndex";
      case VIEWPORT_MASK -> "gl_ViewportMask";
      case CULL_PRIMITIVE -> "gl_CullPrimitiveEXT";
      case USER -> throw new IllegalArgumentException("not a built-in");
    };
  }

  private void declareVaryings(@Nullable Varyings varyings, String rate) {
    boolean input = reflection.stage() == Stage.FRAGMENT;
    for (Varying varying : members(varyings)) {
      if (varying.role() == Role.USER) {
        boolean perView = hasViewSlots() && varying.perView();
        String interpolation =
            switch (varying.interpolation()) {
              case SMOOTH -> "";
              case NO_PERSPECTIVE -> "noperspective ";
              case FLAT -> "flat ";
            };
        lines.add(
            "layout(location = "
                + varying.location()
                + ") "
                + rate
                + (perView ? "perviewNV " : "")
                + interpolation
                + (input ? "in " : "out ")
                + types.declare(
                    varying.type(),
                    userName(varying) + (reflection.mesh() == null ? "" : perView ? "[][]" : "[]"))
                + ";");
      }
    }
  }

  private static String userName(Varying varying) {
    return Types.identifier(varying.name(), "l" + varying.location());
  }

  /**
   * Returns the l-value of a varying. An output has its element, and then perhaps its view's slot.
   */
  String name(Memory memory, List<String> subscripts) {
    Varying varying = requireNonNull(shader.varying(memory));
    Role role = varying.role();
    String slot = subscripts.size() > 1 ? "[" + subscripts.get(1) + "]" : "";
    if (role == Role.USER) {
      return userName(varying)
          + (reflection.mesh() == null ? "" : "[" + subscripts.get(0) + "]" + slot);
    }
    String name = builtIn(role) + (slot.isEmpty() ? "" : "PerViewNV" + slot);
    if (role.isDistance() || role == Role.VIEWPORT_MASK) {
      name +=
          "["
              + members(role.isDistance() ? reflection.perVertex() : reflection.perPrimitive())
                  .subList(0, memory.index())
                  .stream()
                  .filter(other -> other.role() == role)
                  .count()
              + "]";
    }
    if (subscripts.isEmpty()) {
      return role == Role.POSITION ? "gl_FragCoord" : name;
    }
    return block(role, subscripts.get(0)) + name;
  }

  /** Returns what stands before the name of an output built-in. */
  private String block(Role role, String element) {
    return reflection.mesh() == null
        ? ""
        : (role.isPerVertex() ? "gl_MeshVertices" : "gl_MeshPrimitives")
            + dialect
            + "["
            + element
            + "].";
  }

  /** Returns the l-value of a built-in that is not a distance. */
  String output(Role role, String element) {
    return block(role, element) + builtIn(role);
  }
}
