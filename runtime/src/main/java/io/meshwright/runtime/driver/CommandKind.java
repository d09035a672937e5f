package io.meshwright.runtime.driver;

/** The kind of record that an indirect call reads. Its members are 32 bits each. */
public enum CommandKind {
  /** The counts of workgroups along x, y and z. */
  MESH_TASKS(12),
  /** taskCount and firstTask. */
  MESH_TASKS_NV(8),
  /** vertexCount, instanceCount, firstVertex and firstInstance. */
  VERTICES(16),
  /** indexCount, instanceCount, firstIndex, vertexOffset and firstInstance. */
  INDEXED(20);

  private final int bytes;

  CommandKind(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of a record. */
  public int bytes() {
    return bytes;
  }
}
