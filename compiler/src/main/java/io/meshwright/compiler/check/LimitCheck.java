package io.meshwright.compiler.check;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CheckProblem;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varying.Role;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks what a shader declares against the limits of a profile, or of a real device. */
public final class LimitCheck {
  /** A location holds four scalars of four bytes, however few are used. */
  private static final long LOCATION_BYTES = 16;

  private final Reflection shader;
  private final Profile profile;
  private final String name;
  private final List<Diagnostic> found = new ArrayList<>();
  private final Set<Problem> reported = new HashSet<>();
  private Location location;
  private Anchor anchor = Anchor.WHOLE;

  private LimitCheck(Reflection shader, Profile profile) {
    this.shader = shader;
    this.profile = profile;
    name = Names.simple(shader.className());
    location = Location.declaration(shader.className(), "");
  }

  /** Returns an error for each kind of limit that is exceeded, and warnings of slow sizes. */
  public static List<Diagnostic> check(Reflection shader, Profile profile) {
    LimitCheck check = new LimitCheck(shader, profile);
    switch (shader.stage()) {
      case FRAGMENT -> check.fragment();
      case VERTEX -> check.vertex();
      case TASK, MESH, COMPUTE -> {
        check.workgroup();
        check.memory();
      }
    }
    if (shader.mesh() != null) {
      check.output(shader.mesh());
    }
    check.resources();
    return check.found;
  }

  private void at(String member, Anchor where) {
    location = Location.declaration(shader.className(), member);
    anchor = where;
  }

  /** Reports the first limit of each problem only, since the others have the same cure. */
  private boolean require(Problem problem, Limit limit, long need, String what, String advice) {
    long allowed = profile.get(limit, Long.MAX_VALUE);
    if (need > allowed && reported.add(problem)) {
      found.add(
          Diagnostic.of(
              problem,
              location,
              anchor,
              name,
              need,
              what,
              profile.title(),
              allowed,
              advice,
              limit.reference()));
    }
    return need <= allowed;
  }

  private void workgroup() {
    at("", new Anchor.AnnotationElement("workgroup"));
    Workgroup size = shader.workgroup();
    String advice = "Make the workgroup smaller, and let each invocation loop over several items.";
    boolean compute = shader.stage() == Stage.COMPUTE;
    for (String flavour : compute ? List.of("") : List.of("", "NV_")) {
      for (int axis = 0; axis < 3; axis++) {
        require(
            CheckProblem.WORKGROUP_SIZE,
            Limit.valueOf(flavour + shader.stage() + "_SIZE_" + "XYZ".charAt(axis)),
            size.size(axis),
            "invocations along " + "xyz".charAt(axis),
            advice);
      }
      require(
          CheckProblem.WORKGROUP_SIZE,
          Limit.valueOf(flavour + shader.stage() + "_INVOCATIONS"),
          size.invocations(),
          "invocations in a workgroup",
          advice);
    }
    if (found.isEmpty() && !compute) {
      require(
          CheckProblem.SLOW_WORKGROUP,
          Limit.valueOf("PREFERRED_" + shader.stage() + "_INVOCATIONS"),
          size.invocations(),
          "invocations in a workgroup",
          advice);
    }
  }

  private long payload() {
    return shader.payload() == null ? 0 : Layout.STD430.size(shader.payload());
  }

  /** A driver may put the objects in any order, so each but one may need padding in front. */
  private long shared() {
    int alignment = shader.shared().stream().mapToInt(Layout.STD430::alignment).max().orElse(1);
    long sizes = shader.shared().stream().mapToLong(Layout.STD430::size).sum();
    long padded =
        shader.shared().stream()
            .mapToLong(type -> roundUp(Layout.STD430.size(type), alignment))
            .sum();
    return shader.shared().size() > 1 ? padded : sizes;
  }

  private void memory() {
    at("main", Anchor.WHOLE);
    boolean task = shader.stage() == Stage.TASK;
    String both =
        String.format(
            Locale.ROOT, "%,d of payload + %,d shared. Shrink either.", payload(), shared());
    boolean fits =
        require(
            CheckProblem.PAYLOAD_SIZE,
            Limit.PAYLOAD,
            payload(),
            "bytes of payload",
            "Pass indices rather than data, or launch fewer mesh workgroups from each task.");
    fits &=
        require(
            CheckProblem.SHARED_SIZE,
            Limit.valueOf(shader.stage() + "_SHARED"),
            shared(),
            "bytes of shared memory",
            "Shorten its arrays; a Vec3 in an array takes 16 bytes.");
    if (fits && shader.stage() != Stage.COMPUTE) {
      require(
          CheckProblem.SHARED_SIZE,
          task ? Limit.TASK_PAYLOAD_AND_SHARED : Limit.MESH_PAYLOAD_AND_SHARED,
          payload() + shared(),
          "bytes of payload and shared memory",
          both);
    }
    if (task) {
      require(
          CheckProblem.SHARED_SIZE,
          Limit.NV_TASK_MEMORY,
          payload() + shared(),
          "bytes of payload and shared memory",
          both);
    }
  }

