package io.meshwright.it;

import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.VertexShader;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec4;

/** Shaders that show which workgroups and vertices a command launched, and in what order. */
final class Commands {
  private Commands() {}

  /** Returns corner 0, 1 or 2 of a triangle that covers the viewport. */
  static Vec4 corner(int index) {
    return new Vec4(index == 2 ? 3 : -1, index == 1 ? 3 : -1, 0.5f, 1);
  }

  /** A workgroup of the first stage, as it sees itself. */
  record Launched(int draw, int x, int y, int z) {}

  static void note(WorkgroupInvocation group, IntStorage count, Storage<Launched> log) {
    IVec3 id = group.workgroupId();
    int index = count.getAndAdd(0, 1);
    if (index < log.length()) {
      log.set(index, new Launched(group.drawIndex(), id.x(), id.y(), id.z()));
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record NotingMesh(IntStorage count, Storage<Launched> log) {
    void main(MeshInvocation mesh, Points<Shaders.Nothing> out) {
      note(mesh, count, log);
      out.setCounts(0, 0);
    }
  }

  @TaskShader(workgroup = 1)
  record NotingTask(IntStorage count, Storage<Launched> log) {
    void main(TaskInvocation task) {
      note(task, count, log);
      task.emitMeshTasks(0, 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Idle() {
    void main(Points<Shaders.Nothing> out) {
      out.setCounts(0, 0);
    }
  }

  /** Gives each vertex as it is stored. */
  @VertexShader
  record Fetch(Storage<Shaders.Colored> vertices) {
    Shaders.Colored main(VertexInvocation vertex) {
      return vertices.get(vertex.vertexIndex());
    }
  }

  @Pipeline(vertex = Fetch.class, fragment = Shaders.Paint.class)
  interface Fetched {}

  /** Counts its invocations. */
  @ComputeShader(workgroup = 1)
  record Tally(IntStorage count) {
    void main() {
      count.getAndAdd(0, 1);
    }
  }

  @Pipeline(compute = Tally.class)
  interface Tallied {}
}
