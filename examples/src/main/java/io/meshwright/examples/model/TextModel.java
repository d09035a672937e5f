package io.meshwright.examples.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites text models into the plain form that Assimp reads reliably. On its own it skips a line
 * that it does not understand, and one lost vertex shifts every index after it.
 */
final class TextModel {
  private static final Set<String> FORMATS = Set.of("obj", "off", "ply", "stl");
  private static final Pattern SPACE = Pattern.compile("[\\h\\f\\x1a]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

  private TextModel() {}

  /** Returns the text to give to Assimp, or null if Assimp should read the file itself. */
  static byte @Nullable [] clean(Path file, String format) throws IOException {
    if (!FORMATS.contains(format)) {
      return null;
    }
    Charset marked;
    try (InputStream in = Files.newInputStream(file)) {
      marked = markedCharset(Arrays.copyOf(in.readNBytes(4), 4));
    }
    boolean obj = format.equals("obj");
    if (marked == null && !obj) {
      return null;
    }
    // Only comments and names can be other than ASCII, so a wrong guess of UTF-8 does no harm.
    String text =
        new String(Files.readAllBytes(file), marked == null ? StandardCharsets.UTF_8 : marked)
            .replace("\ufeff", "");
    return (obj ? cleanObj(text) : text + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private static @Nullable Charset markedCharset(byte[] start) {
    int mark = ByteBuffer.wrap(start).getInt();
    if (mark == 0xfffe0000 || mark == 0x0000feff) {
      return Charset.forName("UTF-32");
    } else if (mark >>> 16 == 0xfffe || mark >>> 16 == 0xfeff) {
      return StandardCharsets.UTF_16;
    }
    return mark >>> 8 == 0xefbbbf ? StandardCharsets.UTF_8 : null;
  }

  /**
   * Keeps the positions, normals and faces. Positions become relative to the first, because Assimp
   * reads floats, which resolve only half a metre at a map coordinate of five million.
   */
  private static String cleanObj(String text) {
    if (text.indexOf('\0') >= 0) {
      throw new IllegalArgumentException(
          "it holds zero bytes, which OBJ text does not; save it as UTF-8.");
    }
    StringBuilder out = new StringBuilder("o model\n");
    double[] origin = null;
    boolean hasFaces = false;
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      StringBuilder line = new StringBuilder(withoutComment(lines.next()));
      number++;
      while (line.length() > 0 && line.charAt(line.length() - 1) == '\\' && lines.hasNext()) {
        line.setCharAt(line.length() - 1, ' ');
        line.append(withoutComment(lines.next()));
        number++;
      }
      String[] words = SPACE.matcher(line).replaceAll(" ").strip().split(" ", -1);
      switch (words[0]) {
        case "v" -> {
          double[] point = triple(words, number);
          origin = origin == null ? point : origin;
          append(out, "v", point[0] - origin[0], point[1] - origin[1], point[2] - origin[2]);
        }
        case "vn" -> {
          // Exporters write NaN for the normal of a face with no area; zero gets one made.
          boolean usable = Arrays.stream(words).skip(1).allMatch(NUMBER.asMatchPredicate());
          double[] normal = usable ? triple(words, number) : new double[3];
          append(out, "vn", normal[0], normal[1], normal[2]);
        }
        case "vt" -> out.append("vt 0 0\n");
        case "f" -> {
          if (words.length < 4) {
            throw new IllegalArgumentException(
                "line " + number + " is a face with fewer than three corners.");
          }
          out.append(String.join(" ", words)).append('\n');
          hasFaces = true;
        }
        default -> {}
      }
    }
    if (!hasFaces) {
      throw new IllegalArgumentException("it has no triangles.");
    }
    return out.toString();
  }

  private static String withoutComment(String line) {
    int comment = line.indexOf('#');
    return (comment < 0 ? line : line.substring(0, comment)).strip();
  }

  private static double[] triple(String[] words, int line) {
    if (words.length < 4) {
      throw new IllegalArgumentException(
          "line " + line + " needs three numbers, with spaces between them.");
    }
    double[] values = new double[3];
    for (int i = 0; i < 3; i++) {
      String word = words[i + 1];
      // OBJ has no thousands separator, so a comma is an exporter's decimal comma.
      values[i] =
          NUMBER.matcher(word).matches() ? Double.parseDouble(word.replace(',', '.')) : Double.NaN;
      if (!Float.isFinite((float) values[i])) {
        throw new IllegalArgumentException(
            "line " + line + " has '" + word + "' where a finite number belongs.");
      }
    }
    return values;
  }

  private static void append(StringBuilder out, String keyword, double x, double y, double z) {
    out.append(keyword).append(' ').append((float) x).append(' ').append((float) y);
    out.append(' ').append((float) z).append('\n');
  }
}
