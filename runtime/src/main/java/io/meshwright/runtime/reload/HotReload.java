package io.meshwright.runtime.reload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.WatchErrors;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.reload.WatchedFiles.Stamp;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The shaders of one device's pipelines. An edit is taken whole or not at all, since its shaders
 * may rely on each other: if one cannot be reloaded, every pipeline stays as it is.
 */
public final class HotReload {
  private static final System.Logger LOG = System.getLogger("io.meshwright.runtime");
  private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** Files this old are taken at first sight, for programs that draw only now and then. */
  private static final long SETTLED_MILLIS = 1000;

  /** A pipeline whose code can be swapped. */
  public interface Pipeline {
    /** Returns the classes of its stages. */
    List<Class<?>> shaders();

    /** Makes the driver's pipeline for new code, or throws. The old one stays in use. */
    Swap recompile(Function<Class<?>, Snapshot> code);
  }

  /** A pipeline's new code, of which one of the two is run. */
  public record Swap(Runnable commit, Runnable abandon) {}

  private static final class Watched {
    final Class<?> type;
    final WatchedFiles files;
    @Nullable Snapshot running;

    /** Whether the files have changed since the running code was read. */
    boolean edited;

    Watched(Class<?> type) {
      this.type = type;
      this.files = new WatchedFiles(type.getClassLoader());
    }
  }

  private final boolean lifts;
  private final Map<Class<?>, Watched> shaders = new LinkedHashMap<>();
  private final Set<Pipeline> pipelines = new LinkedHashSet<>();
  private final Map<Path, String> buildErrors = new HashMap<>();
  private Map<Path, Stamp> lastSeen = Map.of();
  private String lastRefusal = "";
  private long nextLook = System.nanoTime();

  private HotReload(boolean lifts) {
    this.lifts = lifts;
  }

  /** Returns hot reload for a device of this back end, or says why there is none. */
  public static @Nullable HotReload on(Backend backend) {
    if (backend == Backend.REFERENCE) {
      LOG.log(
          Level.WARNING,
          "Hot reload is off: the REFERENCE back end runs the classes that the JVM has loaded. Use"
              + " another back end, or restart the program after an edit.");
      return null;
    }
    return new HotReload(backend == Backend.CPU);
  }

  /**
   * Returns the code for a new pipeline: what the others run, so that it works during a broken
   * edit.
   *
   * @throws DeviceException if no pipeline has this shader, and its files are of no use
   */
  public Snapshot current(Class<?> type) {
    Watched shader = shaders.get(type);
    if (shader == null) {
      shader = new Watched(type);
      try {
        shader.running = load(shader);
      } catch (DeviceException e) {
        throw new DeviceException(
            "Cannot load %s. %s%nRebuild, with the processor on."
                .formatted(type.getName(), e.getMessage()),
            e);
      }
      shaders.put(type, shader);
      if (shader.files.folders().isEmpty()) {
        LOG.log(
            Level.WARNING,
            "Hot reload cannot watch %s, which is not in a folder. Put the class output, such as target/classes, on the class path in place of its jar."
                .formatted(type.getName()));
      }
    }
    return requireNonNull(shader.running);
  }

  /** Returns whether a pipeline has been made of this shader, and may still be open. */
  public boolean knows(Class<?> type) {
    return shaders.containsKey(type);
  }

  /** Keeps a pipeline up to date, whose code came from {@link #current}. */
  public void add(Pipeline pipeline) {
    pipelines.add(pipeline);
  }

  /** Forgets a pipeline that has been closed. */
  public void remove(Pipeline pipeline) {
    pipelines.remove(pipeline);
  }

  /** Looks at the files if it is time to. It is called between passes, and logs what goes wrong. */
  public void poll() {
    if (System.nanoTime() - nextLook >= 0) {
      look();
      nextLook = System.nanoTime() + INTERVAL_NANOS;
    }
  }

