package io.meshwright.examples.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatchTest {
  @Test
  void neighboursHaveTheSameVerticesOnTheEdgeThatTheyShare() {
    int unequal = 0;
    for (int i = 0; i < 400; i++) {
      IVec2 origin = new IVec2(i % 20 - 10, i / 20 - 10).mul(Patch.SIDE);
      Patch patch = patch(origin);
      Patch east = patch(origin.add(new IVec2(Patch.SIDE, 0)));
      Patch south = patch(origin.add(new IVec2(0, Patch.SIDE)));

      assertThat(edge(patch, k -> new IVec2(patch.quads(), k)))
          .isEqualTo(edge(east, k -> new IVec2(0, k)));
      assertThat(edge(patch, k -> new IVec2(k, patch.quads())))
          .isEqualTo(edge(south, k -> new IVec2(k, 0)));
      unequal += patch.quads() != east.quads() ? 1 : 0;
    }
    assertThat(unequal).isGreaterThan(20);
    assertThat(patch(IVec2.ZERO).quads()).isEqualTo(Patch.SIDE);
    assertThat(patch(new IVec2(-320)).quads()).isEqualTo(1);
  }

  private static Patch patch(IVec2 origin) {
    return Patch.at(origin, new Vec3(0.7f, 2, 0.2f), 0.09f);
  }

  private static List<Vec2> edge(Patch patch, IntFunction<IVec2> index) {
    return IntStream.rangeClosed(0, patch.quads())
        .mapToObj(index)
        .map(patch::vertex)
        .distinct()
        .toList();
  }
}
