package io.meshwright.runtime.reload;

import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.runtime.DeviceException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the running program's own code relies on in a shader. All else follows from the body and may
 * change: which storages it writes, its features, its shared memory, whether it discards.
 */
final class Interfaces {
  private record Part(String name, Function<Reflection, @Nullable Object> value) {}

  private static final List<Part> PARTS =
      List.of(
          new Part("stage", Reflection::stage),
          new Part("components", shader -> components(shader.resources())),
          new Part("workgroup size", Reflection::workgroup),
          new Part("output mode or limits", Reflection::mesh),
          new Part("payload", Reflection::payload),
          new Part("vertex record", shader -> declared(shader.perVertex())),
          new Part("per-primitive record", shader -> declared(shader.perPrimitive())),
          new Part("number of colours", shader -> colors(shader.fragment())));

  private Interfaces() {}

  /** Throws {@link DeviceException}, naming the first part that differs. */
  static void requireSame(Reflection running, Reflection edited) {
    for (Part part : PARTS) {
      if (!Objects.equals(part.value.apply(running), part.value.apply(edited))) {
        throw new DeviceException(
            "The edit changes its " + part.name + ". Restart the program to use it.");
      }
    }
  }

  private static Resources components(Resources resources) {
    return resources.withStorages(
        resources.storages().stream().map(storage -> storage.withWritten(false)).toList());
  }

  private static List<?> declared(@Nullable Varyings varyings) {
    return varyings == null
        ? List.of()
        : List.of(varyings.type(), varyings.members().stream().map(Varying::forEachView).toList());
  }

  private static int colors(@Nullable FragmentOutputs outputs) {
    return outputs == null ? 0 : outputs.colors();
  }
}
