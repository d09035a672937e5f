package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.Kernel;
import io.meshwright.runtime.driver.StageBindings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The kernels of one stage. Each worker makes and binds its own when it first needs it, so that its
 * memory lies apart from the others'.
 */
final class Crew<K extends Kernel> {
  /** What one worker keeps. */
  static final class Member<K> {
    final K kernel;
    final GroupId group = new GroupId();
    private boolean bound;

    private Member(K kernel) {
      this.kernel = kernel;
    }
  }

  private final Supplier<K> kernels;
  private final List<@Nullable Member<K>> members;
  private @Nullable StageBindings bindings;
  private int view;

  Crew(Supplier<K> kernels, int workers) {
    this.kernels = kernels;
    members = new ArrayList<>(Collections.<@Nullable Member<K>>nCopies(workers, null));
  }

  void start(StageBindings bindings, int view) {
    this.bindings = bindings;
    this.view = view;
  }

  /** Returns a worker's kernel, ready to run. */
  Member<K> of(int worker) {
    Member<K> member = members.get(worker);
    if (member == null) {
      member = new Member<>(kernels.get());
      members.set(worker, member);
    }
    if (!member.bound) {
      member.bound = true;
      member.kernel.setView(view);
      member.kernel.bind(requireNonNull(bindings));
    }
    return member;
  }

  /** Lets go of the bindings, however the work has ended. */
  void finish() {
    bindings = null;
    for (int worker = 0; worker < members.size(); worker++) {
      Member<K> member = members.get(worker);
      if (member != null && member.bound) {
        member.bound = false;
        member.kernel.unbind();
      }
    }
  }
}
