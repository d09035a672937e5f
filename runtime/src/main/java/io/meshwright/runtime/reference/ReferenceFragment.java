package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a fragment shader. */
final class ReferenceFragment implements FragmentKernel {

  /** Gives one argument of {@code main}. */
  @FunctionalInterface
  private interface Input {
    Object at(Fragments fragments, int index);
  }

  private final EntryPoint entry;
  private final List<Input> inputs = new ArrayList<>();

  ReferenceFragment(ShaderCode code) {
    entry = new EntryPoint(code);
    VaryingCodec vertex = codec(code.reflection().perVertex(), entry);
    VaryingCodec primitive = codec(code.reflection().perPrimitive(), entry);
    for (Parameter parameter : entry.parameters()) {
      if (vertex != null && parameter.getType() == vertex.type()) {
        inputs.add((all, i) -> vertex.read((member, part) -> all.vertexValue(i, member, part)));
      } else if (primitive != null && parameter.getType() == primitive.type()) {
        inputs.add(
            (all, i) -> primitive.read((member, part) -> all.primitiveValue(i, member, part)));
      } else {
        throw EntryPoint.outOfDate(code.type());
      }
    }
  }

  private static @Nullable VaryingCodec codec(@Nullable Varyings varyings, EntryPoint entry) {
    return varyings == null ? null : new VaryingCodec(varyings, entry);
  }

  @Override
  public void bind(StageBindings bindings) {
    entry.bind(bindings);
  }

  @Override
  public void unbind() {
    entry.unbind();
  }

  @Override
  public void run(Fragments fragments) {
    for (int i = 0; i < fragments.count(); i++) {
      Vec4 color = shade(fragments, i);
      fragments.setColor(i, 0, color.x());
      fragments.setColor(i, 1, color.y());
      fragments.setColor(i, 2, color.z());
      fragments.setColor(i, 3, color.w());
    }
  }

  private Vec4 shade(Fragments fragments, int index) {
    try {
      Object[] arguments = new Object[inputs.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = inputs.get(i).at(fragments, index);
      }
      return (Vec4) requireNonNull(entry.call(arguments), "main returned null");
    } catch (Throwable thrown) {
      int x = (int) fragments.position(index, 0);
      int y = (int) fragments.position(index, 1);
      throw entry.fault("at pixel (" + x + ", " + y + ")", thrown.toString(), thrown);
    }
  }
}