  /**
   * Counts a location for each built-in, and one for each four clip or cull distances; and those
   * that depend on the view, once for each.
   */
  private int locations(@Nullable Varyings varyings, Predicate<Role> counted) {
    List<Varying> members = varyings == null ? List.of() : varyings.members();
    int views = shader.mesh() == null ? 1 : shader.mesh().maxViews();
    int total = 0;
    for (Role role : Role.values()) {
      for (boolean perView : List.of(false, true)) {
        int count =
            (int)
                members.stream()
                    .filter(
                        member ->
                            counted.test(role)
                                && member.role() == role
                                && member.perView() == perView)
                    .count();
        total += (role.isDistance() ? (count + 3) / 4 : count) * (perView ? views : 1);
      }
    }
    return total;
  }

  private void vertex() {
    at("main", Anchor.WHOLE);
    Varyings vertex = requireNonNull(shader.perVertex());
    // It always writes a point size.
    int locations = locations(vertex, role -> role != Role.POINT_SIZE) + 1;
    require(
        CheckProblem.OUTPUT_COMPONENTS,
        Limit.VERTEX_OUTPUT_COMPONENTS,
        4L * locations,
        "output components",
        locations
            + " locations, built-ins included, of 4 components each. Pack scalars into vectors.");
  }

  private void output(MeshShape mesh) {
    String split = "Split the mesh among more workgroups.";
    at("", new Anchor.AnnotationElement("maxVertices"));
    boolean fits =
        require(
            CheckProblem.VERTEX_COUNT,
            Limit.VERTICES,
            mesh.maxVertices(),
            "output vertices",
            split);
    fits &=
        require(
            CheckProblem.VERTEX_COUNT,
            Limit.NV_VERTICES,
            mesh.maxVertices(),
            "output vertices",
            split);
    at("", new Anchor.AnnotationElement("maxPrimitives"));
    fits &=
        require(
            CheckProblem.PRIMITIVE_COUNT,
            Limit.PRIMITIVES,
            mesh.maxPrimitives(),
            "output primitives",
            split);
    fits &=
        require(
            CheckProblem.PRIMITIVE_COUNT,
            Limit.NV_PRIMITIVES,
            mesh.maxPrimitives(),
            "output primitives",
            split);

    at("", new Anchor.AnnotationElement("maxViews"));
    fits &=
        require(
            CheckProblem.VIEW_COUNT,
            Limit.LAYERS,
            mesh.maxViews(),
            "views",
            "Each is a layer of the target. Draw the rest in another pass.");

    Varyings vertex = requireNonNull(shader.perVertex());
    boolean addedPointSize = mesh.mode() == OutputMode.POINTS && vertex.count(Role.POINT_SIZE) == 0;
    int perVertex = locations(vertex, role -> true) + (addedPointSize ? 1 : 0);
    int perPrimitive =
        locations(shader.perPrimitive(), role -> true)
            // EXT makes a mask a viewport index and a cull flag.
            + (profile.hasNv()
                ? 0
                : locations(shader.perPrimitive(), role -> role == Role.VIEWPORT_MASK));
    at("main", Anchor.WHOLE);
    String pack =
        perVertex
            + " locations a vertex + "
            + perPrimitive
            + " a primitive, built-ins included, of 4 components each. Pack scalars into vectors.";
    boolean nv = profile.hasNv();
    require(
        CheckProblem.OUTPUT_COMPONENTS,
        nv ? Limit.FRAGMENT_INPUT_COMPONENTS : Limit.OUTPUT_COMPONENTS,
        4L * (perVertex + perPrimitive),
        "output components",
        pack);
    if (fits) {
      outputMemory(mesh, perVertex, perPrimitive, nv);
    }
  }

