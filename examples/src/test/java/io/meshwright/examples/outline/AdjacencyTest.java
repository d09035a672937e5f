package io.meshwright.examples.outline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AdjacencyTest {
  @Test
  void namesTheFarCornerOfEachNeighbourOrAtAnOpenEdgeItsOwn() {
    assertThat(Adjacency.of(new int[] {0, 1, 2, 0, 2, 3}))
        .containsExactly(0, 2, 1, 0, 2, 3, 0, 1, 2, 0, 3, 2);
  }
}
