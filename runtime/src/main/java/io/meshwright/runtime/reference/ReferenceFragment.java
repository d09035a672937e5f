package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a fragment shader. */
final class ReferenceFragment implements FragmentKernel {

  private final EntryPoint entry;
  private final FragmentResult result;

  /** Each gives one argument of {@code main}. */
  private final List<Function<Pixel, Object>> inputs = new ArrayList<>();

  /** Present if the fragments come in quads. */
  private final @Nullable Scheduler scheduler;

  private int view;

  ReferenceFragment(ShaderCode code, boolean quads) {
    entry = new EntryPoint(code, null);
    result = new FragmentResult(entry);
    scheduler = quads ? new Scheduler(code.type().getSimpleName(), Quad.SIZE, Quad.SIZE) : null;
    VaryingCodec vertex = codec(code.reflection().perVertex(), entry);
    VaryingCodec primitive = codec(code.reflection().perPrimitive(), entry);
    for (Parameter parameter : entry.parameters()) {
      if (parameter.getType() == FragmentInvocation.class) {
        inputs.add(pixel -> pixel);
      } else if (vertex != null && parameter.getType() == vertex.type()) {
        inputs.add(
            pixel ->
                vertex.read(
                    (member, part) -> pixel.fragments().vertexValue(pixel.index(), member, part)));
      } else if (primitive != null && parameter.getType() == primitive.type()) {
        inputs.add(
            pixel ->
                primitive.read(
                    (member, part) ->
                        pixel.fragments().primitiveValue(pixel.index(), member, part)));
      } else {
        throw EntryPoint.outOfDate(code.type());
      }
    }
  }

  private static @Nullable VaryingCodec codec(@Nullable Varyings varyings, EntryPoint entry) {
    return varyings == null ? null : new VaryingCodec(varyings, entry);
  }

  @Override
  public void setView(int view) {
    this.view = view;
  }

  @Override
  public void bind(StageBindings bindings) {
    entry.bind(bindings);
  }

  @Override
  public void unbind() {
    entry.unbind();
    if (scheduler != null) {
      scheduler.stop();
    }
  }

  @Override
  public void run(Fragments fragments) {
    if (scheduler != null) {
      for (int first = 0; first < fragments.count(); first += Quad.SIZE) {
        new Quad(scheduler, fragments, first, view).run(entry, this::shade);
      }
      return;
    }
    for (int i = 0; i < fragments.count(); i++) {
      Pixel pixel = new Pixel(fragments, i, view, null);
      try {
        shade(pixel);
      } catch (Throwable thrown) {
        throw entry.fault(pixel.place(), thrown.toString(), thrown);
      }
    }
  }

  private void shade(Pixel pixel) throws Throwable {
    Object[] arguments = new Object[inputs.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = inputs.get(i).apply(pixel);
    }
    Quads.enter(pixel);
    try {
      Object value = entry.call(arguments);
      if (entry.resultType() != void.class && !pixel.fragments().isDiscarded(pixel.index())) {
        result.write(requireNonNull(value, "main returned null"), pixel);
      }
    } finally {
      Quads.leave();
    }
  }
}
