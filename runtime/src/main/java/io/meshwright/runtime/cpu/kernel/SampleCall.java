package io.meshwright.runtime.cpu.kernel;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.SampleMode;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.cpu.texture.CpuTexture;
import io.meshwright.runtime.cpu.texture.Sampling;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Samples a texture for rows: with a {@link RowSampler} where it can, and else lane by lane. */
final class SampleCall implements RowCall {
  /** A target that follows a window has a new shape at each resize. */
  private static final int MAX_SHAPES = 256;

  private final SampleMode mode;
  private final TextureKind kind;
  private final int firstTexture;
  private final int elementRow;

  /** Three coordinates, and then the levels. A flat texture's third is never read. */
  private final int[] arguments;

  private final int[] results;
  private final int wanted;

  /** Draws mostly take turns among a few textures, and must not allocate at each change. */
  private final Map<TextureShape, Map<Sampler, RowSampler>> samplers = new HashMap<>();

  /** Takes the rows of the sample's operands, in order; for the rest see {@link RowSampler}. */
  SampleCall(Stmt.Sample sample, Reflection reflection, int[] operands, int[] results, int wanted) {
    this.wanted = wanted;
    mode = sample.mode();
    kind = TextureEmitter.kind(reflection, sample.texture());
    firstTexture = TextureEmitter.first(reflection, sample.texture());
    elementRow = sample.texture().memory().type().childCount() > 1 ? operands[0] : -1;
    int missing = 3 - sample.coordinates().size();
    arguments = new int[operands.length - 1 + missing];
    Arrays.setAll(arguments, i -> operands[1 + (i < 2 ? i : i - missing)]);
    this.results = results;
  }

  @Override
  public void run(WideKernel caller) {
    BoundTexture bound = commonTexture(caller);
    int[] words =
        bound == null || kind == TextureKind.CUBE
            ? null
            : ((CpuTexture) bound.texture()).wordsFor(caller.active);
    if (bound == null || words == null) {
      for (int lane = 0; lane < caller.count; lane++) {
        if (caller.waiting[lane] == 0) {
          sample(caller, lane);
        }
      }
      return;
    }
    samplerFor(bound).run(caller, words);
    for (int lane = caller.nextLeftOver(0); lane >= 0; lane = caller.nextLeftOver(lane)) {
      sample(caller, lane);
    }
  }

  private RowSampler samplerFor(BoundTexture bound) {
    Map<Sampler, RowSampler> ofShape = samplers.get(bound.shape());
    if (ofShape == null) {
      if (samplers.size() == MAX_SHAPES) {
        samplers.clear();
      }
      ofShape = new HashMap<>();
      samplers.put(bound.shape(), ofShape);
    }
    RowSampler rows = ofShape.get(bound.sampler());
    if (rows == null) {
      rows = new RowSampler(bound, mode, arguments, results, wanted);
      ofShape.put(bound.sampler(), rows);
    }
    return rows;
  }

  /** Returns the texture that all active lanes name, if they agree. */
  private @Nullable BoundTexture commonTexture(WideKernel caller) {
    int element = elementRow < 0 ? 0 : -1;
    for (int lane = 0; elementRow >= 0 && lane < caller.count; lane++) {
      if (caller.waiting[lane] == 0) {
        if (element >= 0 && element != caller.scratch[elementRow + lane]) {
          return null;
        }
        element = caller.scratch[elementRow + lane];
      }
    }
    return caller.textures[firstTexture + element];
  }

  private void sample(WideKernel caller, int lane) {
    int[] words = caller.scratch;
    BoundTexture bound =
        requireNonNull(
            caller.textures[firstTexture + (elementRow < 0 ? 0 : words[elementRow + lane])]);
    float[] out = caller.texel;
    if (mode == SampleMode.FETCH) {
      int layer = kind == TextureKind.FLAT ? 0 : words[arguments[2] + lane];
      Sampling.fetch(
          bound,
          words[arguments[0] + lane],
          words[arguments[1] + lane],
          layer,
          words[arguments[3] + lane],
          out);
    } else {
      filter(bound, caller.floats, lane, out);
    }
    for (int channel = 0; channel < results.length; channel++) {
      caller.floats[results[channel] + lane] = out[channel];
    }
  }

  private void filter(BoundTexture bound, float[] rows, int lane, float[] out) {
    float u = argument(rows, 0, lane);
    float v = argument(rows, 1, lane);
    float w = kind == TextureKind.FLAT ? 0 : argument(rows, 2, lane);
    float level = argument(rows, 3, lane);
    if (mode == SampleMode.LOD && kind == TextureKind.CUBE) {
      Sampling.cubeLod(bound, u, v, w, level, out);
    } else if (mode == SampleMode.LOD) {
      Sampling.lod(bound, u, v, w, level, out);
    } else if (kind == TextureKind.CUBE) {
      Sampling.cubeGrad(
          bound,
          u,
          v,
          w,
          level,
          argument(rows, 4, lane),
          argument(rows, 5, lane),
          argument(rows, 6, lane),
          argument(rows, 7, lane),
          argument(rows, 8, lane),
          out);
    } else {
      Sampling.grad(
          bound,
          u,
          v,
          w,
          level,
          argument(rows, 4, lane),
          argument(rows, 5, lane),
          argument(rows, 6, lane),
          out);
    }
  }

  private float argument(float[] rows, int index, int lane) {
    return rows[arguments[index] + lane];
  }
}
