package io.meshwright.runtime.codec;

import io.meshwright.runtime.DeviceException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.List;
import java.util.Optional;

/** The ways to the members of users' classes. */
public final class Access {
  /** What the runtime can reach by itself: the class path, and packages opened to it. */
  public static final Access RUNTIME = new Access(List.of(MethodHandles.lookup()));

  private final List<Lookup> lookups;

  private Access(List<Lookup> lookups) {
    this.lookups = lookups;
  }

  /** Returns access to all that the runtime or the holder of {@code lookup} can reach. */
  public static Access with(Lookup lookup) {
    return new Access(List.of(lookup, MethodHandles.lookup()));
  }

  /**
   * Returns a lookup with private access to {@code type}.
   *
   * @throws DeviceException if its module must open its package first
   */
  public Lookup privateLookup(Class<?> type) {
    return findPrivateLookup(type).orElseThrow(() -> mustOpen(type));
  }

  /** Returns a lookup with private access to {@code type}, if its module allows one. */
  public Optional<Lookup> findPrivateLookup(Class<?> type) {
    Access.class.getModule().addReads(type.getModule());
    return lookups.stream().flatMap(caller -> teleport(caller, type).stream()).findFirst();
  }

  private static Optional<Lookup> teleport(Lookup caller, Class<?> type) {
    try {
      return Optional.of(MethodHandles.privateLookupIn(type, caller));
    } catch (IllegalAccessException notOpen) {
      return Optional.empty();
    }
  }

  /** Returns the error that tells how to open the package of {@code type}. */
  public static DeviceException mustOpen(Class<?> type) {
    Module runtime = Access.class.getModule();
    String module = type.getModule().getName();
    return new DeviceException(
        ("Meshwright cannot reach the members of %s. Add 'opens %s%s;' to the module %s, or run"
                + " java with --add-opens %s/%s=%s.")
            .formatted(
                type.getName(),
                type.getPackageName(),
                runtime.isNamed() ? " to " + runtime.getName() : "",
                module,
                module,
                type.getPackageName(),
                runtime.isNamed() ? runtime.getName() : "ALL-UNNAMED"));
  }
}
