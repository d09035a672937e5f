package io.meshwright.compiler.emulate;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varying.Interpolation;
import io.meshwright.compiler.reflection.Varying.Role;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The reflections of the emulated forms of a shader. They are part of the stored format. In each
 * that has the hidden storage, it is the last storage.
 */
public final class Interfaces {
  /**
   * The vertex shader's binding in {@link Steering#SET}. It is built without knowing the fragment
   * shader, so it keeps away from the numbers that people pick.
   */
  public static final int VERTEX_BINDING = 117;

  /** What a mesh shader's outputs need, and so the vertex shader in its place. */
  private static final Set<Feature> OUTPUT_FEATURES =
      EnumSet.of(
          Feature.MULTIVIEW,
          Feature.LARGE_POINTS,
          Feature.CLIP_DISTANCE,
          Feature.CULL_DISTANCE,
          Feature.OUTPUT_LAYER,
          Feature.OUTPUT_VIEWPORT,
          Feature.MULTI_VIEWPORT);

  /** The built-ins of a primitive that a fragment shader may read. They pass as varyings. */
  private static final Set<Role> READABLE =
      EnumSet.of(Role.PRIMITIVE_ID, Role.LAYER, Role.VIEWPORT_INDEX);

  private Interfaces() {}

  /** Returns the reflection of a task or mesh shader as {@link Variant#EMULATED}. */
  public static Reflection compute(Reflection plain) {
    List<StorageBinding> storages = new ArrayList<>(plain.resources().storages());
    storages.add(scratch(Steering.freeBinding(plain.resources()), true));
    Set<Feature> features = new HashSet<>(plain.features());
    features.removeAll(OUTPUT_FEATURES);
    features.remove(Feature.DRAW_INDEX);
    if (plain.payload() != null && holdsDouble(plain.payload())) {
      features.add(Feature.INT64);
    }
    return new Reflection(
        plain.className(),
        Stage.COMPUTE,
        plain.workgroup(),
        null,
        plain.resources().withStorages(storages),
        null,
        plain.shared(),
        null,
        null,
        features);
  }

  private static boolean holdsDouble(DataType type) {
    return type == DataType.Scalar.DOUBLE
        || IntStream.range(0, type instanceof DataType.Array ? 1 : type.childCount())
            .anyMatch(i -> holdsDouble(type.child(i)));
  }

  /** Returns the reflection of a mesh shader's {@link Variant#EMULATED_VERTEX}. */
  public static Reflection vertex(Reflection mesh) {
    List<Varying> members = passed(mesh);
    for (Varying member : perPrimitive(mesh)) {
      Role role = member.role() == Role.VIEWPORT_MASK ? Role.VIEWPORT_INDEX : member.role();
      if (role == Role.LAYER || role == Role.VIEWPORT_INDEX) {
        members.add(new Varying(member.name(), member.type(), role, -1, Interpolation.FLAT));
      }
    }
    Set<Feature> features = new HashSet<>(mesh.features());
    features.retainAll(OUTPUT_FEATURES);
    return new Reflection(
        mesh.className(),
        Stage.VERTEX,
        Workgroup.SINGLE,
        null,
        new Resources(null, null, List.of(scratch(VERTEX_BINDING, false))),
        null,
        List.of(),
        new Varyings(requireNonNull(mesh.perVertex()).type(), members),
        null,
        features);
  }

  /** Returns the reflection of a fragment shader as {@link Variant#EMULATED}. */
  public static Reflection fragment(Reflection plain) {
    Set<Feature> features = new HashSet<>(plain.features());
    features.removeAll(
        Set.of(Feature.GEOMETRY_SHADER, Feature.MULTI_VIEWPORT, Feature.OUTPUT_VIEWPORT));
    return plain
        .withVaryings(new Varyings(requireNonNull(plain.perVertex()).type(), passed(plain)), null)
        .with(plain.resources(), plain.fragment(), features);
  }

  private static StorageBinding scratch(int binding, boolean written) {
    return new StorageBinding(
        "scratch", Steering.SET, binding, DataType.Scalar.INT, Layout.STD430, written);
  }

  static List<Varying> perPrimitive(Reflection plain) {
    return plain.perPrimitive() == null ? List.of() : plain.perPrimitive().members();
  }

  /** Returns whether a member of a per-primitive record reaches the fragment shader. */
  static boolean isPassed(Varying member) {
    return member.role() == Role.USER || READABLE.contains(member.role());
  }

  /** Returns the members of the vertex, then those of the primitive that are passed, all flat. */
  private static List<Varying> passed(Reflection plain) {
    Varyings vertex = requireNonNull(plain.perVertex());
    List<Varying> members = new ArrayList<>(vertex.members());
    int location = vertex.count(Role.USER);
    for (Varying member : perPrimitive(plain)) {
      if (isPassed(member)) {
        members.add(
            new Varying(member.name(), member.type(), Role.USER, location++, Interpolation.FLAT));
      }
    }
    return members;
  }
}
