package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Markdown table, printed row by row as it is measured. */
final class Table {
  private final PrintWriter out;

  /** Prints a line that says what the table shows, and the heads of its columns. */
  Table(PrintWriter out, String caption, String... heads) {
    this.out = out;
    out.println();
    out.println(caption);
    out.println();
    row(heads);
    out.println("|---".repeat(heads.length) + "|");
  }

  void row(String... cells) {
    out.println(
        Stream.of(cells)
            .map(cell -> cell.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String ratio(double ratio) {
    return String.format(Locale.ROOT, "**%.2f**", ratio);
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
