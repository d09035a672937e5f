package io.meshwright.examples.terrain;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;

/**
 * A square of terrain. All its vertices lie on one lattice of ints that spans the world, so two
 * patches that name the same point compute the very same position.
 *
 * <p>Each edge has a step of its own, which depends on nothing but that edge. So the patches on its
 * two sides agree on it without knowing of each other, and there is no crack.
 *
 * @param origin its first corner on the lattice
 * @param lowSteps the distance between vertices on its edges at the least x, and the least z
 * @param highSteps the same for the two opposite edges
 */
record Patch(IVec2 origin, IVec2 lowSteps, IVec2 highSteps) {
  /** The side of a patch, in points of the lattice. */
  static final int SIDE = 32;

  /** The distance between points of the lattice. */
  static final float SPACING = 1f / 16;

  /** Divides a patch so that no side of a quad spans much more than {@code angle} from the eye. */
  static Patch at(IVec2 origin, Vec3 eye, float angle) {
    int half = SIDE / 2;
    return new Patch(
        origin,
        new IVec2(step(origin, 0, half, eye, angle), step(origin, half, 0, eye, angle)),
        new IVec2(step(origin, SIDE, half, eye, angle), step(origin, half, SIDE, eye, angle)));
  }

  private static int step(IVec2 origin, int x, int z, Vec3 eye, float angle) {
    Vec2 middle = world(origin.add(new IVec2(x, z)));
    float wanted = angle * middle.distance(eye.xz()) / SPACING;
    return Integer.highestOneBit(Scalars.clamp((int) wanted, 1, SIDE));
  }

  static Vec2 world(IVec2 lattice) {
    return lattice.toFloat().mul(SPACING);
  }

  /** Returns the number of quads along a side. The inside is as fine as the finest edge. */
  int quads() {
    return SIDE / lowSteps.min(highSteps).minComponent();
  }

  /** Returns where a vertex is. On a coarser edge it slides back onto one of that edge's points. */
  Vec2 vertex(IVec2 index) {
    IVec2 at = index.mul(SIDE / quads());
    int stepX = at.y() == 0 ? lowSteps.y() : at.y() == SIDE ? highSteps.y() : 1;
    int stepZ = at.x() == 0 ? lowSteps.x() : at.x() == SIDE ? highSteps.x() : 1;
    return world(origin.add(new IVec2(at.x() & -stepX, at.y() & -stepZ)));
  }
}
