package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Annotations;
import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varying.Interpolation;
import io.meshwright.compiler.reflection.Varying.Role;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.dsl.ClipDistance;
import io.meshwright.dsl.CullDistance;
import io.meshwright.dsl.CullPrimitive;
import io.meshwright.dsl.Flat;
import io.meshwright.dsl.Layer;
import io.meshwright.dsl.NoPerspective;
import io.meshwright.dsl.PointSize;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.PrimitiveId;
import io.meshwright.dsl.ViewportIndex;
import io.meshwright.dsl.ViewportMask;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Flattens a vertex or per-primitive record into varyings: built-ins, and one for each location.
 */
final class VaryingReader {
  /** Twice what any device has; it bounds the work before the limits are checked. */
  private static final int MAX_LOCATIONS = 64;

  /** Vulkan's least maxCombinedClipAndCullDistances, and that of every known device. */
  private static final int MAX_DISTANCES = 8;

  /** An annotation that makes a component a built-in, and the type that it asks for. */
  private record Marker(Class<?> annotation, Role role, DataType type, String typeName) {}

  private static final List<Marker> MARKERS =
      List.of(
          new Marker(Position.class, Role.POSITION, DataType.Vector.VEC4, "a Vec4"),
          new Marker(PointSize.class, Role.POINT_SIZE, Scalar.FLOAT, "a float"),
          new Marker(
              ClipDistance.class,
              Role.CLIP_DISTANCE,
              Scalar.FLOAT,
              "a float or an array of floats"),
          new Marker(
              CullDistance.class,
              Role.CULL_DISTANCE,
              Scalar.FLOAT,
              "a float or an array of floats"),
          new Marker(PrimitiveId.class, Role.PRIMITIVE_ID, Scalar.INT, "an int"),
          new Marker(Layer.class, Role.LAYER, Scalar.INT, "an int"),
          new Marker(ViewportIndex.class, Role.VIEWPORT_INDEX, Scalar.INT, "an int"),
          new Marker(ViewportMask.class, Role.VIEWPORT_MASK, Scalar.INT, "an int"),
          new Marker(CullPrimitive.class, Role.CULL_PRIMITIVE, Scalar.BOOLEAN, "a boolean"));

  private final Classes classes;
  private final List<Varying> members = new ArrayList<>();
  private final Map<Field, Marker> builtIns = new LinkedHashMap<>();
  private int nextLocation;

  private VaryingReader(Classes classes) {
    this.classes = classes;
  }

  /** Returns the varyings of a record, with locations from 0. One with a position is a vertex. */
  static Varyings read(Classes classes, DataType type) {
    VaryingReader reader = new VaryingReader(classes);
    if (type instanceof DataType.Struct struct) {
      reader.struct(struct, "", Interpolation.SMOOTH);
    } else {
      reader.leaf(type, "value", Role.USER, Interpolation.SMOOTH);
    }
    Varyings varyings = new Varyings(type, reader.members);
    boolean vertex = varyings.count(Role.POSITION) > 0;
    reader.builtIns.forEach(
        (field, marker) -> {
          if (marker.role().isPerVertex() != vertex) {
            throw misplaced(
                marker.annotation(),
                field,
                vertex
                    ? "it belongs in the per-primitive record"
                    : "it belongs in the vertex record, beside the @Position");
          } else if (marker.role() == Role.VIEWPORT_MASK
              && varyings.count(Role.VIEWPORT_INDEX) + varyings.count(Role.CULL_PRIMITIVE) > 0) {
            throw misplaced(
                marker.annotation(),
                field,
                "a mask does the work of the @ViewportIndex or @CullPrimitive beside it");
          }
        });
    return varyings;
  }

  /** Returns per-primitive varyings: flat, and at the locations after those of the vertex. */
  static Varyings after(Varyings vertex, Varyings primitive) {
    int first = vertex.count(Role.USER);
    return new Varyings(
        primitive.type(),
        primitive.members().stream()
            .map(
                member ->
                    new Varying(
                        member.name(),
                        member.type(),
                        member.role(),
                        member.location() < 0 ? -1 : first + member.location(),
                        Interpolation.FLAT))
            .toList());
  }

