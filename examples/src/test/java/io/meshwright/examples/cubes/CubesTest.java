package io.meshwright.examples.cubes;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Noise;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CubesTest {
  /** Random corners meet all 256 cases, beside all kinds of neighbour. */
  @Test
  void theTableGivesAClosedSurfaceThatFacesOutward() {
    int side = 20;
    Predicate<IVec3> inside =
        p ->
            p.minComponent() > 0
                && p.maxComponent() < side
                && Noise.hash(p.x() + 32 * p.y(), p.z()) < 0;
    int[] table = Cases.table();
    Set<Integer> met = new HashSet<>();
    Map<List<IVec3>, Integer> edges = new HashMap<>();
    long volume = 0;
    for (int i = 0; i < side * side * side; i++) {
      IVec3 cell = new IVec3(i % side, i / side % side, i / side / side);
      int kind =
          IntStream.range(0, 8).map(c -> inside.test(cell.add(corner(c))) ? 1 << c : 0).sum();
      met.add(kind);
      assertThat(table[kind * Cases.STRIDE]).isLessThanOrEqualTo(Cases.MAX_TRIANGLES);
      for (int t = 1; t <= table[kind * Cases.STRIDE]; t++) {
        IVec3[] middles = new IVec3[3];
        for (int k = 0; k < 3; k++) {
          int edge = table[kind * Cases.STRIDE + t] >> (8 * k) & 255;
          IVec3 from = cell.add(corner(edge / 3));
          IVec3 to = from.add(corner(1 << edge % 3));
          assertThat(inside.test(from)).isNotEqualTo(inside.test(to));
          middles[k] = from.add(to);
        }
        for (int k = 0; k < 3; k++) {
          edges.merge(List.of(middles[k], middles[(k + 1) % 3]), 1, Integer::sum);
          edges.merge(List.of(middles[(k + 1) % 3], middles[k]), -1, Integer::sum);
        }
        volume += (long) middles[0].toFloat().dot(middles[1].toFloat().cross(middles[2].toFloat()));
      }
    }
    assertThat(met).hasSize(256);
    assertThat(new HashSet<>(edges.values())).containsExactly(0);
    assertThat(volume).isPositive();
  }

  /** The task stage skips blocks on the strength of this. */
  @Test
  void theFieldChangesNoFasterThanDistance() {
    float steepest = 0;
    for (int i = 0; i < 50_000; i++) {
      Vec3 a = Noise.random3(i, 0).mul(2).sub(1).mul(Field.EXTENT);
      Vec3 b = a.add(Field.normal(a).mul(0.01f));
      steepest = Math.max(steepest, Math.abs(Field.at(a) - Field.at(b)) / a.distance(b));
    }
    assertThat(steepest).isBetween(0.9f, 1.001f);
  }

  private static IVec3 corner(int bits) {
    return new IVec3(bits & 1, bits >> 1 & 1, bits >> 2);
  }
}
