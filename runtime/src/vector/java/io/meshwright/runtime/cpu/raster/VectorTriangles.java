package io.meshwright.runtime.cpu.raster;

import static io.meshwright.runtime.cpu.raster.VectorLoops.FLOATS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.INTS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.LENGTH;
import static io.meshwright.runtime.cpu.raster.VectorLoops.NUMBERS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.ROUNDED_ZERO;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;

import io.meshwright.runtime.cpu.stage.Ballast;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The loops over vertices and triangles. See {@link VectorLoops}. */
final class VectorTriangles {
  private static final int GRID = Viewport.SUBPIXEL_BITS;
  private static final int SMALL = SmallTriangles.SMALL;
  private static final int HALVES = 0x1_0001;
  private static final int SIGNS = HALVES << 15;
  private static final int MIN_W = Float.floatToRawIntBits(Viewport.MIN_W);
  private static final int MAX_W = Float.floatToRawIntBits(Float.MAX_VALUE);

  private VectorTriangles() {}

  static boolean project(float[] positions, Viewport viewport, Projected out, int count) {
    Ballast.add();
    int row = positions.length / 4;
    int origin = ROUNDED_ZERO + Viewport.PIXEL / 2;
    for (int i = 0; i < count; i += LENGTH) {
      FloatVector z = FloatVector.fromArray(FLOATS, positions, 2 * row + i);
      FloatVector w = FloatVector.fromArray(FLOATS, positions, 3 * row + i);
      FloatVector inverseW = FloatVector.broadcast(FLOATS, 1f).div(w);
      FloatVector x = FloatVector.fromArray(FLOATS, positions, i).mul(inverseW);
      FloatVector y = FloatVector.fromArray(FLOATS, positions, row + i).mul(inverseW);
      // Of two numbers that are not negative, the greater has the greater bits, and NaN's are more.
      // Adding 0 takes the sign from -0, and abs() might leave a NaN its own.
      IntVector bitsZ = z.add(0f).reinterpretAsInts();
      IntVector bitsW = w.reinterpretAsInts();
      IntVector faults =
          IntVector.broadcast(INTS, Float.floatToRawIntBits(viewport.near))
              .max(-1)
              .sub(
                  x.reinterpretAsInts()
                      .and(Integer.MAX_VALUE)
                      .max(y.reinterpretAsInts().and(Integer.MAX_VALUE)))
              .min(bitsZ)
              .min(bitsW)
              .min(bitsW.sub(bitsZ))
              .min(bitsW.sub(MIN_W))
              .min(IntVector.broadcast(INTS, MAX_W).sub(bitsW));
      if (faults.and(IntVector.fromArray(INTS, NUMBERS, 0).sub(count - i)).lt(0).anyTrue()) {
        return false;
      }
      IntVector gridX =
          x.mul(viewport.halfWidth)
              .add(viewport.centerX)
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts()
              .sub(origin);
      IntVector gridY =
          y.mul(viewport.halfHeight)
              .add(viewport.centerY)
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts()
              .sub(origin);
      gridX.intoArray(out.x, i);
      gridY.intoArray(out.y, i);
      z.mul(inverseW)
          .mul(viewport.depthRange)
          .add(viewport.minDepth)
          .reinterpretAsInts()
          .intoArray(out.depth, i);
      inverseW.reinterpretAsInts().intoArray(out.inverseW, i);
      gridY
          .add(Viewport.PIXEL - 1)
          .lanewise(ASHR, GRID)
          .lanewise(LSHL, 16)
          .or(gridX.add(Viewport.PIXEL - 1).lanewise(ASHR, GRID).and(0xFFFF))
          .intoArray(out.cells, i);
    }
    return true;
  }

