package io.meshwright.runtime.cpu.raster;

import static io.meshwright.runtime.cpu.raster.VectorLoops.FLOATS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.INTS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.LENGTH;
import static io.meshwright.runtime.cpu.raster.VectorLoops.NUMBERS;
import static io.meshwright.runtime.cpu.raster.VectorLoops.ONE;
import static io.meshwright.runtime.cpu.raster.VectorLoops.ROUNDED_ZERO;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import io.meshwright.runtime.cpu.stage.Ballast;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The loops that convert, blend and store colours. See {@link VectorLoops}. */
final class VectorColors {

  /**
   * Added to the bits of floats, it leaves every one that is negative or not a number below itself.
   * So four steps on ints clamp to the range from 0 to 1; Java's own minimum of floats takes more.
   */
  private static final int NAN_BIAS = 0x7F_FFFF;

  private VectorColors() {}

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
    Ballast.add();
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
    Ballast.add();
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
