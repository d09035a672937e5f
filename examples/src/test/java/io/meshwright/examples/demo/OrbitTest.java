package io.meshwright.examples.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.model.Grid;
import org.junit.jupiter.api.Test;

final class OrbitTest {
  private static final float ASPECT = 2;
  private static final Orbit START =
      new Orbit(new Grid(1, Vec3.ZERO, Vec3.ZERO), Vec3.ZERO, 5, 0.4f, 0.3f);

  /** Returns where a point is seen, in Vulkan's normalized device coordinates. */
  private static Vec3 seen(Orbit orbit, Vec3 point) {
    Vec4 clip = orbit.framing(ASPECT).camera().mul(new Vec4(point, 1));
    return clip.xyz().div(clip.w());
  }

  @Test
  void panningKeepsTheCentreUnderTheCursor() {
    Vec3 origin = seen(START.pan(new Vec2(0.25f, 0.1f), ASPECT), Vec3.ZERO);
    assertThat(origin.x()).isCloseTo(2 * 0.25f / ASPECT, within(1e-5f));
    assertThat(origin.y()).isCloseTo(2 * 0.1f, within(1e-5f));
  }

  @Test
  void theNearSideFollowsTheHand() {
    Vec3 nearest = START.framing(ASPECT).eye().normalize();
    Vec3 moved = seen(START.turn(new Vec2(0.05f, 0.05f)), nearest);
    assertThat(moved.x()).isPositive();
    assertThat(moved.y()).isPositive();
  }

  @Test
  void noMovementLosesTheModel() {
    for (float much : new float[] {-1e6f, 1e6f}) {
      Vec3 origin = seen(START.turn(new Vec2(much)).zoom(much), Vec3.ZERO);
      assertThat(origin.xy().length()).isLessThan(1e-3f);
      assertThat(origin.z()).isStrictlyBetween(0f, 1f);
    }
  }
}
