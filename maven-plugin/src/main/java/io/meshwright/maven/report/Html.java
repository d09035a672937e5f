package io.meshwright.maven.report;

import java.util.List;
import java.util.Locale;

/** An element under construction. Children and attributes that are not elements become text. */
final class Html {
  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  private Html(String tag) {
    this.tag = tag;
  }

  /** Returns an element. Classes may follow its tag, as in {@code td.number}. */
  static Html html(String tagAndClasses, Object... children) {
    String[] parts = tagAndClasses.split("\\.", 2);
    Html element = new Html(parts[0]);
    return (parts.length == 1 ? element : element.with("class", parts[1].replace('.', ' ')))
        .add(children);
  }

  /** Returns a table with a row of headings. A heading that starts with # is over numbers. */
  static Html table(List<Html> rows, String... headings) {
    Html head = html("tr");
    for (String heading : headings) {
      head.add(
          heading.startsWith("#") ? html("th.number", heading.substring(1)) : html("th", heading));
    }
    return html("div.scroll", html("table", html("thead", head), html("tbody", rows)));
  }

  static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  Html with(String attribute, String value) {
    attributes.append(' ').append(attribute).append("=\"").append(escape(value)).append('"');
    return this;
  }

  Html add(Object... children) {
    for (Object child : children) {
      if (child instanceof List<?> list) {
        add(list.toArray());
      } else {
        content.append(child instanceof Html ? child.toString() : escape(child.toString()));
      }
    }
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return "<" + tag + attributes + ">" + content + "</" + tag + ">";
  }
}
