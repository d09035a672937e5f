package io.meshwright.runtime.emulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.emulate.Scratch;
import io.meshwright.runtime.DeviceException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final Plan.Needs MESHLET = new Plan.Needs("M", 41, 32, 776, 372, 64);
  private static final int MB = (1 << 20) / Integer.BYTES;

  @Test
  void regionsFitTheBudgetAndDoNotOverlap() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      boolean task = random.nextBoolean();
      int indices = any(random, 10);
      Plan.Needs needs =
          new Plan.Needs(
              "M",
              task ? Scratch.LAUNCH + any(random, 13) : 0,
              task ? any(random, 10) : 0,
              Scratch.HEADER + any(random, 14),
              indices,
              random.nextBoolean() ? indices : any(random, 10));
      int groups = random.nextBoolean() ? any(random, 22) : 0;
      int commands = groups == 0 ? any(random, 16) : 0;
      int views = 1 + random.nextInt(4);
      Plan.Demand demand =
          new Plan.Demand(groups, commands, views, any(random, 24), any(random, 24));
      int least =
          Scratch.FIRST_SLOT
              + commands * Scratch.LAUNCH
              + needs.launch()
              + needs.slot() * views
              + indices;
      int budget = least + any(random, 28) - 1;
      Plan plan = Plan.of(needs, demand, budget);

      long meshes = plan.meshCapacity();
      long tasks = plan.taskCapacity();
      boolean holds =
          meshes > 0
              && Scratch.FIRST_SLOT + meshes * views * needs.slot() <= plan.indexAddress()
              && plan.indexAddress() + meshes * indices <= plan.taskAddress()
              && Scratch.FIRST_SLOT + tasks * Scratch.HEADER <= plan.taskAddress()
              && plan.taskAddress() + tasks * needs.launch() <= plan.commandAddress()
              && plan.commandAddress() + commands * Scratch.LAUNCH <= plan.size()
              && plan.size() <= budget
              && meshes * views * needs.indexValues() <= 1 << 24
              && (task ? plan.taskRoom() : plan.meshRoom())
                  >= (groups > 0 ? groups : demand.seenOfCommands())
              && (!task || plan.meshRoom() >= demand.seenOfTasks());
      assertThat(holds).as("%s %s %s %s", needs, demand, budget, plan).isTrue();
      assertThatThrownBy(() -> Plan.of(needs, demand, least - 1))
          .isInstanceOf(DeviceException.class);
    }
  }

  /** Returns a number from 1 to 2^bits, with small ones as likely as large ones. */
  private static int any(Random random, int bits) {
    return 1 + random.nextInt(1 << random.nextInt(bits + 1));
  }

  @Test
  void aDrawOfKnownSizeTakesNoMoreThanItNeeds() {
    Plan.Needs needs = new Plan.Needs("M", 0, 0, 776, 372, 64);
    Plan plan = Plan.of(needs, new Plan.Demand(10, 0, 1, 0, 0), 64 * MB);
    assertThat(plan.meshBatches()).isOne();
    assertThat(plan.size()).isEqualTo(Scratch.FIRST_SLOT + 10 * (776 + 372));
  }

  @Test
  void theFirstDrawHasTheRoomThatTheManualPromises() {
    assertThat(Plan.of(MESHLET, new Plan.Demand(1, 0, 1, 0, 0), 16 * MB).meshRoom())
        .isGreaterThanOrEqualTo(65_536);
    assertThat(Plan.of(MESHLET, new Plan.Demand(9000, 0, 1, 0, 0), 16 * MB).meshRoom())
        .isGreaterThanOrEqualTo(9000 * 32);
    assertThat(Plan.of(MESHLET, new Plan.Demand(0, 1, 1, 0, 0), 16 * MB).meshRoom())
        .isGreaterThanOrEqualTo(262_144);
  }
}
