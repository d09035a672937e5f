package io.meshwright.runtime.cpu.kernel;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.driver.StageBindings;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the scalar or the wide kernel of a fragment shader, whichever is faster at the moment; both
 * give the same bits. Until the JIT's last tier has compiled it, which some JVMs never do, vector
 * code is many times slower than scalar code. So it gets a share of the time that shrinks for as
 * long as it loses, and all of it once it wins.
 */
final class FasterKernel implements FragmentKernel {
  /** A shader that has taken less time than this is not worth a second kernel. */
  private static final long HEAD_START_NANOS = 20_000_000;

  /** Nor is one that began less than this ago: the JIT is still busy with the scalar code. */
  private static final long YOUTH_NANOS = 1_000_000_000;

  /**
   * After so many losses, the wide kernel's share has fallen from a half to a third. The JIT goes
   * by counts, and a busy machine must not use up the patience before they are reached.
   */
  private static final double PATIENCE = 8192;

  /** A longer run was one that set something up, or that the system interrupted. */
  private static final long MAX_LOSS_NANOS = 20_000_000;

  /** To lose by less than this is a win: going on with the timing would cost as much. */
  private static final long TIE_NANOS = 150;

  /** So many wins in a row end the timing. */
  private static final int WINS = 4096;

  /** A wide kernel that takes so many times as long as the scalar one is not yet compiled. */
  private static final int COLD = 2;

  /** Fewer fragments than this are faster without vectors. */
  private static final int FEW = 8;

  private final FragmentKernel scalar;
  private final Supplier<? extends FragmentKernel> wides;
  private final LongSupplier clock;
  private @Nullable FragmentKernel wide;
  private @Nullable StageBindings bindings;
  private int view;
  private boolean wideIsBound;

  /** The time that the scalar kernel gets before the next try. */
  private long scalarTurn = HEAD_START_NANOS;

  /** What the scalar kernel has lately taken for a fragment. */
  private double scalarNanos;

  private final long born;
  private long losses;
  private int wins;

  FasterKernel(
      FragmentKernel scalar, Supplier<? extends FragmentKernel> wides, LongSupplier clock) {
    this.scalar = scalar;
    this.wides = wides;
    this.clock = clock;
    born = clock.getAsLong();
  }

  @Override
  public void setView(int view) {
    this.view = view;
    scalar.setView(view);
  }

  @Override
  public void bind(StageBindings bindings) {
    this.bindings = bindings;
    scalar.bind(bindings);
  }

  @Override
  public void unbind() {
    bindings = null;
    wideIsBound = false;
    scalar.unbind();
    if (wide != null) {
      wide.unbind();
    }
  }

  @Override
  public void run(Fragments fragments) {
    int count = fragments.count();
    if (count < FEW) {
      scalar.run(fragments);
    } else if (wins >= WINS) {
      wide().run(fragments);
    } else if (scalarTurn > 0 || (wide == null && clock.getAsLong() - born < YOUTH_NANOS)) {
      long time = time(scalar, fragments);
      scalarTurn -= time;
      // A run that the system has interrupted must not make a slow wide kernel look good.
      double each = (double) time / count;
      scalarNanos =
          scalarNanos == 0 ? each : 0.9 * scalarNanos + 0.1 * Math.min(each, 2 * scalarNanos);
    } else {
      long time = time(wide(), fragments);
      if (time < scalarNanos * count + TIE_NANOS) {
        wins++;
      } else {
        wins /= 2;
        losses++;
        if (time > COLD * scalarNanos * count) {
          wide().rehearse();
        }
        double impatience = losses / PATIENCE;
        scalarTurn = (long) (Math.min(time, MAX_LOSS_NANOS) * (1 + impatience * impatience));
      }
    }
  }

  private long time(FragmentKernel kernel, Fragments fragments) {
    long start = clock.getAsLong();
    kernel.run(fragments);
    return clock.getAsLong() - start;
  }

  private FragmentKernel wide() {
    if (wide == null) {
      wide = wides.get();
    }
    if (!wideIsBound) {
      wideIsBound = true;
      wide.setView(view);
      wide.bind(requireNonNull(bindings));
    }
    return wide;
  }
}