  private void outputMemory(MeshShape mesh, int perVertex, int perPrimitive, boolean nv) {
    at("", new Anchor.AnnotationElement("maxVertices"));
    long step =
        Math.max(1, profile.get(nv ? Limit.NV_VERTEX_GRANULARITY : Limit.VERTEX_GRANULARITY, 1));
    long vertices = roundUp(mesh.maxVertices(), step);
    long primitives =
        roundUp(
            mesh.maxPrimitives(),
            Math.max(
                1,
                profile.get(nv ? Limit.NV_PRIMITIVE_GRANULARITY : Limit.PRIMITIVE_GRANULARITY, 1)));
    long primitiveBytes = LOCATION_BYTES * perPrimitive * primitives;
    long bytes = LOCATION_BYTES * perVertex * vertices + primitiveBytes;
    String sum =
        vertices
            + " vertices x "
            + perVertex
            + " locations x 16 bytes"
            + (perPrimitive == 0
                ? ""
                : " + " + primitives + " primitives x " + perPrimitive + " x 16");
    record Budget(Limit limit, long other, String otherName) {}
    for (Budget budget :
        List.of(
            new Budget(Limit.OUTPUT_MEMORY, 0, ""),
            new Budget(Limit.PAYLOAD_AND_OUTPUT, payload(), "payload"),
            new Budget(Limit.NV_MESH_MEMORY, shared(), "shared memory"))) {
      long room =
          (profile.get(budget.limit(), 0) - budget.other() - primitiveBytes)
              / (LOCATION_BYTES * perVertex * step)
              * step;
      String advice =
          sum
              + (budget.other() == 0
                  ? ""
                  : String.format(Locale.ROOT, " + %,d of %s", budget.other(), budget.otherName()))
              + ". "
              + (room > 0 ? "Lower maxVertices to " + room + ", or drop" : "Drop")
              + " locations from "
              + Names.simple(requireNonNull(shader.perVertex()).className())
              + ".";
      require(
          CheckProblem.OUTPUT_MEMORY,
          budget.limit(),
          bytes + budget.other(),
          "bytes of mesh output" + (budget.other() == 0 ? "" : " and " + budget.otherName()),
          advice);
    }
  }

  private void fragment() {
    at("main", Anchor.WHOLE);
    int inputs =
        locations(shader.perVertex(), role -> role == Role.USER)
            + locations(shader.perPrimitive(), role -> role == Role.USER);
    require(
        CheckProblem.FRAGMENT_INPUTS,
        Limit.FRAGMENT_INPUT_COMPONENTS,
        4L * inputs,
        "input components",
        inputs + " locations of 4 components each. Pack scalars into vectors.");
    require(
        CheckProblem.COLOR_COUNT,
        Limit.COLORS,
        requireNonNull(shader.fragment()).colors(),
        "colour outputs",
        "Pack them, or draw in two passes.");
  }

  private void resources() {
    Resources resources = shader.resources();
    String otherProfile = " Desktop GPUs allow more: -Ameshwright.profiles=nvidia,amd,intel.";
    String hint = profile.title().equals("profile 'portable'") ? otherProfile : "";
    Resources.PushBlock push = resources.push();
    if (push != null) {
      at(last(push.type()), Anchor.WHOLE);
      long end =
          roundUp(
              (long) push.offset() + Layout.STD430.offset(push.type(), push.type().childCount()),
              4);
      require(
          CheckProblem.PUSH_SIZE,
          Limit.PUSH_BYTES,
          end,
          "bytes of push constants",
          "Take @Push off the components that change least often.");
    }
    Resources.UniformBlock uniforms = resources.uniforms();
    if (uniforms != null) {
      at(last(uniforms.type()), Anchor.WHOLE);
      require(
          CheckProblem.UNIFORM_SIZE,
          Limit.UNIFORM_BYTES,
          Layout.STD140.size(uniforms.type()),
          "bytes of uniforms",
          "Every array element takes at least 16 bytes there. Move large arrays to a storage.");
      at("", Anchor.WHOLE);
      set(uniforms.set());
    }
    for (int i = 0; i < resources.storages().size(); i++) {
      at(resources.storages().get(i).name(), Anchor.WHOLE);
      set(resources.storages().get(i).set());
      if (i == profile.get(Limit.STORAGES, -1)) {
        require(
            CheckProblem.DESCRIPTOR_COUNT,
            Limit.STORAGES,
            resources.storages().size(),
            "storages",
            "Put several in one." + hint);
      }
    }
    long textures = resources.textures().stream().mapToLong(Resources.TextureBinding::count).sum();
    for (Resources.TextureBinding texture : resources.textures()) {
      at(texture.name(), Anchor.WHOLE);
      set(texture.set());
    }
    for (Limit limit : List.of(Limit.SAMPLERS, Limit.SAMPLED_IMAGES)) {
      require(
          CheckProblem.DESCRIPTOR_COUNT,
          limit,
          textures,
          "textures",
          "Use the layers of a Texture2DArray." + hint);
    }
  }

  private void set(int set) {
    require(
        CheckProblem.SET_COUNT,
        Limit.SETS,
        set + 1L,
        "descriptor sets",
        "Give @Binding a lower set.");
  }

  private static String last(DataType.Struct block) {
    return block.members().get(block.childCount() - 1).name();
  }

  private static long roundUp(long value, long multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }
}
