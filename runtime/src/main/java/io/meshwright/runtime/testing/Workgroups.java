package io.meshwright.runtime.testing;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.math.IVec3;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.reference.UnitRun;
import java.lang.invoke.MethodHandles;
import java.util.List;

/**
 * The workgroups to run a shader for. It is immutable.
 *
 * <pre>{@code
 * TaskRun task = Workgroups.of(1).runTask(new Cull(Storages.of(meshlets), eye)).get(0);
 * assertEquals(new IVec3(2, 1, 1), task.meshWorkgroupCount());
 * }</pre>
 *
 * <p>Workgroups run one after another, x fastest, and their results come in that order. A shader
 * that throws or breaks a rule ends the run with a {@link io.meshwright.runtime.ShaderException}.
 */
public final class Workgroups {
  private final UnitRun run;

  private Workgroups(UnitRun run) {
    this.run = run;
  }

  /** Returns a row of {@code x} workgroups. */
  public static Workgroups of(int x) {
    return of(x, 1, 1);
  }

  /**
   * Returns the workgroups that {@code drawMeshTasks(x, y, z)} launches.
   *
   * @throws IllegalArgumentException if a count is negative, or their product is not an int
   */
  public static Workgroups of(int x, int y, int z) {
    if (x < 0 || y < 0 || z < 0 || (double) x * y * z > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "Cannot launch %s x %s x %s workgroups. Give counts from 0, whose product is an int."
              .formatted(x, y, z));
    }
    return new Workgroups(
        new UnitRun(
            new IVec3(x, y, z),
            0,
            x * y * z,
            DeviceOptions.DEFAULT.subgroupSize(),
            MethodHandles.lookup()));
  }

  /**
   * Returns just the workgroup of this id. Its {@code workgroupCount()} is still that of all.
   *
   * @throws IllegalArgumentException if the launch has no such workgroup
   */
  public Workgroups only(int x, int y, int z) {
    IVec3 count = run.count();
    if (x < 0 || y < 0 || z < 0 || x >= count.x() || y >= count.y() || z >= count.z()) {
      throw new IllegalArgumentException(
          "There is no workgroup (%s, %s, %s) among %s x %s x %s."
              .formatted(x, y, z, count.x(), count.y(), count.z()));
    }
    int index = x + count.x() * (y + count.y() * z);
    return new Workgroups(new UnitRun(count, index, index + 1, run.subgroupSize(), run.lookup()));
  }

  /**
   * Returns these workgroups with another subgroup size than 32.
   *
   * @throws IllegalArgumentException unless it is a power of two from 1 to 128
   */
  public Workgroups withSubgroupSize(int subgroupSize) {
    int checked = DeviceOptions.DEFAULT.withSubgroupSize(subgroupSize).subgroupSize();
    return new Workgroups(new UnitRun(run.count(), run.first(), run.end(), checked, run.lookup()));
  }

  /**
   * Returns these workgroups with the caller's {@link MethodHandles#lookup()}, which reaches
   * shaders in packages that their module does not open.
   */
  public Workgroups withLookup(MethodHandles.Lookup lookup) {
    return new Workgroups(
        new UnitRun(
            run.count(),
            run.first(),
            run.end(),
            run.subgroupSize(),
            requireNonNull(lookup, "lookup")));
  }

  /**
   * Runs a task shader.
   *
   * @throws IllegalArgumentException if it is none, or holds a null or an array of a wrong length
   */
  public List<TaskRun> runTask(Object shader) {
    return run.tasks(shader).stream().map(task -> new TaskRun(task, run)).toList();
  }

  /**
   * Runs a mesh shader that takes no payload.
   *
   * @throws IllegalArgumentException if it is none, or holds a null or an array of a wrong length
   */
  public List<MeshRun> runMesh(Object shader) {
    return run.meshes(shader, null).stream().map(MeshRun::new).toList();
  }

  /**
   * Runs a mesh shader, as if a task workgroup had left {@code payload}.
   *
   * @throws IllegalArgumentException as {@link #runMesh(Object)}, or if it takes no such payload
   */
  public List<MeshRun> runMesh(Object shader, Object payload) {
    return run.meshes(shader, requireNonNull(payload, "payload")).stream()
        .map(MeshRun::new)
        .toList();
  }
}
