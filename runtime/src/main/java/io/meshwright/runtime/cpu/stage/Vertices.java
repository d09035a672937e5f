package io.meshwright.runtime.cpu.stage;

/**
 * Vertices of one draw that are shaded together. They reach a vertex shader's {@link MeshKernel} as
 * its payload, and it writes vertex {@code i} of the mesh from element {@code i} here.
 */
public final class Vertices {
  /** The most vertices at a time. */
  public static final int CAPACITY = 384;

  private final int[] vertexIndices = new int[CAPACITY];
  private final int[] instanceIndices = new int[CAPACITY];

  /**
   * By a hash of its index, where a vertex was last put. An entry counts only if that vertex is
   * still there, so the table is never cleared.
   */
  private final short[] recent = new short[1024];

  private int count;

  /** Starts empty. */
  public Vertices() {}

  /** Drops all vertices. */
  public void clear() {
    count = 0;
  }

  /** Returns the number of a vertex here, and adds it unless it was added lately. */
  public int add(int vertexIndex, int instanceIndex) {
    int hash = (vertexIndex ^ vertexIndex >>> 10) & (recent.length - 1);
    int number = recent[hash];
    if (number >= count
        || vertexIndices[number] != vertexIndex
        || instanceIndices[number] != instanceIndex) {
      number = count++;
      recent[hash] = (short) number;
      vertexIndices[number] = vertexIndex;
      instanceIndices[number] = instanceIndex;
    }
    return number;
  }

  /** Returns the number of vertices. */
  public int count() {
    return count;
  }

  /** Returns what the shader sees as a vertex's index. */
  public int vertexIndex(int number) {
    return vertexIndices[number];
  }

  /** Returns what the shader sees as a vertex's instance. */
  public int instanceIndex(int number) {
    return instanceIndices[number];
  }
}
