package io.meshwright.examples.model;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a text model as lines of words, whatever its encoding, line ends and spacing. */
final class Words implements Closeable {
  private static final Pattern SPACE = Pattern.compile("[\\h\\f\\x1a\\ufeff\\u200b]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  /** How C libraries print what is not a finite number. */
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(nan.*|inf(inity)?|1[.,]#.*)");

  /** A comment, but not the sign in Microsoft's 1.#IND. */
  private static final Pattern COMMENT = Pattern.compile("(?<!1[.,])#");

  private final BufferedReader in;
  private int line;

  Words(Source source) throws IOException {
    in = source.text();
  }

  /** Returns the words of the next line that has any, or none at the end of the file. */
  List<String> next() throws IOException {
    List<String> words = new ArrayList<>();
    for (String text = in.readLine(); text != null; text = in.readLine()) {
      line++;
      if (text.indexOf('\0') >= 0) {
        throw bad(
            "holds zero bytes, which text does not; the file is damaged or of another format");
      }
      if (text.indexOf('#') >= 0) {
        text = COMMENT.split(text, 2)[0];
      }
      for (String word : SPACE.split(text, -1)) {
        if (!word.isEmpty()) {
          words.add(word);
        }
      }
      if (!words.isEmpty() && !continues(words)) {
        break;
      }
    }
    return words;
  }

  /** Takes off the backslash that joins a line of numbers to the next. In a name it is a path's. */
  private static boolean continues(List<String> words) {
    String last = words.get(words.size() - 1);
    if (!last.endsWith("\\") || !Set.of("v", "vn", "f").contains(words.get(0))) {
      return false;
    }
    words.remove(words.size() - 1);
    if (last.length() > 1) {
      words.add(last.substring(0, last.length() - 1));
    }
    return true;
  }

  /** Returns a number, or NaN for what an exporter writes in place of one. */
  double number(String word) {
    if (NUMBER.matcher(word).matches()) {
      // These formats have no thousands separator, so a comma is an exporter's decimal comma.
      return Double.parseDouble(word.replace(',', '.'));
    } else if (NOT_FINITE.matcher(word).matches()) {
      return Double.NaN;
    }
    throw bad("has '" + word + "' where a number belongs");
  }

  /** Returns the three numbers after a line's keyword. */
  double[] triple(List<String> words, boolean finite) {
    if (words.size() < 4) {
      throw bad("needs three numbers, with spaces between them");
    }
    double[] values = new double[3];
    for (int i = 0; i < 3; i++) {
      values[i] = number(words.get(i + 1));
      if (finite && !Float.isFinite((float) values[i])) {
        throw bad("has '" + words.get(i + 1) + "' where a finite number belongs");
      }
    }
    return values;
  }

  /** Returns the refusal of the line that was read last. */
  IllegalArgumentException bad(String what) {
    return new IllegalArgumentException("line " + line + " " + what + ".");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
