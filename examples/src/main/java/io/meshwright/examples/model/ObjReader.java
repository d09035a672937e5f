package io.meshwright.examples.model;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Reads the positions, normals and faces of Wavefront OBJ. */
final class ObjReader {
  private ObjReader() {}

  static void read(Source source, Faces faces) throws IOException {
    try (Words in = new Words(source)) {
      for (List<String> words = in.next(); !words.isEmpty(); words = in.next()) {
        switch (words.get(0).toLowerCase(Locale.ROOT)) {
          case "v" -> faces.addPosition(in.triple(words, true));
          case "vn" -> faces.addNormal(in.triple(words, false));
          case "f" -> face(in, words, faces);
          default -> {
            // A lost vertex would shift every index after it, and a lost face leave a hole.
            if (words.get(0).matches("(?i)(v|vn|f)[^a-z_].*")) {
              throw in.bad("starts with '" + words.get(0) + "'; put spaces between its words");
            }
          }
        }
      }
    }
  }

  private static void face(Words in, List<String> words, Faces faces) {
    if (words.size() < 4) {
      throw in.bad("is a face with fewer than three corners");
    }
    int[] positions = new int[words.size() - 1];
    int[] normals = new int[positions.length];
    for (int i = 0; i < positions.length; i++) {
      String[] parts = words.get(i + 1).split("/", -1);
      positions[i] = index(in, parts[0], faces.positionCount());
      if (positions[i] < 0) {
        throw in.bad("has the vertex " + parts[0] + ", which is out of range");
      }
      boolean hasNormal = parts.length > 2 && !parts[2].isEmpty();
      normals[i] = hasNormal ? index(in, parts[2], faces.normalCount()) : -1;
    }
    faces.addFace(positions, normals);
  }

  /** Indices count from 1, or back from the last one so far. */
  private static int index(Words in, String word, int count) {
    try {
      int index = Integer.parseInt(word);
      return index < 0 ? count + index : index - 1;
    } catch (NumberFormatException e) {
      throw in.bad("has '" + word + "' where an index belongs");
    }
  }
}
