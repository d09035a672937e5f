package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.Depth;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

/** Takes apart what a fragment shader returns: a colour, or a record of colours and a depth. */
final class FragmentResult {
  private record Part(String name, VarHandle field, boolean isDepth) {}

  private final List<Part> parts = new ArrayList<>();

  FragmentResult(EntryPoint entry) {
    Class<?> type = entry.resultType();
    if (type == Vec4.class || !type.isRecord()) {
      return;
    }
    for (RecordComponent component : type.getRecordComponents()) {
      try {
        // The other back ends read the field too, whatever an accessor does.
        Field field = type.getDeclaredField(component.getName());
        parts.add(
            new Part(
                type.getSimpleName() + "." + field.getName(),
                entry.access().privateLookup(type).unreflectVarHandle(field),
                field.isAnnotationPresent(Depth.class)));
      } catch (ReflectiveOperationException e) {
        throw Access.mustOpen(type);
      }
    }
  }

  /** Sets the outputs of {@code pixel}. */
  void write(Object result, Pixel pixel) {
    if (result instanceof Vec4 color) {
      setColor(pixel, 0, color);
    }
    int colors = 0;
    for (Part part : parts) {
      Object value = requireNonNull(part.field.get(result), () -> part.name + " is null");
      if (part.isDepth) {
        pixel.fragments().setDepth(pixel.index(), Math.min(Math.max((Float) value, 0), 1));
      } else {
        setColor(pixel, colors++, (Vec4) value);
      }
    }
  }

  private static void setColor(Pixel pixel, int attachment, Vec4 color) {
    Fragments fragments = pixel.fragments();
    fragments.setColor(pixel.index(), attachment, 0, color.x());
    fragments.setColor(pixel.index(), attachment, 1, color.y());
    fragments.setColor(pixel.index(), attachment, 2, color.z());
    fragments.setColor(pixel.index(), attachment, 3, color.w());
  }
}
