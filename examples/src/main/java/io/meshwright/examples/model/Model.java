package io.meshwright.examples.model;

import io.meshwright.dsl.math.Vec3;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** An immutable indexed triangle mesh, centred on the origin and scaled to the unit sphere. */
public final class Model {
  private final float[] positions;
  private final float[] normals;
  private final int[] indices;

  private Model(float[] positions, float[] normals, int[] indices) {
    this.positions = positions;
    this.normals = normals;
    this.indices = indices;
  }

  /**
   * Loads all triangles of an OBJ, glTF, GLB, PLY or STL file, or of another format that Assimp
   * reads. Materials and animation are left out.
   */
  public static Model load(Path file) throws ModelException {
    return load(file, state -> {});
  }

  /** Does what {@link #load(Path)} does, and often tells {@code progress} how far it has got. */
  public static Model load(Path file, Consumer<String> progress) throws ModelException {
    return ModelFile.load(file, progress);
  }

  /** Returns the built-in model: a rope tied in a knot, of 122,880 triangles. */
  public static Model knot() {
    return knot(768, 16);
  }

  /**
   * Returns the knot with so many rings along each strand, and sides around it; at least 3 each.
   */
  public static Model knot(int rings, int sides) {
    if (rings < 3 || sides < 3) {
      throw new IllegalArgumentException(
          "A knot needs 3 rings and sides, not " + rings + " and " + sides + ".");
    }
    return new Knot(rings, sides).build();
  }

  /**
   * Centres and scales a mesh that has an extent. Normals that are zero or not finite are made from
   * the faces.
   */
  static Model of(double[] positions, float[] normals, int[] indices) {
    Model model = new Model(fit(positions), normals.clone(), indices);
    Vec3[] sums = new Vec3[model.vertexCount()];
    Arrays.fill(sums, Vec3.ZERO);
    for (int i = 0; i < indices.length; i += 3) {
      Vec3 a = model.position(indices[i]);
      Vec3 face =
          model.position(indices[i + 1]).sub(a).cross(model.position(indices[i + 2]).sub(a));
      for (int corner = i; corner < i + 3; corner++) {
        sums[indices[corner]] = sums[indices[corner]].add(face);
      }
    }
    for (int vertex = 0; vertex < sums.length; vertex++) {
      Vec3 normal = unitOr(model.normal(vertex), unitOr(sums[vertex], Vec3.UNIT_Y));
      for (int axis = 0; axis < 3; axis++) {
        model.normals[3 * vertex + axis] = normal.get(axis);
      }
    }
    return model;
  }

  private static Vec3 unitOr(Vec3 vector, Vec3 fallback) {
    Vec3 unit = vector.div(vector.abs().maxComponent()).normalize();
    return Float.isFinite(unit.lengthSquared()) ? unit : fallback;
  }

  /** Works in double precision, so that a model far from the origin keeps its shape. */
  private static float[] fit(double[] positions) {
    double[] low = Arrays.copyOf(positions, 3);
    double[] high = low.clone();
    for (int i = 0; i < positions.length; i++) {
      low[i % 3] = Math.min(low[i % 3], positions[i]);
      high[i % 3] = Math.max(high[i % 3], positions[i]);
    }
    double[] centred = new double[positions.length];
    Arrays.setAll(centred, i -> positions[i] - (low[i % 3] + high[i % 3]) / 2);
    double radius = 0;
    for (int i = 0; i < centred.length; i += 3) {
      radius = Math.max(radius, Math.hypot(Math.hypot(centred[i], centred[i + 1]), centred[i + 2]));
    }

    float[] fitted = new float[positions.length];
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = (float) (centred[i] / radius);
    }
    return fitted;
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return positions.length / 3;
  }

  /** Returns the number of triangles, which is at least 1. */
  public int triangleCount() {
    return indices.length / 3;
  }

  /** Returns the position of a vertex. */
  public Vec3 position(int vertex) {
    return new Vec3(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
  }

  /** Returns the unit normal of a vertex. */
  public Vec3 normal(int vertex) {
    return new Vec3(normals[3 * vertex], normals[3 * vertex + 1], normals[3 * vertex + 2]);
  }

  /** Returns a copy of x, y and z of each position. */
  public float[] positions() {
    return positions.clone();
  }

  /** Returns a copy of x, y and z of each normal. */
  public float[] normals() {
    return normals.clone();
  }

  /** Returns a copy of each triangle's three vertices, counter-clockwise seen from the front. */
  public int[] indices() {
    return indices.clone();
  }

  void writeTo(DataOutputStream out) throws IOException {
    out.writeInt(positions.length);
    out.writeInt(indices.length);
    for (int i = 0; i < positions.length; i++) {
      out.writeFloat(positions[i]);
      out.writeFloat(normals[i]);
    }
    for (int index : indices) {
      out.writeInt(index);
    }
  }

  static Model readFrom(DataInputStream in) throws IOException {
    int floats = in.readInt();
    Model model = new Model(new float[floats], new float[floats], new int[in.readInt()]);
    for (int i = 0; i < floats; i++) {
      model.positions[i] = in.readFloat();
      model.normals[i] = in.readFloat();
    }
    for (int i = 0; i < model.indices.length; i++) {
      model.indices[i] = in.readInt();
    }
    return model;
  }
}
