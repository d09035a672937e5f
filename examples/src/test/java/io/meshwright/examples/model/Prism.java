package io.meshwright.examples.model;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One shape, written in each format: a prism on a concave base, with a sharp and a soft edge. */
final class Prism {
  private static final int[][] BASE = {{4, 0}, {4, 1}, {1, 1}, {1, 3}, {0, 2}, {0, 0}};

  /** The base is first; a fan from its first corner would leave it. */
  static final List<int[]> FACES = faces();

  /** The same, split by hand. */
  static final List<int[]> TRIANGLES = triangles();

  private Prism() {}

  static double[] point(int i, double shift) {
    return new double[] {BASE[i % 6][0] + shift, BASE[i % 6][1] - shift, (i < 6 ? 2 : 0) + shift};
  }

  private static List<int[]> faces() {
    List<int[]> faces =
        new ArrayList<>(List.of(new int[] {0, 1, 2, 3, 4, 5}, new int[] {11, 10, 9, 8, 7, 6}));
    for (int i = 0; i < 6; i++) {
      faces.add(new int[] {i, i + 6, (i + 1) % 6 + 6, (i + 1) % 6});
    }
    return faces;
  }

  private static List<int[]> triangles() {
    List<int[]> triangles = new ArrayList<>();
    for (int[] t : new int[][] {{2, 3, 4}, {2, 4, 5}, {2, 5, 0}, {2, 0, 1}}) {
      triangles.add(t);
      triangles.add(new int[] {t[2] + 6, t[1] + 6, t[0] + 6});
    }
    for (int[] q : FACES.subList(2, 8)) {
      triangles.add(new int[] {q[1], q[2], q[3]});
      triangles.add(new int[] {q[1], q[3], q[0]});
    }
    return triangles;
  }

  private static String xyz(int i, double shift) {
    return DoubleStream.of(point(i, shift))
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" "))
        + "\n";
  }

  private static String points(String keyword, double shift) {
    return IntStream.range(0, 12)
        .mapToObj(i -> keyword + xyz(i, shift))
        .collect(Collectors.joining());
  }

  private static String lines(
      List<int[]> faces, Function<int[], String> start, IntFunction<String> corner) {
    return faces.stream()
        .map(
            f ->
                start.apply(f)
                    + IntStream.of(f).mapToObj(corner).collect(Collectors.joining())
                    + "\n")
        .collect(Collectors.joining());
  }

  static String obj(List<int[]> faces, double shift, IntFunction<String> corner) {
    return points("v ", shift) + lines(faces, f -> "f", i -> " " + corner.apply(i));
  }

  private static String plyHeader(String format) {
    return """
        ply
        format %s 1.0
        comment by hand
        element vertex 12
        property double x
        property double y
        property double z
        element face 8
        property list uchar int vertex_indices
        end_header
        """
        .formatted(format);
  }

  static String ply(double shift) {
    return plyHeader("ascii") + points("", shift) + lines(FACES, f -> "" + f.length, i -> " " + i);
  }

  static byte[] ply(ByteOrder order, String lineEnd, double shift) {
    String format =
        order.equals(ByteOrder.BIG_ENDIAN) ? "binary_big_endian" : "binary_little_endian";
    ByteBuffer out = ByteBuffer.allocate(1000).order(order);
    out.put(plyHeader(format).replace("\n", lineEnd).getBytes(StandardCharsets.US_ASCII));
    IntStream.range(0, 12).forEach(i -> DoubleStream.of(point(i, shift)).forEach(out::putDouble));
    for (int[] face : FACES) {
      out.put((byte) face.length);
      IntStream.of(face).forEach(out::putInt);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  static String stl(double shift) {
    String facets =
        lines(TRIANGLES, f -> "facet normal 0 0 0\nouter loop\n", i -> "vertex " + xyz(i, shift));
    return "solid prism\n" + facets.replace("\n\n", "\nendloop\nendfacet\n") + "endsolid prism\n";
  }

  static byte[] binaryStl() {
    ByteBuffer out = ByteBuffer.allocate(84 + 50 * TRIANGLES.size()).order(ByteOrder.LITTLE_ENDIAN);
    out.put("solid, yet binary".getBytes(StandardCharsets.US_ASCII))
        .position(80)
        .putInt(TRIANGLES.size());
    for (int[] triangle : TRIANGLES) {
      out.position(out.position() + 12).put(floats(List.of(triangle), 1)).putShort((short) 0);
    }
    return out.array();
  }

  /** Returns the corners of triangles, mirrored in x if {@code scale} is -1. */
  static byte[] floats(List<int[]> triangles, int scale) {
    ByteBuffer out = ByteBuffer.allocate(36 * triangles.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (int[] triangle : triangles) {
      for (int k = 0; k < 3; k++) {
        double[] p = point(triangle[scale < 0 ? 2 - k : k], 0);
        out.putFloat((float) p[0] * scale).putFloat((float) p[1]).putFloat((float) p[2]);
      }
    }
    return out.array();
  }

  /** Returns a scene whose node has {@code transform}, and whose buffer has {@code uri}. */
  static String gltf(String transform, String uri) {
    return """
        {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
         "nodes": [{%s "children": [1]}, {"mesh": 0}],
         "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
         "materials": [{"emissiveTexture": {"index": 0}}], "textures": [{"source": 0}],
         "images": [{"uri": "gone.png"}],
         "accessors": [{"bufferView": 0, "componentType": 5126, "count": 60, "type": "VEC3"}],
         "bufferViews": [{"buffer": 0, "byteLength": 720}],
         "buffers": [{%s "byteLength": 720}]}
        """
        .formatted(transform, uri.isEmpty() ? "" : "\"uri\": \"" + uri + "\",");
  }

  static byte[] glb(String transform, int scale) {
    byte[] json = gltf(transform, "").getBytes(StandardCharsets.UTF_8);
    int padded = (json.length + 3) & ~3;
    ByteBuffer out = ByteBuffer.allocate(28 + padded + 720).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(0x46546c67)
        .putInt(2)
        .putInt(out.capacity())
        .putInt(padded)
        .putInt(0x4e4f534a)
        .put(json);
    return out.position(20 + padded)
        .putInt(720)
        .putInt(0x004e4942)
        .put(floats(TRIANGLES, scale))
        .array();
  }
}
