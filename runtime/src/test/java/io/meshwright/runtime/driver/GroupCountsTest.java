package io.meshwright.runtime.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import org.junit.jupiter.api.Test;

/** The limit on all workgroups together, whose accepted side is too much work for a real draw. */
class GroupCountsTest {
  private static final DriverLimits LIMITS =
      new DriverLimits(
          GroupLimits.PORTABLE, new GroupLimits(1 << 22, 65_535, 65_535, 1 << 20), 1, 1);

  @Test
  void theTotalOfTheFirstStageMayBeReachedButNotPassed() {
    GroupCounts tasks = GroupCounts.ofDraw(LIMITS, true);
    tasks.check(256, 256, 64);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tasks.check(5, 397, 2113))
        .withMessageContainingAll("4,194,305", "TaskEXT-07325");
    GroupCounts meshes = GroupCounts.ofDraw(LIMITS, false);
    meshes.check(1 << 20, 1, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> meshes.check(17, 61_681, 1))
        .withMessageContainingAll("1,048,577", "TaskEXT-07329");
  }

  @Test
  void aRowIsLimitedByItsAxisAndByTheTotal() {
    assertThat(GroupCounts.ofDraw(LIMITS, true).maxInRow()).isEqualTo(65_535);
    assertThat(GroupCounts.ofDraw(LIMITS, false).maxInRow()).isEqualTo(1 << 20);
  }
}
