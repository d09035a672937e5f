package io.meshwright.runtime.testing;

import io.meshwright.dsl.math.IVec3;
import io.meshwright.runtime.reference.UnitRun;
import java.util.List;

/** What one task workgroup left. */
public final class TaskRun {
  private final UnitRun.Task task;
  private final UnitRun launch;

  TaskRun(UnitRun.Task task, UnitRun launch) {
    this.task = task;
    this.launch = launch;
  }

  /** Returns which workgroup it was. */
  public IVec3 workgroupId() {
    return task.id();
  }

  /** Returns the counts that it gave to {@code emitMeshTasks}. */
  public IVec3 meshWorkgroupCount() {
    return task.emitted();
  }

  /**
   * Returns the payload, to be read. What was not written is as the constructor left it.
   *
   * @throws IllegalArgumentException if the shader has no payload of this type
   */
  public <P> P payload(Class<P> type) {
    Object payload = task.payload();
    if (payload == null) {
      throw new IllegalArgumentException("The task shader has no @Payload parameter.");
    }
    return MeshRun.cast(type, payload, "The payload");
  }

  /**
   * Runs a mesh shader for the workgroups that this one launched, with its payload.
   *
   * @throws IllegalArgumentException as {@link Workgroups#runMesh(Object, Object)}
   */
  public List<MeshRun> runMesh(Object shader) {
    IVec3 count = task.emitted();
    return new UnitRun(
            count, 0, count.x() * count.y() * count.z(), launch.subgroupSize(), launch.lookup())
        .meshesAfter(task, shader).stream().map(MeshRun::new).toList();
  }

  @Override
  public String toString() {
    return "TaskRun[workgroupId=%s, meshWorkgroupCount=%s]"
        .formatted(workgroupId(), meshWorkgroupCount());
  }
}
