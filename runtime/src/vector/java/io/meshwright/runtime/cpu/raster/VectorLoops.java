package io.meshwright.runtime.cpu.raster;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.OR;

import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link Lanes} on the widest vectors of the machine.
 *
 * <p>It uses only what JDK 17 compiles to instructions: no masked access, no mask to or from bits,
 * no cast of floats to ints. No vector is passed to a method of ours, where one that the JIT does
 * not inline would make it an object.
 */
final class VectorLoops {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LENGTH = INTS.length();
  private static final int SIDE = TiledImage.SIDE;
  private static final int GRID = Viewport.SUBPIXEL_BITS;
  private static final int SMALL = SmallTriangles.SMALL;
  private static final int HALVES = 0x1_0001;
  private static final int SIGNS = HALVES << 15;
  private static final int MIN_W = Float.floatToRawIntBits(Viewport.MIN_W);
  private static final int MAX_W = Float.floatToRawIntBits(Float.MAX_VALUE);
  private static final int ONE = Float.floatToRawIntBits(1);

  /**
   * Added to the bits of floats, it leaves every one that is negative or not a number below itself.
   * So four steps on ints clamp to the range from 0 to 1; Java's own minimum of floats takes more.
   */
  private static final int NAN_BIAS = 0x7F_FFFF;

  private static final int ROUNDED_ZERO = Float.floatToRawIntBits(ScalarLanes.ROUNDER);

  /** The number of each lane, as an int, as a float and as a bit. */
  private static final int[] NUMBERS = IntStream.range(0, LENGTH).toArray();

  private static final float[] COLUMNS = new float[SIDE + LENGTH];
  private static final int[] BITS = IntStream.range(0, LENGTH).map(lane -> 1 << lane).toArray();

  static {
    for (int i = 0; i < COLUMNS.length; i++) {
      COLUMNS[i] = i;
    }
  }

  private VectorLoops() {}

  /** Returns whether vectors are long enough to pay, and short enough for the spare words. */
  static boolean fits() {
    return LENGTH >= 4 && LENGTH <= Fragments.SPARE && FLOATS.length() == LENGTH;
  }

  static boolean testDepth(
      Surface surface, Samples samples, int sample, DepthTest test, int[] depths) {
    float fromX = samples.dx(sample) - surface.anchorX;
    float fromY = samples.dy(sample) - surface.anchorY;
    long[] masks = surface.masks;
    int written = test.writes ? -1 : 0;
    long any = 0;
    for (int row = surface.firstRow; row <= surface.lastRow; row++) {
      long mask = masks[sample * SIDE + row];
      int start = sample * TiledImage.PLANE + row * SIDE;
      float edgeB = surface.edgeB + surface.stepBy * (row + fromY);
      float edgeC = surface.edgeC + surface.stepCy * (row + fromY);
      long rest = mask;
      while (rest != 0) {
        int column = Long.numberOfTrailingZeros(rest);
        FloatVector dx = FloatVector.fromArray(FLOATS, COLUMNS, column).add(fromX);
        IntVector depth =
            dx.mul(surface.stepBx)
                .add(edgeB)
                .mul(surface.scale)
                .mul(surface.toB)
                .add(surface.depth)
                .add(dx.mul(surface.stepCx).add(edgeC).mul(surface.scale).mul(surface.toC))
                .reinterpretAsInts()
                .max(0)
                .min(ONE);
        IntVector stored = IntVector.fromArray(INTS, depths, start + column);
        IntVector covered = IntVector.fromArray(INTS, BITS, 0).and((int) (rest >>> column));
        VectorMask<Integer> passes = depth.sub(stored).add(test.offset).compare(LE, test.limit);
        stored
            .blend(depth, covered.and(written).compare(NE, 0).and(passes))
            .intoArray(depths, start + column);
        mask ^= (long) covered.blend(0, passes).reduceLanes(OR) << column;
        rest &= (-1L << LENGTH) << column;
      }
      masks[sample * SIDE + row] = mask;
      any |= mask;
    }
    return any != 0;
  }