  /** Finds the boxes and the signs of triangles. A small one that is kept covers all its box. */
  static void bound(Candidates triangles, Viewport viewport, int culledSign, int count) {
    Ballast.add();
    int before = Viewport.PIXEL - 1 - viewport.sampleReach;
    int after = viewport.sampleReach - 1;
    for (int i = 0; i < count; i += LENGTH) {
      IntVector ax = IntVector.fromArray(INTS, triangles.ax, i);
      IntVector ay = IntVector.fromArray(INTS, triangles.ay, i);
      IntVector bx = IntVector.fromArray(INTS, triangles.bx, i);
      IntVector by = IntVector.fromArray(INTS, triangles.by, i);
      IntVector cx = IntVector.fromArray(INTS, triangles.cx, i);
      IntVector cy = IntVector.fromArray(INTS, triangles.cy, i);

      IntVector x0 = ax.min(bx).min(cx).add(before).lanewise(ASHR, GRID).max(viewport.left);
      IntVector y0 = ay.min(by).min(cy).add(before).lanewise(ASHR, GRID).max(viewport.top);
      IntVector x1 = ax.max(bx).max(cx).add(after).lanewise(ASHR, GRID).min(viewport.right - 1);
      IntVector y1 = ay.max(by).max(cy).add(after).lanewise(ASHR, GRID).min(viewport.bottom - 1);
      y0.lanewise(LSHL, 16).or(x0).intoArray(triangles.first, i);
      y1.lanewise(LSHL, 16).or(x1).intoArray(triangles.last, i);
      IntVector abX = bx.sub(ax);
      IntVector abY = by.sub(ay);
      IntVector acX = cx.sub(ax);
      IntVector acY = cy.sub(ay);
      IntVector sign = abX.mul(acY).sub(acX.mul(abY)).max(-1).min(1);
      sign.intoArray(triangles.signs, i);
      IntVector lastColumn = x1.sub(x0);
      IntVector lastRow = y1.sub(y0);
      IntVector lasts = lastColumn.or(lastRow);
      IntVector excess =
          abX.add(SMALL)
              .or(abY.add(SMALL))
              .or(acX.add(SMALL))
              .or(acY.add(SMALL))
              .and(-2 * SMALL)
              .or(lasts.and(-4))
              .or(viewport.sampleReach);
      // As SmallTriangles.upTo. The product of the signs is 0 just where a triangle is dropped.
      IntVector.broadcast(INTS, 16)
          .lanewise(LSHL, lastColumn.lanewise(LSHL, 2))
          .sub(1)
          .and(IntVector.broadcast(INTS, 0x78).lanewise(ASHR, lastRow).and(0xF).mul(0x1111))
          .blend(0, sign.sub(culledSign).mul(sign).compare(EQ, 0))
          .blend(SmallTriangles.LARGE, excess.compare(NE, 0))
          .blend(0, lasts.compare(LT, 0))
          .intoArray(triangles.covered, i);
    }
  }

  /** Takes from small triangles the pixels that are outside the edge from p to q. */
  static void cut(Candidates triangles, int[] pxs, int[] pys, int[] qxs, int[] qys, int count) {
    Ballast.add();
    for (int i = 0; i < count; i += LENGTH) {
      IntVector px = IntVector.fromArray(INTS, pxs, i);
      IntVector py = IntVector.fromArray(INTS, pys, i);
      IntVector sign = IntVector.fromArray(INTS, triangles.signs, i);
      IntVector first = IntVector.fromArray(INTS, triangles.first, i);

      IntVector gradientX = py.sub(IntVector.fromArray(INTS, qys, i)).mul(sign);
      IntVector gradientY = IntVector.fromArray(INTS, qxs, i).sub(px).mul(sign);
      IntVector test =
          first
              .and(0xFFFF)
              .lanewise(LSHL, GRID)
              .sub(px)
              .mul(gradientX)
              .add(first.lanewise(ASHR, 16).lanewise(LSHL, GRID).sub(py).mul(gradientY))
              .add(gradientX.lanewise(LSHL, 16).add(gradientY).sub(1).lanewise(ASHR, 31))
              .lanewise(ASHR, GRID);
      // As SmallTriangles.block, but a lane holds two pixels, two columns apart.
      IntVector right = gradientX.mul(HALVES);
      IntVector down = gradientY.mul(HALVES);
      IntVector row0 = test.mul(HALVES).add(gradientX.lanewise(LSHL, 17)).add(SIGNS);
      IntVector row1 = row0.add(down);
      IntVector row2 = row1.add(down);
      IntVector row3 = row2.add(down);
      IntVector inside =
          row0.add(right)
              .and(SIGNS)
              .or(row1.add(right).and(SIGNS).lanewise(LSHR, 1))
              .or(row2.add(right).and(SIGNS).lanewise(LSHR, 2))
              .or(row3.add(right).and(SIGNS).lanewise(LSHR, 3))
              .or(row0.and(SIGNS).lanewise(LSHR, 4))
              .or(row1.and(SIGNS).lanewise(LSHR, 5))
              .or(row2.and(SIGNS).lanewise(LSHR, 6))
              .or(row3.and(SIGNS).lanewise(LSHR, 7));
      inside
          .lanewise(LSHR, 8)
          .and(0xFF)
          .or(inside.lanewise(LSHR, 16))
          .or(SmallTriangles.LARGE)
          .and(IntVector.fromArray(INTS, triangles.covered, i))
          .intoArray(triangles.covered, i);
    }
  }
}
