package io.meshwright.runtime.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SchedulerTest {
  private final Scheduler scheduler = new Scheduler("Test", 3, 2);
  private final List<String> steps = new ArrayList<>();
  private final Set<Thread> threads = new HashSet<>();

  @AfterEach
  void stop() {
    scheduler.stop();
  }

  private Scheduler.Fault runPhases(int failingInvocation, int failingPhase) {
    steps.clear();
    return scheduler.run(
        invocation -> {
          threads.add(Thread.currentThread());
          for (int phase = 0; phase < 3; phase++) {
            if (phase > 0) {
              scheduler.barrier(invocation);
            }
            steps.add(phase + ":" + invocation);
            if (invocation == failingInvocation && phase == failingPhase) {
              throw new ArithmeticException("failed");
            }
          }
        });
  }

  @Test
  void withoutBarriersAllRunOnTheCallersThread() {
    assertThat(scheduler.run(invocation -> threads.add(Thread.currentThread()))).isNull();

    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void invocationsTakeTurnsBetweenBarriers() {
    assertThat(runPhases(-1, -1)).isNull();

    assertThat(String.join(" ", steps)).isEqualTo("0:0 0:1 0:2 1:0 1:1 1:2 2:0 2:1 2:2");
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1,0", "2,0", "0,1", "1,1", "2,1", "0,2", "1,2", "2,2"})
  void nothingRunsAfterAFaultAndTheNextWorkgroupIsUnharmed(int invocation, int phase) {
    Scheduler.Fault fault = runPhases(invocation, phase);

    assertThat(fault.invocation()).isEqualTo(invocation);
    assertThat(fault.cause()).isInstanceOf(ArithmeticException.class);
    assertThat(steps).hasSize(3 * phase + invocation + 1);
    assertThat(runPhases(-1, -1)).isNull();
    assertThat(steps).hasSize(9);
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,0, 1,It has ended",
    "0,0,1, 2,invocation 0 has ended",
    "2,2,1, 2,It has ended",
    "1,2,1, 1,invocation 0 has ended"
  })
  void unequalNumbersOfBarriersAreAFault(int a, int b, int c, int blamed, String message) {
    int[] barriers = {a, b, c};

    Scheduler.Fault fault =
        scheduler.run(
            invocation -> {
              for (int i = 0; i < barriers[invocation]; i++) {
                scheduler.barrier(invocation);
              }
            });

    assertThat(fault.invocation()).isEqualTo(blamed);
    assertThat(fault.cause()).hasMessageContaining(message);
  }

  @Test
  void stopEndsTheThreadsAndKeepsAnInterrupt() {
    Thread.currentThread().interrupt();

    assertThat(runPhases(-1, -1)).isNull();
    scheduler.stop();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(threads).hasSize(3).filteredOn(Thread::isAlive).containsOnly(Thread.currentThread());
    assertThat(runPhases(-1, -1)).isNull();
  }
}
