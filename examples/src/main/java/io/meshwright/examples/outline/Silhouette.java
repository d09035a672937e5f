package io.meshwright.examples.outline;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Film;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a geometry shader used to do. Each invocation takes a triangle with adjacency, and gives a
 * line for each edge between a triangle that faces the eye and one that does not.
 */
@MeshShader(
    workgroup = Silhouette.GROUP,
    maxVertices = 6 * Silhouette.GROUP,
    maxPrimitives = 3 * Silhouette.GROUP)
record Silhouette(Storage<Vec3> points, IntStorage adjacency, Camera camera) {
  static final int GROUP = 32;

  record End(@Position Vec4 position, Vec3 color) {}

  void main(MeshInvocation mesh, @Shared AtomicInteger count, Lines<End> out) {
    int first = 6 * mesh.globalId().x();
    int edges = 0;
    if (first < adjacency.length() && facesEye(first, 0, 2, 4)) {
      for (int e = 0; e < 3; e++) {
        edges |= facesEye(first, 2 * e, 2 * e + 1, 2 * e + 2) ? 0 : 1 << e;
      }
    }
    // The counts come before any output, so reserve lines first and write them afterwards.
    int line = count.getAndAdd(Integer.bitCount(edges));
    mesh.barrier();
    int lines = count.get();
    out.setCounts(2 * lines, lines);
    for (int e = 0; e < 3; e++) {
      if ((edges >> e & 1) != 0) {
        out.vertex(2 * line, end(point(first, 2 * e)));
        out.vertex(2 * line + 1, end(point(first, 2 * e + 2)));
        out.line(line, 2 * line, 2 * line + 1);
        line++;
      }
    }
  }

  private Vec3 point(int first, int corner) {
    return points.get(adjacency.get(first + corner % 6));
  }

  private boolean facesEye(int first, int a, int b, int c) {
    Vec3 origin = point(first, a);
    Vec3 normal = point(first, b).sub(origin).cross(point(first, c).sub(origin));
    return normal.dot(camera.eye().sub(origin)) > 0;
  }

  /** A line is drawn a little nearer than it is, or its own surface would hide half of it. */
  private End end(Vec3 point) {
    return new End(camera.project(point.mix(camera.eye(), 0.006f)), neon(point).mul(8));
  }

  static Vec3 neon(Vec3 point) {
    return Film.hue(1.3f * (point.x() - point.y()) + 0.3f);
  }
}
