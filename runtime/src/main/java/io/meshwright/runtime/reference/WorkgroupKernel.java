package io.meshwright.runtime.reference;

import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.Kernel;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the task and mesh stages have in common: arguments, shared objects and faults. */
abstract class WorkgroupKernel implements Kernel {
  final EntryPoint entry;
  final Scheduler scheduler;

  /** The position of the payload among the parameters, or -1. */
  final int payloadParameter;

  private int view;
  private final IVec3 size;
  private final Class<?>[] types;
  private final @Nullable GroupObject[] shared;

  WorkgroupKernel(ShaderCode code, int subgroupSize, @Nullable Copies copies) {
    Workgroup workgroup = code.reflection().workgroup();
    this.entry = new EntryPoint(code, copies);
    this.scheduler =
        new Scheduler(code.type().getSimpleName(), workgroup.invocations(), subgroupSize);
    this.size = new IVec3(workgroup.x(), workgroup.y(), workgroup.z());
    List<Parameter> parameters = entry.parameters();
    this.types = parameters.stream().map(Parameter::getType).toArray(Class<?>[]::new);
    this.shared = new GroupObject[types.length];
    int payload = -1;
    for (int i = 0; i < types.length; i++) {
      if (parameters.get(i).isAnnotationPresent(Shared.class)) {
        shared[i] = new GroupObject(parameters.get(i), entry);
      } else if (parameters.get(i).isAnnotationPresent(Payload.class)) {
        payload = i;
      }
    }
    this.payloadParameter = payload;
  }

  @Override
  public final void setView(int view) {
    this.view = view;
  }

  @Override
  public final void bind(StageBindings bindings) {
    entry.bind(bindings);
  }

  @Override
  public final void unbind() {
    entry.unbind();
    scheduler.stop();
  }

  final Group group(GroupId group, @Nullable Object payload, @Nullable Group launcher) {
    IVec3 id = new IVec3(group.id(0), group.id(1), group.id(2));
    IVec3 count = new IVec3(group.count(0), group.count(1), group.count(2));
    GroupMemory memory =
        new GroupMemory(scheduler::barriers, launcher == null ? null : launcher.memory());
    return new Group(
        id,
        count,
        size,
        group.drawIndex(),
        view,
        payload,
        launcher == null ? null : launcher.id(),
        memory);
  }

  /**
   * Runs all invocations of {@code group}.
   *
   * @param stageObjects gives, for an invocation, what fills the parameters that have no annotation
   */
  final void run(Group group, IntFunction<List<Object>> stageObjects) {
    @Nullable Object[] common = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      GroupObject object = shared[i];
      if (object != null) {
        common[i] = create(object, group);
      } else if (i == payloadParameter) {
        common[i] = group.payload();
      }
    }
    Scheduler.Fault fault =
        scheduler.run(
            invocation -> {
              Accesses.start(group.memory(), invocation);
              try {
                entry.call(arguments(common, stageObjects.apply(invocation)));
              } finally {
                Accesses.stop();
              }
            });
    // A race is the likely cause of whatever went wrong after it.
    Scheduler.Fault race = group.memory().lateFault();
    if (race != null && fault != null) {
      race.cause().addSuppressed(fault.cause());
    }
    fault = race == null ? fault : race;
    if (fault != null) {
      throw entry.fault(group.place(fault.invocation()), fault.cause().toString(), fault.cause());
    }
  }

  final Object create(GroupObject object, Group group) {
    try {
      return object.create(group.memory());
    } catch (Throwable thrown) {
      throw entry.fault(group.place() + ", making its objects", thrown.toString(), thrown);
    }
  }

  private @Nullable Object[] arguments(@Nullable Object[] common, List<Object> stageObjects) {
    @Nullable Object[] arguments = common.clone();
    for (int i = 0; i < arguments.length; i++) {
      for (int j = 0; arguments[i] == null; j++) {
        if (j == stageObjects.size()) {
          throw EntryPoint.outOfDate(entry.type());
        }
        arguments[i] = types[i].isInstance(stageObjects.get(j)) ? stageObjects.get(j) : null;
      }
    }
    return arguments;
  }
}
