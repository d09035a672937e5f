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
import io.meshwright.dsl.Flat;
import io.meshwright.dsl.NoPerspective;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.math.Vec4;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;

/** Flattens a vertex or per-primitive record into varyings, a location for each. */
final class VaryingReader {
  /** Twice what any device has; it bounds the work before the limits are checked. */
  private static final int MAX_LOCATIONS = 64;

  private final Classes classes;
  private final List<Varying> members = new ArrayList<>();
  private int nextLocation;

  private VaryingReader(Classes classes, int firstLocation) {
    this.classes = classes;
    nextLocation = firstLocation;
  }

  /** Returns the varyings of a record, with locations from 0. */
  static Varyings read(Classes classes, DataType type) {
    VaryingReader reader = new VaryingReader(classes, 0);
    if (type instanceof DataType.Struct struct) {
      reader.struct(struct, "", Interpolation.SMOOTH);
    } else {
      reader.leaf(type, "value", Interpolation.SMOOTH);
    }
    return new Varyings(type, reader.members);
  }

  /** Returns per-primitive varyings: flat, and at the locations after those of the vertex. */
  static Varyings after(Varyings vertex, Varyings primitive) {
    int first = (int) vertex.members().stream().filter(member -> member.location() >= 0).count();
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

  static long positions(Varyings varyings) {
    return varyings.members().stream().filter(member -> member.role() == Role.POSITION).count();
  }

  private void struct(DataType.Struct struct, String prefix, Interpolation inherited) {
    List<Field> fields = classes.fields(Names.internal(struct.className()));
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Annotations annotations = field.annotations();
      if (annotations.has(Position.class)) {
        if (!field.type().equals(Type.getType(Vec4.class))) {
          throw misplaced("Position", field, "it is not a Vec4");
        }
        members.add(
            new Varying(
                prefix + field.name(), struct.child(i), Role.POSITION, -1, Interpolation.SMOOTH));
        continue;
      }
      if (annotations.has(Flat.class) && annotations.has(NoPerspective.class)) {
        throw misplaced("NoPerspective", field, "it is also @Flat");
      }
      Interpolation interpolation =
          annotations.has(Flat.class)
              ? Interpolation.FLAT
              : annotations.has(NoPerspective.class) ? Interpolation.NO_PERSPECTIVE : inherited;
      member(field, struct.child(i), prefix + field.name(), interpolation);
    }
  }

  private void member(Field field, DataType type, String name, Interpolation interpolation) {
    if (type instanceof DataType.Struct struct) {
      struct(struct, name + ".", interpolation);
    } else if (type instanceof DataType.Array array) {
      for (int i = 0; i < array.length(); i++) {
        member(field, array.element(), name + "[" + i + "]", interpolation);
      }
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
      leaf(type, name, interpolation);
    }
  }

  private void leaf(DataType type, String name, Interpolation interpolation) {
    boolean isFloat =
        (type instanceof DataType.Vector vector ? vector.component() : type) == Scalar.FLOAT;
    members.add(
        new Varying(
            name,
            isFloat || type instanceof DataType.Vector ? type : Scalar.INT,
            Role.USER,
            nextLocation++,
            isFloat ? interpolation : Interpolation.FLAT));
  }

  private static CompileException misplaced(String annotation, Field field, String reason) {
    return new CompileException(
        ShaderProblem.MISPLACED_ANNOTATION,
        field.location(),
        Anchor.WHOLE,
        annotation,
        field.describe(),
        reason);
  }
}
