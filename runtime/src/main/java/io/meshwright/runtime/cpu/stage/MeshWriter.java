package io.meshwright.runtime.cpu.stage;

/**
 * Takes the mesh of one workgroup. Counts, and the numbers of the vertices and primitives that are
 * written, must be within the declared maxima: nothing here checks them. Values are raw bits.
 *
 * <p>The built-in varyings are written like any other member, and are always delivered.
 */
public final class MeshWriter {
  private final VaryingLayout layout;
  private final int[] indices;
  private final float[] positions;
  private int[] data = {};
  private int vertexBase;
  private int primitiveBase;
  private int vertexCount;
  private int primitiveCount;

  /** Makes a writer for meshes of up to {@code maxPrimitives}. */
  public MeshWriter(VaryingLayout layout, int maxPrimitives) {
    this.layout = layout;
    this.indices = new int[3 * maxPrimitives];
    positions = new float[4 * layout.positionRow()];
  }

  /** Starts an empty mesh whose vertices and per-primitive values go to these offsets. */
  public void start(int[] data, int vertexBase, int primitiveBase) {
    this.data = data;
    this.vertexBase = vertexBase;
    this.primitiveBase = primitiveBase;
    setCounts(0, 0);
  }

  /** Sets the size of the mesh. */
  public void setCounts(int vertices, int primitives) {
    vertexCount = vertices;
    primitiveCount = primitives;
  }

  /** Sets one component of a per-vertex member that is delivered. */
  public void setVertexValue(int vertex, int member, int component, int bits) {
    if (layout.vertexOffset(member) == VaryingLayout.HEADER) {
      positions[component * layout.positionRow() + vertex] = Float.intBitsToFloat(bits);
    } else {
      data[vertexStart(vertex) + layout.vertexOffset(member) + component] = bits;
    }
  }

  /**
   * Copies the position of a vertex to its words in {@link #data}, and returns where they start.
   */
  public int complete(int vertex) {
    int start = vertexStart(vertex);
    for (int k = 0; k < 4; k++) {
      data[start + VaryingLayout.HEADER + k] =
          Float.floatToRawIntBits(positions[k * layout.positionRow() + vertex]);
    }
    return start;
  }

  private int vertexStart(int vertex) {
    return vertexBase + vertex * layout.vertexWords();
  }

  /** Returns the live clip positions: a row each of x, y, z and w, for projecting them together. */
  public float[] positions() {
    return positions;
  }

  /** Sets one component of a per-primitive member that is delivered. */
  public void setPrimitiveValue(int primitive, int member, int component, int bits) {
    int start = primitiveBase + primitive * layout.primitiveWords();
    data[start + layout.primitiveOffset(member) + component] = bits;
  }

  /**
   * Sets the vertices of a primitive. A line ignores {@code c}, and a point {@code b} too. A
   * primitive with a vertex beyond the count is dropped.
   */
  public void setPrimitive(int primitive, int a, int b, int c) {
    indices[3 * primitive] = a;
    indices[3 * primitive + 1] = b;
    indices[3 * primitive + 2] = c;
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return vertexCount;
  }

  /** Returns the number of primitives. */
  public int primitiveCount() {
    return primitiveCount;
  }

  /** Returns the live array of vertex numbers, three for each primitive. */
  public int[] indices() {
    return indices;
  }

  /** Returns the live array that holds the vertices and the per-primitive values. */
  public int[] data() {
    return data;
  }

  /** Returns where the first vertex lies in {@link #data}. */
  public int vertexBase() {
    return vertexBase;
  }

  /** Returns where the values of the first primitive lie in {@link #data}. */
  public int primitiveBase() {
    return primitiveBase;
  }
}
