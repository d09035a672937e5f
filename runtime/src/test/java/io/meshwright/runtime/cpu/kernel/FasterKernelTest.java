package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.StageBindings;
import org.junit.jupiter.api.Test;

/** Runs on a clock that only the kernels move. */
class FasterKernelTest {
  private static final long SECOND = 1_000_000_000;

  private final Fake scalar = new Fake(10_000);
  private final Fake wide = new Fake(1_000_000);
  private long now;
  private long readings;
  private final FasterKernel kernel =
      new FasterKernel(
          scalar,
          () -> wide,
          () -> {
            readings++;
            return now;
          });
  private final Fragments fragments = new Fragments(VaryingLayout.all(Stages.bare(Stage.MESH, 1)));

  private final class Fake implements FragmentKernel {
    long nanos;
    long spent;
    long rehearsals;
    int view;
    StageBindings bound;

    Fake(long nanos) {
      this.nanos = nanos;
    }

    @Override
    public void setView(int view) {
      this.view = view;
    }

    @Override
    public void bind(StageBindings bindings) {
      bound = bindings;
    }

    @Override
    public void rehearse() {
      rehearsals++;
    }

    @Override
    public void unbind() {
      bound = null;
    }

    @Override
    public void run(Fragments fragments) {
      now += nanos;
      spent += nanos;
    }
  }

  /** Returns the wide kernel's share of that much time. */
  private double run(long nanos) {
    fragments.setCount(Fragments.CAPACITY);
    kernel.bind(Stages.Bindings.of());
    long before = wide.spent;
    for (long end = now + nanos; now < end; ) {
      kernel.run(fragments);
    }
    return (double) (wide.spent - before) / nanos;
  }

  @Test
  void theWideKernelTakesOverOnceItIsFast() {
    assertThat(run(SECOND)).isZero();
    assertThat(wide.rehearsals).isZero();
    assertThat(run(SECOND)).isBetween(0.4, 0.5);
    assertThat(wide.rehearsals).isEqualTo(wide.spent / wide.nanos);
    wide.nanos = 2_000;
    wide.rehearsals = 0;
    assertThat(run(SECOND)).isGreaterThan(0.99);
    assertThat(wide.rehearsals).isZero();
  }

  @Test
  void aTieEndsTheTiming() {
    wide.nanos = scalar.nanos + 100;
    run(2 * SECOND);
    readings = 0;
    run(SECOND);
    assertThat(readings).isZero();
  }

  @Test
  void oneThatStaysSlowFadesAway() {
    run(600 * SECOND);
    assertThat(run(10 * SECOND)).isBetween(0.001, 0.04);
  }

  @Test
  void theWideKernelGetsEachDrawsBindings() {
    for (int view = 1; view < 3; view++) {
      kernel.setView(view);
      run(2 * SECOND);
      assertThat(wide.bound).isSameAs(scalar.bound).isNotNull();
      assertThat(wide.view).isEqualTo(view);
      kernel.unbind();
      assertThat(wide.bound).isNull();
    }
  }
}
