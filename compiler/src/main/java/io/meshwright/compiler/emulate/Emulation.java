package io.meshwright.compiler.emulate;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Verifier;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Variant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Makes the forms of a shader that run without mesh shaders. */
public final class Emulation {
  private Emulation() {}

  /** Returns the forms that a shader needs, which may be none. */
  public static Map<Variant, Shader> forms(Shader plain) {
    Reflection reflection = plain.reflection();
    Map<Variant, Shader> forms = new EnumMap<>(Variant.class);
    if (reflection.stage() == Stage.TASK || reflection.stage() == Stage.MESH) {
      forms.put(Variant.EMULATED, ComputeLowering.run(plain));
    }
    if (reflection.stage() == Stage.MESH) {
      forms.put(Variant.EMULATED_VERTEX, VertexFetch.generate(reflection));
    }
    if (reflection.stage() == Stage.FRAGMENT && reflection.perPrimitive() != null) {
      forms.put(Variant.EMULATED, fragment(plain));
    }
    forms.values().forEach(Verifier::verify);
    return forms;
  }

  private static Shader fragment(Shader plain) {
    Reflection reflection = plain.reflection();
    return new Shader(
        Interfaces.fragment(reflection),
        plain.tables(),
        Flow.rewrite(
            plain.body(),
            stmt ->
                List.of(
                    stmt instanceof Stmt.Let let
                            && let.expr() instanceof Expr.Load load
                            && load.place().memory().space() == Memory.Space.PRIMITIVE_INPUT
                        ? new Stmt.Let(
                            let.target(),
                            new Expr.Load(ofVertex(reflection, load.place())),
                            let.location())
                        : stmt)));
  }

  /** Returns the flat input of the vertex that stands for an input of the primitive. */
  private static Place ofVertex(Reflection plain, Place place) {
    Memory memory = place.memory();
    long before =
        Interfaces.perPrimitive(plain).subList(0, memory.index()).stream()
            .filter(Interfaces::isPassed)
            .count();
    int index = requireNonNull(plain.perVertex()).members().size() + (int) before;
    return new Place(
        new Memory(Memory.Space.VERTEX_INPUT, index, memory.name(), memory.type()), place.path());
  }
}
