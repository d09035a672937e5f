package io.meshwright.benchmarks;

import io.meshwright.dsl.Combiner;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Subgroup;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletMesh;

/** {@link Lambert} behind a task shader that packs the visible meshlets by ballots and barriers. */
@Pipeline(task = Culled.Cull.class, mesh = Culled.Expand.class, fragment = Lambert.Shade.class)
interface Culled {
  int GROUP = 32;

  final class Visible {
    final int[] meshlets = new int[GROUP];
    int copy;
  }

  /** How many meshlets each subgroup keeps. */
  final class Tally {
    final int[] counts = new int[GROUP];
  }

  @TaskShader(workgroup = GROUP)
  record Cull(Storage<Meshlet> meshlets, Storage<Vec3> offsets, Vec3 eye) {
    void main(TaskInvocation task, @Payload Visible visible, @Shared Tally tally) {
      int id = task.globalId().x();
      int copy = task.workgroupId().y();
      boolean kept =
          id < meshlets.length()
              && !meshlets.get(id).bounds().facesAwayFrom(eye.sub(offsets.get(copy)));
      Subgroup subgroup = task.subgroup();
      int place = subgroup.exclusiveScan(Combiner.ADD, kept ? 1 : 0);
      int count = subgroup.ballot(kept).count();
      if (subgroup.elect()) {
        tally.counts[subgroup.index()] = count;
      }
      if (task.localIndex() == 0) {
        visible.copy = copy;
      }
      task.barrier();
      int total = 0;
      for (int i = 0; i < subgroup.count(); i++) {
        place += i < subgroup.index() ? tally.counts[i] : 0;
        total += tally.counts[i];
      }
      if (kept) {
        visible.meshlets[place] = id;
      }
      task.emitMeshTasks(total, 1, 1);
    }
  }

  @MeshShader(
      workgroup = MeshletMesh.DEFAULT_MAX_VERTICES,
      maxVertices = MeshletMesh.DEFAULT_MAX_VERTICES,
      maxPrimitives = MeshletMesh.DEFAULT_MAX_TRIANGLES)
  record Expand(
      Storage<Meshlet> meshlets,
      IntStorage indices,
      Storage<Lambert.Vertex> vertices,
      Storage<Vec3> offsets,
      Mat4 camera) {
    void main(MeshInvocation mesh, @Payload Visible visible, Triangles<Lambert.Surface> out) {
      Meshlet meshlet = meshlets.get(visible.meshlets[mesh.workgroupId().x()]);
      Lambert.expand(meshlet, indices, vertices, offsets.get(visible.copy), camera, mesh, out);
    }
  }
}
