package io.meshwright.compiler.profile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The limits of some devices. A limit that is absent is not checked.
 *
 * @param title what messages call it, as in {@code profile 'portable'}
 */
public record Profile(String title, Map<Limit, Long> limits) {
  /** The names of the built-in profiles. The first is the default. */
  public static final List<String> BUILT_IN = List.of("portable", "nv", "nvidia", "amd", "intel");

  /** Copies the map. */
  public Profile {
    limits = Map.copyOf(limits);
  }

  /**
   * Returns the profiles of a comma-separated list of built-in names and paths.
   *
   * @throws IllegalArgumentException with a message for the user, if one cannot be had
   */
  public static List<Profile> parseList(String names) {
    return Arrays.stream(names.split(",", -1))
        .map(String::strip)
        .distinct()
        .map(Profile::named)
        .toList();
  }

  private static Profile named(String name) {
    if (BUILT_IN.contains(name)) {
      return new Profile("profile '" + name + "'", builtIn(name));
    }
    Map<Limit, Long> limits = ProfileFile.read(name);
    // A file need only state what it adds to the specification's minimums.
    for (String minimums : List.of("portable", "nv")) {
      builtIn(minimums)
          .forEach(
              (limit, least) -> {
                if (limit.section() == Limit.Section.CORE
                    || limits.keySet().stream()
                        .anyMatch(given -> given.section() == limit.section())) {
                  limits.putIfAbsent(limit, least);
                }
              });
    }
    return new Profile("profile '" + name + "'", limits);
  }

  private static Map<Limit, Long> builtIn(String name) {
    try (InputStream in = requireNonNull(Profile.class.getResourceAsStream(name + ".json"))) {
      return ProfileFile.parse(name, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a limit, or {@code absent}. */
  public long get(Limit limit, long absent) {
    return limits.getOrDefault(limit, absent);
  }

  /** Returns whether its devices have VK_NV_mesh_shader, so that a build stores the NV variant. */
  public boolean hasNv() {
    return limits.containsKey(Limit.NV_VERTICES);
  }
}
