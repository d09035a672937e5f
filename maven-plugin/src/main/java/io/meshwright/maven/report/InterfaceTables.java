package io.meshwright.maven.report;

import static io.meshwright.maven.report.Html.html;
import static io.meshwright.maven.report.Html.number;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts of the page that show a shader's bindings, varyings and memory layouts. */
final class InterfaceTables {
  /** A member, by its path from the outermost type. */
  private record Span(String name, DataType type, int offset, int size) {}

  private final List<Html> bindings = new ArrayList<>();
  private final List<Html> layouts = new ArrayList<>();

  private InterfaceTables() {}

  static List<Html> of(Reflection shader) {
    InterfaceTables tables = new InterfaceTables();
    tables.resources(shader.resources());
    if (shader.payload() != null) {
      tables.layout(
          "Payload", shader.payload(), Layout.STD430, Layout.STD430.size(shader.payload()));
    }
    shader
        .shared()
        .forEach(type -> tables.layout("Shared", type, Layout.STD430, Layout.STD430.size(type)));
    List<Html> parts = new ArrayList<>();
    if (!tables.bindings.isEmpty()) {
      parts.add(html("h3", "Bindings"));
      parts.add(Html.table(tables.bindings, "Name", "Kind", "Type", "#Set", "#Binding"));
    }
    if (!tables.layouts.isEmpty()) {
      parts.add(html("h3", "Layouts"));
      parts.add(html("div.cards", tables.layouts));
    }
    List<Html> varyings = new ArrayList<>();
    varyings(varyings, "vertex", shader.perVertex());
    varyings(varyings, "primitive", shader.perPrimitive());
    if (!varyings.isEmpty()) {
      parts.add(html("h3", "Varyings"));
      parts.add(Html.table(varyings, "Name", "Per", "Type", "Interpolation", "#Location"));
    }
    return parts;
  }

  private void resources(Resources resources) {
    Resources.UniformBlock uniforms = resources.uniforms();
    if (uniforms != null) {
      binding(names(uniforms.type()), "uniform buffer", "–", uniforms.set(), uniforms.binding());
      layout("Uniforms", uniforms.type(), Layout.STD140, Layout.STD140.size(uniforms.type()));
    }
    Resources.PushBlock push = resources.push();
    if (push != null) {
      binding(names(push.type()), "push constants, from byte " + push.offset(), "–", "–", "–");
      layout("Push constants", push.type(), Layout.STD430, Layout.STD430.size(push.type()));
    }
    for (Resources.StorageBinding storage : resources.storages()) {
      binding(
          storage.name(),
          storage.written() ? "storage, written" : "storage, read only",
          name(storage.element()) + "[]",
          storage.set(),
          storage.binding());
      if (!(storage.element() instanceof DataType.Scalar)) {
        layout("Each of " + storage.name(), storage.element(), storage.layout(), storage.stride());
      }
    }
    for (Resources.TextureBinding texture : resources.textures()) {
      binding(
          texture.name(),
          "texture",
          word(texture.kind()) + (texture.arrayed() ? "[" + texture.count() + "]" : ""),
          texture.set(),
          texture.binding());
    }
    for (int id = 0; id < resources.specialized().size(); id++) {
      DataType.Member constant = resources.specialized().get(id);
      binding(constant.name(), "specialization constant " + id, name(constant.type()), "–", "–");
    }
  }

  private void binding(String name, String kind, String type, Object set, Object binding) {
    bindings.add(
        html(
            "tr",
            html("td.name", name),
            html("td", kind),
            html("td.name", type),
            html("td.number", set),
            html("td.number", binding)));
  }

  private static void varyings(List<Html> rows, String per, @Nullable Varyings varyings) {
    for (Varying varying : varyings == null ? List.<Varying>of() : varyings.members()) {
      boolean builtIn = varying.location() < 0;
      rows.add(
          html(
              "tr",
              html("td.name", varying.name()),
              html("td", per),
              html("td.name", name(varying.type())),
              html("td", builtIn ? "–" : word(varying.interpolation())),
              html("td.number", builtIn ? word(varying.role()) : varying.location())));
    }
  }

  /** Adds a card with a strip of the bytes, in which padding shows as hatching. */
  private void layout(String title, DataType type, Layout layout, int size) {
    List<Span> spans = new ArrayList<>();
    flatten(spans, "", type, 0, layout);
    Html strip = html("div.strip");
    List<Html> rows = new ArrayList<>();
    int end = 0;
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      padding(strip, rows, end, span.offset());
      strip.add(
          html("i.c" + i % 6).with("style", "flex-grow:" + span.size()).with("title", span.name()));
      rows.add(
          html(
              "tr",
              html("td.name", html("span.key.c" + i % 6), span.name()),
              html("td.name", name(span.type())),
              html("td.number", number(span.offset())),
              html("td.number", number(span.size()))));
      end = span.offset() + span.size();
    }
    padding(strip, rows, end, size);
    layouts.add(
        html(
            "div.card",
            html(
                "h4",
                title,
                html("small", name(type), " · ", word(layout), " · ", number(size), " bytes")),
            strip,
            Html.table(rows, "Member", "Type", "#Offset", "#Bytes")));
  }

  private static void padding(Html strip, List<Html> rows, int from, int to) {
    if (to > from) {
      strip.add(
          html("i.padding").with("style", "flex-grow:" + (to - from)).with("title", "padding"));
      rows.add(
          html(
              "tr.absent",
              html("td", html("span.key.padding"), "padding"),
              html("td"),
              html("td.number", number(from)),
              html("td.number", number(to - from))));
    }
  }

  /**
   * The user's records are opened. Arrays and the library's own types, such as matrices, are not.
   */
  private static void flatten(
      List<Span> spans, String path, DataType type, int offset, Layout layout) {
    if (type instanceof DataType.Struct struct
        && !type.className().matches("(io\\.meshwright\\.dsl|java)\\..*")) {
      for (int i = 0; i < struct.childCount(); i++) {
        String member = (path.isEmpty() ? "" : path + ".") + struct.members().get(i).name();
        flatten(spans, member, struct.child(i), offset + layout.offset(struct, i), layout);
      }
    } else {
      spans.add(new Span(path.isEmpty() ? "value" : path, type, offset, layout.size(type)));
    }
  }

  private static String names(DataType.Struct block) {
    return block.members().stream().map(DataType.Member::name).collect(Collectors.joining(", "));
  }

  private static String name(DataType type) {
    if (type instanceof DataType.Array array) {
      String element = name(array.element());
      int dimensions = element.contains("[") ? element.indexOf('[') : element.length();
      return element.substring(0, dimensions)
          + "["
          + array.length()
          + "]"
          + element.substring(dimensions);
    }
    return type instanceof DataType.Scalar scalar ? word(scalar) : Names.simple(type.className());
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