  private void struct(DataType.Struct struct, String prefix, Interpolation inherited) {
    List<Field> fields = classes.fields(Names.internal(struct.className()));
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Annotations annotations = field.annotations();
      List<Class<?>> marks =
          Stream.concat(
                  MARKERS.stream().<Class<?>>map(Marker::annotation),
                  Stream.of(Flat.class, NoPerspective.class))
              .filter(annotations::has)
              .toList();
      if (marks.size() > 1) {
        throw misplaced(marks.get(1), field, "it is also @" + marks.get(0).getSimpleName());
      }
      Marker marker =
          MARKERS.stream()
              .filter(candidate -> annotations.has(candidate.annotation()))
              .findFirst()
              .orElse(null);
      if (marker != null) {
        builtIn(field, marker, struct.child(i), prefix + field.name());
      } else {
        member(
            field,
            struct.child(i),
            prefix + field.name(),
            annotations.has(Flat.class)
                ? Interpolation.FLAT
                : annotations.has(NoPerspective.class) ? Interpolation.NO_PERSPECTIVE : inherited);
      }
    }
  }

  private void builtIn(Field field, Marker marker, DataType type, String name) {
    Role role = marker.role();
    if (role.isDistance() && type instanceof DataType.Array array) {
      IntStream.range(0, array.length())
          .forEach(i -> builtIn(field, marker, array.element(), name + "[" + i + "]"));
      return;
    } else if (!type.equals(marker.type())) {
      throw misplaced(marker.annotation(), field, "it is not " + marker.typeName());
    } else if (role.isDistance()
        && members.stream().filter(member -> member.role().isDistance()).count() == MAX_DISTANCES) {
      throw misplaced(
          marker.annotation(),
          field,
          "a vertex has at most " + MAX_DISTANCES + " clip and cull distances");
    } else if (!role.isDistance()
        && role != Role.POSITION
        && members.stream().anyMatch(member -> member.role() == role)) {
      throw misplaced(marker.annotation(), field, "the record has one already");
    }
    builtIns.put(field, marker);
    leaf(type, name, role, Interpolation.SMOOTH);
  }

  private void member(Field field, DataType type, String name, Interpolation interpolation) {
    if (type instanceof DataType.Struct struct) {
      struct(struct, name + ".", interpolation);
    } else if (type instanceof DataType.Array array) {
      IntStream.range(0, array.length())
          .forEach(i -> member(field, array.element(), name + "[" + i + "]", interpolation));
    } else if (type == Scalar.LONG || type == Scalar.DOUBLE) {
      throw new CompileException(
          ShaderProblem.VARYING_TYPE,
          field.location(),
          Anchor.WHOLE,
          field.describe(),
          "64-bit numbers cannot; use floats, or two ints");
    } else if (nextLocation == MAX_LOCATIONS) {
      throw new CompileException(
          ShaderProblem.VARYING_TYPE,
          field.location(),
          Anchor.WHOLE,
          field.describe(),
          "each scalar and vector takes a location, and no device has more than " + MAX_LOCATIONS);
    } else {
      leaf(type, name, Role.USER, interpolation);
    }
  }

  private void leaf(DataType type, String name, Role role, Interpolation interpolation) {
    DataType wide = DataTypes.widen(type);
    boolean isFloat =
        (wide instanceof DataType.Vector vector ? vector.component() : wide) == Scalar.FLOAT;
    members.add(
        new Varying(
            name,
            wide,
            role,
            role == Role.USER ? nextLocation++ : -1,
            isFloat ? interpolation : Interpolation.FLAT));
  }

  private static CompileException misplaced(Class<?> annotation, Field field, String reason) {
    return new CompileException(
        ShaderProblem.MISPLACED_ANNOTATION,
        field.location(),
        Anchor.WHOLE,
        annotation.getSimpleName(),
        field.describe(),
        reason);
  }
}
