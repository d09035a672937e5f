package io.meshwright.runtime.cpu.raster;

import static io.meshwright.runtime.cpu.raster.VectorLoops.FLOATS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.INTS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.LENGTH;
import static io.meshwright.runtime.cpu.raster.VectorLoops.ONE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.OR;

import io.meshwright.runtime.cpu.stage.Ballast;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** The loops that test depths and interpolate. See {@link VectorLoops}. */
final class VectorPixels {
  private static final int SIDE = TiledImage.SIDE;
  private static final float[] COLUMNS = new float[SIDE + LENGTH];
  private static final int[] BITS = IntStream.range(0, LENGTH).map(lane -> 1 << lane).toArray();

  static {
    for (int i = 0; i < COLUMNS.length; i++) {
      COLUMNS[i] = i;
    }
  }

  private VectorPixels() {}

  static boolean testDepth(
      Surface surface, Samples samples, int sample, DepthTest test, int[] depths) {
    Ballast.add();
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

  static void copy(int[] source, int from, int[] out, int at, int length) {
    for (int i = 0; i < length; i += LENGTH) {
      IntVector.fromArray(INTS, source, from + i).intoArray(out, at + i);
    }
  }

  static void weigh(Surface surface, int[] data, int[] pixels, Weights out, int from, int to) {
    Ballast.add();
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
}