  private void look() {
    // The shaders of closed pipelines keep their code for later ones, but hold up no edit.
    List<Watched> live =
        pipelines.stream()
            .flatMap(pipeline -> pipeline.shaders().stream())
            .distinct()
            .map(type -> requireNonNull(shaders.get(type)))
            .toList();
    live.stream()
        .flatMap(shader -> shader.files.folders().stream())
        .distinct()
        .forEach(this::showBuildErrors);

    Map<Path, Stamp> seen = new HashMap<>();
    List<Watched> changed = new ArrayList<>();
    for (Watched shader : live) {
      shader.files.stamps().keySet().forEach(file -> seen.computeIfAbsent(file, Stamp::of));
      if (!seen.entrySet().containsAll(shader.files.stamps().entrySet())) {
        changed.add(shader);
      }
    }
    // A build writes its files one by one, so wait until they rest.
    boolean settled = seen.equals(lastSeen) || areOld(seen);
    lastSeen = seen;
    if (settled && !changed.isEmpty()) {
      for (Watched shader : changed) {
        shader.edited = true;
        shader.files.catchUp();
      }
      reload(live.stream().filter(shader -> shader.edited).toList());
    }
  }

  /** A deletion has no time, so it never counts as old. */
  private boolean areOld(Map<Path, Stamp> seen) {
    long limit = System.currentTimeMillis() - SETTLED_MILLIS;
    return seen.entrySet().stream()
        .allMatch(
            file ->
                file.getValue().equals(Stamp.MISSING)
                    ? Stamp.MISSING.equals(lastSeen.getOrDefault(file.getKey(), Stamp.MISSING))
                    : file.getValue().modified().toMillis() < limit);
  }

  private void showBuildErrors(Path folder) {
    Path file = folder.resolve(WatchErrors.RESOURCE);
    String errors;
    try {
      errors = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
    } catch (IOException e) {
      // A good build has just deleted it.
      errors = "";
    }
    if (!errors.equals(buildErrors.put(folder, errors)) && !errors.isEmpty()) {
      LOG.log(Level.WARNING, "The edit does not build; the last good shaders stay.\n" + errors);
    }
  }

  private void reload(List<Watched> edited) {
    Map<Class<?>, Snapshot> fresh = new HashMap<>();
    List<Swap> swaps = new ArrayList<>();
    String names = edited.stream().map(shader -> shader.type.getName()).collect(joining(", "));
    String subject = names;
    try {
      for (Watched shader : edited) {
        subject = shader.type.getName();
        fresh.put(shader.type, load(shader));
      }
      subject = names;
      for (Pipeline pipeline : pipelines) {
        if (!Collections.disjoint(pipeline.shaders(), fresh.keySet())) {
          swaps.add(pipeline.recompile(type -> fresh.getOrDefault(type, current(type))));
        }
      }
    } catch (DeviceException | IllegalArgumentException e) {
      swaps.forEach(swap -> swap.abandon().run());
      String refusal =
          "Cannot reload %s; the last good shaders stay.\n%s".formatted(subject, e.getMessage());
      if (!refusal.equals(lastRefusal)) {
        LOG.log(Level.WARNING, refusal);
      }
      lastRefusal = refusal;
      return;
    }
    for (Watched shader : edited) {
      shader.running = fresh.get(shader.type);
      shader.edited = false;
    }
    swaps.forEach(swap -> swap.commit().run());
    lastRefusal = "";
    LOG.log(Level.INFO, "Reloaded " + names + ".");
  }

  private Snapshot load(Watched shader) {
    String name = shader.type.getName();
    try {
      return lifts
          ? Snapshot.ofClasses(name, shader.files, shader.running)
          : Snapshot.ofOutputs(name, shader.files, shader.running);
    } catch (DeviceException e) {
      throw e;
    } catch (CompileException e) {
      throw new DeviceException(String.valueOf(e.getMessage()), e);
    } catch (IOException | RuntimeException e) {
      // Class files of two builds need not fit together, and may fail the lifter in any way.
      throw new DeviceException("Its files cannot be read (" + e + ").", e);
    }
  }
}
