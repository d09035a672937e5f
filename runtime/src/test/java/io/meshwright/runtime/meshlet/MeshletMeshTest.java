package io.meshwright.runtime.meshlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MeshletMeshTest {
  private static final float[] TRIANGLE = {0, 0, 0, 1, 0, 0, 0, 1, 0};

  enum Shape {
    BALL,
    HUGE,
    TINY,
    FAR,
    SOUP,
    FLAT,
    NO_AREA,
    ONE_POINT;

    private static final int SIDE = 41;

    float[] positions() {
      Random random = new Random(1);
      float[] positions = new float[3 * SIDE * SIDE];
      for (int i = 0; i < SIDE * SIDE; i++) {
        int row = i / SIDE;
        float u = (float) (i % SIDE) / (SIDE - 1) * 6.2831855f;
        float v = (float) row / (SIDE - 1) * 3.1415927f;
        Vec3 ball =
            new Vec3(
                (float) (Math.cos(u) * Math.sin(v)),
                (float) Math.cos(v),
                (float) (Math.sin(u) * Math.sin(v)));
        Vec3 point =
            switch (this) {
              case BALL -> ball;
              case HUGE -> ball.mul(0x1p56f);
              case TINY -> ball.mul(1e-15f);
              case FAR -> ball.add(30_000);
              case SOUP -> new Vec3(random.nextFloat(), random.nextFloat(), random.nextFloat());
              case FLAT -> new Vec3(u, v, 0.3f * u);
              case NO_AREA -> new Vec3(5 + u + v, 7, 7);
              case ONE_POINT -> new Vec3(3);
            };
        for (int axis = 0; axis < 3; axis++) {
          positions[3 * i + axis] = point.get(axis);
        }
      }
      return positions;
    }

    /** A lattice, and then a repeated triangle and two with repeated corners. */
    static int[] indices() {
      IntStream lattice =
          IntStream.range(0, SIDE * (SIDE - 1))
              .filter(i -> i % SIDE != SIDE - 1)
              .flatMap(i -> IntStream.of(i, i + 1, i + SIDE, i + 1, i + SIDE + 1, i + SIDE));
      return IntStream.concat(lattice, IntStream.of(0, 1, SIDE, 9, 9, 9, 5, 700, 5)).toArray();
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsEveryTriangleWithItsWinding(Shape shape) {
    assertSameTriangles(MeshletMesh.build(shape.positions(), Shape.indices()), 64, 124);
  }

  @ParameterizedTest
  @CsvSource({"3,1", "3,512", "4,2", "17,13", "64,126", "255,511", "256,1", "256,512"})
  void staysWithinTheLimits(int maxVertices, int maxTriangles) {
    assertSameTriangles(
        MeshletMesh.build(Shape.BALL.positions(), Shape.indices(), maxVertices, maxTriangles),
        maxVertices,
        maxTriangles);
  }

  @Test
  void fillsMeshlets() {
    // 3,200 lattice triangles at the best case, 98 for 8 by 8 vertices, make 33 meshlets.
    assertThat(MeshletMesh.build(Shape.FLAT.positions(), Shape.indices()).meshlets())
        .hasSizeBetween(33, 45);
  }

  @Test
  void takesCoordinatesUpToTheLargestFloat() {
    float max = Float.MAX_VALUE;
    float[] positions = {-max, -max, 0, max, -max, 0, 0, max, Float.MIN_VALUE};
    MeshletMesh mesh = MeshletMesh.build(positions, new int[] {0, 1, 2});
    assertThat(triangles(mesh, mesh.meshlets().get(0))).containsExactly(new IVec3(0, 1, 2));
    assertThat(mesh.meshlets().get(0).bounds().facesAwayFrom(Vec3.UNIT_Z)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void spheresContainTheirVertices(Shape shape) {
    float[] positions = shape.positions();
    MeshletMesh mesh = MeshletMesh.build(positions, Shape.indices());
    int[] indices = mesh.indices();
    for (Meshlet meshlet : mesh.meshlets()) {
      double farthest = 0;
      for (int i = 0; i < meshlet.vertexCount(); i++) {
        double[] d = from(meshlet.bounds().center(), positions, indices[meshlet.firstVertex() + i]);
        farthest = Math.max(farthest, Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]));
      }
      assertThat((double) meshlet.bounds().radius()).isBetween(farthest, farthest * 1.001 + 1e-40);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BALL", "HUGE", "TINY", "FAR", "FLAT", "SOUP"})
  void conesCullOnlyBackFaces(Shape shape) {
    float[] positions = shape.positions();
    MeshletMesh mesh =
        MeshletMesh.build(positions, Shape.indices(), 16, shape == Shape.SOUP ? 2 : 16);
    Random random = new Random(2);
    int culledFromPoints = 0;
    int culledInParallel = 0;
    for (Meshlet meshlet : mesh.meshlets()) {
      MeshletBounds bounds = meshlet.bounds();
      List<IVec3> triangles = triangles(mesh, meshlet);
      for (int i = 0; i < 100; i++) {
        Vec3 sight =
            new Vec3(
                    (float) random.nextGaussian(),
                    (float) random.nextGaussian(),
                    (float) random.nextGaussian())
                .normalize();
        Vec3 eye = bounds.center().sub(sight.mul(bounds.radius() * random.nextFloat() * 30));
        if (bounds.facesAwayFrom(eye)) {
          culledFromPoints++;
          assertThat(triangles)
              .noneMatch(t -> alongNormal(positions, t, from(eye, positions, t.x())) < 0);
        }
        if (bounds.facesAlong(sight)) {
          culledInParallel++;
          double[] direction = {sight.x(), sight.y(), sight.z()};
          assertThat(triangles).noneMatch(t -> alongNormal(positions, t, direction) < 0);
        }
      }
    }
    assertThat(culledFromPoints)
        .as("culled per 100 views")
        .isGreaterThan(5 * mesh.meshlets().size());
    assertThat(culledInParallel).isGreaterThanOrEqualTo(culledFromPoints);
  }

  @Test
  void aTriangleFacesTheSideFromWhichItLooksCounterClockwise() {
    MeshletBounds bounds =
        MeshletMesh.build(TRIANGLE, new int[] {0, 1, 2}).meshlets().get(0).bounds();
    assertThat(bounds.facesAwayFrom(new Vec3(0, 0, 5))).isFalse();
    assertThat(bounds.facesAwayFrom(new Vec3(0, 0, -5))).isTrue();
    assertThat(bounds.facesAwayFrom(bounds.center())).isFalse();
  }

  @Test
  void noTrianglesGiveNoMeshlets() {
    assertThat(MeshletMesh.build(new float[0], new int[0]).meshlets()).isEmpty();
    assertThat(MeshletMesh.build(TRIANGLE, new int[0]).indices()).isEmpty();
  }

  @Test
  void refusesBadInput() {
    int[] one = {0, 1, 2};
    assertRefused(TRIANGLE, new int[] {0, 1, 3}, 64, 124, "indices[2] is 3, but positions has 3");
    assertRefused(TRIANGLE, new int[] {-1, 1, 2}, 64, 124, "indices[0] is -1");
    assertRefused(TRIANGLE, new int[] {0, 1}, 64, 124, "indices has 2 ints");
    assertRefused(new float[0], one, 64, 124, "positions has 0 vertices");
    assertRefused(new float[10], one, 64, 124, "positions has 10 floats");
    for (float bad : new float[] {Float.NaN, Float.NEGATIVE_INFINITY}) {
      float[] positions = TRIANGLE.clone();
      positions[4] = bad;
      assertRefused(positions, one, 64, 124, "positions[4], of vertex 1, is " + bad);
    }
    assertRefused(TRIANGLE, one, 2, 124, "maxVertices is 2; it must be from 3 to 256");
    assertRefused(TRIANGLE, one, 257, 124, "maxVertices is 257");
    assertRefused(TRIANGLE, one, 64, 0, "maxTriangles is 0; it must be from 1 to 512");
    assertRefused(TRIANGLE, one, 64, 513, "maxTriangles is 513");
  }

  private static void assertRefused(
      float[] positions, int[] indices, int maxVertices, int maxTriangles, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MeshletMesh.build(positions, indices, maxVertices, maxTriangles))
        .withMessageContaining(message);
  }

  private static void assertSameTriangles(MeshletMesh mesh, int maxVertices, int maxTriangles) {
    List<IVec3> found = new ArrayList<>();
    for (Meshlet meshlet : mesh.meshlets()) {
      assertThat(meshlet.vertexCount()).isBetween(1, maxVertices);
      assertThat(meshlet.triangleCount()).isBetween(1, maxTriangles);
      found.addAll(triangles(mesh, meshlet));
    }
    int[] given = Shape.indices();
    Stream<IVec3> expected =
        IntStream.range(0, given.length / 3)
            .mapToObj(t -> new IVec3(given[3 * t], given[3 * t + 1], given[3 * t + 2]));
    assertThat(counts(found.stream())).isEqualTo(counts(expected));
  }

  private static Map<IVec3, Long> counts(Stream<IVec3> triangles) {
    return triangles.collect(Collectors.groupingBy(t -> t, Collectors.counting()));
  }

  private static List<IVec3> triangles(MeshletMesh mesh, Meshlet meshlet) {
    int[] indices = mesh.indices();
    List<IVec3> triangles = new ArrayList<>();
    for (int t = 0; t < meshlet.triangleCount(); t++) {
      IVec3 corners = Meshlet.corners(indices[meshlet.firstTriangle() + t]);
      assertThat(corners.maxComponent()).isLessThan(meshlet.vertexCount());
      IVec3 at = corners.add(meshlet.firstVertex());
      triangles.add(new IVec3(indices[at.x()], indices[at.y()], indices[at.z()]));
    }
    return triangles;
  }

  private static double[] from(Vec3 origin, float[] positions, int vertex) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> (double) positions[3 * vertex + axis] - origin.get(axis))
        .toArray();
  }

  private static double alongNormal(float[] positions, IVec3 triangle, double[] d) {
    int first = 3 * triangle.x();
    Vec3 a = new Vec3(positions[first], positions[first + 1], positions[first + 2]);
    double[] u = from(a, positions, triangle.y());
    double[] v = from(a, positions, triangle.z());
    return d[0] * (u[1] * v[2] - u[2] * v[1])
        + d[1] * (u[2] * v[0] - u[0] * v[2])
        + d[2] * (u[0] * v[1] - u[1] * v[0]);
  }
}