  static boolean project(float[] positions, Viewport viewport, Projected out, int count) {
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

  static void copy(int[] source, int from, int[] out, int at, int length) {
    for (int i = 0; i < length; i += LENGTH) {
      IntVector.fromArray(INTS, source, from + i).intoArray(out, at + i);
    }
  }

  static void weigh(Surface surface, int[] data, int[] pixels, Weights out, int from, int to) {
    float inverseA = Viewport.inverseW(data, surface.a);
    float inverseB = Viewport.inverseW(data, surface.b);
    float inverseC = Viewport.inverseW(data, surface.c);
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    for (int i = from; i < to; i += LENGTH) {
      IntVector pixel = IntVector.fromArray(INTS, pixels, i);
      var dx = (FloatVector) pixel.and(SIDE - 1).sub(surface.anchorX).convertShape(I2F, FLOATS, 0);
      var dy =
          (FloatVector)
              pixel
                  .lanewise(ASHR, TiledImage.SHIFT)
                  .sub(surface.anchorY)
                  .convertShape(I2F, FLOATS, 0);
      FloatVector b =
          dy.mul(surface.stepBy).add(surface.edgeB).add(dx.mul(surface.stepBx)).mul(surface.scale);
      FloatVector c =
          dy.mul(surface.stepCy).add(surface.edgeC).add(dx.mul(surface.stepCx)).mul(surface.scale);
      FloatVector shareB = b.mul(inverseB);
      FloatVector shareC = c.mul(inverseC);
      FloatVector sum = one.sub(b).sub(c).mul(inverseA).add(shareB).add(shareC);
      FloatVector w = one.div(sum);

      shareB.mul(w).intoArray(out.smoothB, i);
      shareC.mul(w).intoArray(out.smoothC, i);
      if (out.onScreen) {
        b.intoArray(out.screenB, i);
        c.intoArray(out.screenC, i);
        sum.intoArray(out.inverseW, i);
      }
    }
  }

  static void mix(
      float first,
      float toB,
      float toC,
      float[] weightB,
      float[] weightC,
      float[] out,
      int from,
      int to) {
    for (int i = from; i < to; i += LENGTH) {
      FloatVector.fromArray(FLOATS, weightB, i)
          .mul(toB)
          .add(first)
          .add(FloatVector.fromArray(FLOATS, weightC, i).mul(toC))
          .intoArray(out, i);
    }
  }

  static void coordinate(int[] pixels, int shift, float origin, float[] out, int count) {
    for (int i = 0; i < count; i += LENGTH) {
      IntVector place = IntVector.fromArray(INTS, pixels, i).lanewise(ASHR, shift).and(SIDE - 1);
      ((FloatVector) place.convertShape(I2F, FLOATS, 0)).add(origin).intoArray(out, i);
    }
  }

  static void clamp(float[] row, int count) {
    for (int i = 0; i < count; i += LENGTH) {
      FloatVector.fromArray(FLOATS, row, i)
          .reinterpretAsInts()
          .add(NAN_BIAS)
          .max(NAN_BIAS)
          .min(ONE + NAN_BIAS)
          .sub(NAN_BIAS)
          .reinterpretAsFloats()
          .intoArray(row, i);
    }
  }

  static void blend(Lanes.Term source, Lanes.Term destination, float[] out, int count) {
    float[] first = source.value();
    float[] firstFactor = source.factor();
    float firstConstant = source.constant();
    float firstSlope = source.slope();
    float[] second = destination.value();
    float[] secondFactor = destination.factor();
    float secondConstant = destination.constant();
    float secondSlope = destination.slope();
    for (int i = 0; i < count; i += LENGTH) {
      FloatVector.fromArray(FLOATS, firstFactor, i)
          .mul(firstSlope)
          .add(firstConstant)
          .mul(FloatVector.fromArray(FLOATS, first, i))
          .add(
              FloatVector.fromArray(FLOATS, secondFactor, i)
                  .mul(secondSlope)
                  .add(secondConstant)
                  .mul(FloatVector.fromArray(FLOATS, second, i)))
          .intoArray(out, i);
    }
  }

  static void pack(float[][] channels, int[] out, int count) {
    float[] red = channels[0];
    float[] green = channels[1];
    float[] blue = channels[2];
    float[] alpha = channels[3];
    for (int i = 0; i < count; i += LENGTH) {

      IntVector r =
          FloatVector.fromArray(FLOATS, red, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats()
              .mul(255f)
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts();
      IntVector g =
          FloatVector.fromArray(FLOATS, green, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats()
              .mul(255f)
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts();
      IntVector b =
          FloatVector.fromArray(FLOATS, blue, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats()
              .mul(255f)
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts();
      IntVector a =
          FloatVector.fromArray(FLOATS, alpha, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats()
              .mul(255f)
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts();

      a.lanewise(LSHL, 24)
          .or(r.lanewise(LSHL, 16))
          .or(g.and(0xFF).lanewise(LSHL, 8))
          .or(b.and(0xFF))
          .intoArray(out, i);
    }
  }

  static void cover(
      float[][] channels, Lanes.Cover color, Lanes.Cover opacity, int[] argb, int count) {
    float[] red = channels[0];
    float[] green = channels[1];
    float[] blue = channels[2];
    float[] alpha = channels[3];
    for (int i = 0; i < count; i += LENGTH) {
      IntVector old = IntVector.fromArray(INTS, argb, i);
      FloatVector share =
          FloatVector.fromArray(FLOATS, alpha, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats();
      FloatVector source = share.mul(color.sourceSlope()).add(color.sourceConstant());
      FloatVector target = share.mul(color.targetSlope()).add(color.targetConstant());
      IntVector r =
          FloatVector.fromArray(FLOATS, red, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats()
              .mul(source)
              .add(
                  ((FloatVector) old.lanewise(ASHR, 16).and(0xFF).convertShape(I2F, FLOATS, 0))
                      .mul(target))
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts()
              .max(ROUNDED_ZERO)
              .min(ROUNDED_ZERO + 0xFF);
      IntVector g =
          FloatVector.fromArray(FLOATS, green, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats()
              .mul(source)
              .add(
                  ((FloatVector) old.lanewise(ASHR, 8).and(0xFF).convertShape(I2F, FLOATS, 0))
                      .mul(target))
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts()
              .max(ROUNDED_ZERO)
              .min(ROUNDED_ZERO + 0xFF);
      IntVector b =
          FloatVector.fromArray(FLOATS, blue, i)
              .reinterpretAsInts()
              .add(NAN_BIAS)
              .max(NAN_BIAS)
              .min(ONE + NAN_BIAS)
              .sub(NAN_BIAS)
              .reinterpretAsFloats()
              .mul(source)
              .add(((FloatVector) old.and(0xFF).convertShape(I2F, FLOATS, 0)).mul(target))
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts()
              .max(ROUNDED_ZERO)
              .min(ROUNDED_ZERO + 0xFF);
      IntVector a =
          share
              .mul(share.mul(opacity.sourceSlope()).add(opacity.sourceConstant()))
              .add(
                  ((FloatVector) old.lanewise(ASHR, 24).and(0xFF).convertShape(I2F, FLOATS, 0))
                      .mul(share.mul(opacity.targetSlope()).add(opacity.targetConstant())))
              .add(ScalarLanes.ROUNDER)
              .reinterpretAsInts()
              .max(ROUNDED_ZERO)
              .min(ROUNDED_ZERO + 0xFF);
      a.lanewise(LSHL, 24)
          .or(r.lanewise(LSHL, 16))
          .or(g.and(0xFF).lanewise(LSHL, 8))
          .or(b.and(0xFF))
          .intoArray(argb, i);
    }
  }

  static void unpack(int[] argb, int shift, float[] out, int count) {
    for (int i = 0; i < count; i += LENGTH) {
      IntVector level = IntVector.fromArray(INTS, argb, i).lanewise(ASHR, shift).and(0xFF);
      ((FloatVector) level.convertShape(I2F, FLOATS, 0)).mul(ScalarLanes.LEVEL).intoArray(out, i);
    }
  }

  static void gather(int[] tile, int plane, int[] pixels, int[] out, int count) {
    int i = 0;
    for (; i <= count - LENGTH && isRun(pixels, i); i += LENGTH) {
      IntVector.fromArray(INTS, tile, plane + pixels[i]).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = tile[plane + pixels[i]];
    }
  }

  static void scatter(int[] values, int[] tile, int plane, int[] pixels, int count) {
    int i = 0;
    for (; i <= count - LENGTH && isRun(pixels, i); i += LENGTH) {
      IntVector.fromArray(INTS, values, i).intoArray(tile, plane + pixels[i]);
    }
    for (; i < count; i++) {
      tile[plane + pixels[i]] = values[i];
    }
  }

  /** Returns whether a vector's worth of pixels follow each other, as inside a large triangle. */
  private static boolean isRun(int[] pixels, int first) {
    return IntVector.fromArray(INTS, NUMBERS, 0)
        .add(pixels[first])
        .eq(IntVector.fromArray(INTS, pixels, first))
        .allTrue();
  }
}
