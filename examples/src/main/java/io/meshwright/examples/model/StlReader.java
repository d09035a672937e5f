package io.meshwright.examples.model;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Reads STL, as text or binary. Its normals only repeat what the corners say, and many exporters
 * leave them zero, so they are not used.
 */
final class StlReader {
  private static final int HEADER = 84;
  private static final int FACET = 50;

  private StlReader() {}

  static void read(Source source, Faces faces) throws IOException {
    long count = Integer.toUnsignedLong(source.head(HEADER).getInt(HEADER - 4));
    long spare = source.size() - HEADER - FACET * count;
    // A binary file may start with "solid" too.
    if (spare != 0 && isText(source)) {
      readText(source, faces);
      return;
    }
    if (source.size() < HEADER) {
      throw new IllegalArgumentException("it is cut off within its header, or is not STL.");
    }
    Limits.check("its header claims", count, "triangles", Limits.TRIANGLES);
    if (spare < 0 || spare >= FACET) {
      throw new IllegalArgumentException(
          "its header declares "
              + count
              + " triangles, but it holds "
              + (source.size() - HEADER) / FACET
              + "; it is "
              + (spare < 0 ? "cut off." : "damaged."));
    }
    try (DataInputStream in = source.bytes()) {
      in.skipNBytes(HEADER);
      ByteBuffer facet = ByteBuffer.allocate(FACET).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < count; i++) {
        in.readFully(facet.array());
        for (int at = 12; at < 48; at += 12) {
          faces.addPosition(facet.getFloat(at), facet.getFloat(at + 4), facet.getFloat(at + 8));
        }
        close(faces, 3 * i);
      }
    }
  }

  private static boolean isText(Source source) throws IOException {
    try (BufferedReader in = source.text()) {
      char[] start = new char[HEADER + FACET];
      String text = new String(start, 0, Math.max(in.read(start), 0));
      return text.indexOf('\0') < 0;
    }
  }

  private static void readText(Source source, Faces faces) throws IOException {
    try (Words in = new Words(source)) {
      boolean ended = true;
      int first = 0;
      for (List<String> words = in.next(); !words.isEmpty(); words = in.next()) {
        String keyword = words.get(0).toLowerCase(Locale.ROOT);
        ended = keyword.equals("endsolid");
        switch (keyword) {
          case "vertex" -> faces.addPosition(in.triple(words, true));
          case "endloop" -> {
            if (faces.positionCount() - first < 3) {
              throw in.bad("ends a facet with fewer than three corners");
            }
            close(faces, first);
            first = faces.positionCount();
          }
          case "facet", "endfacet", "endsolid" -> {
            if (first != faces.positionCount()) {
              throw in.bad("needs an 'endloop' before it");
            }
          }
          case "solid", "outer", "color" -> {}
          default -> throw in.bad("starts with '" + words.get(0) + "', which is not a word of STL");
        }
      }
      if (!ended) {
        throw new IllegalArgumentException("it does not end with 'endsolid'; it is cut off.");
      }
    }
  }

  /** Makes a face of the positions from {@code first} on. */
  private static void close(Faces faces, int first) {
    int[] corners = IntStream.range(first, faces.positionCount()).toArray();
    faces.addFace(corners, corners);
  }
}
