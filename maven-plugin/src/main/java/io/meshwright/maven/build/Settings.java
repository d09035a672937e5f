package io.meshwright.maven.build;

import io.meshwright.processor.build.BuildOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * All that decides a shader's outputs and diagnostics, besides the classes.
 *
 * @param suppressed ids, or {@code meshwright}, by the class or method in which they are silenced
 */
public record Settings(BuildOptions options, Map<String, Set<String>> suppressed) {
  private static final Pattern SUPPRESSION = Pattern.compile("([^:\\s]+):(MW\\d{4}|meshwright)");

  /**
   * Returns settings with suppressions such as {@code demo.Shade:MW0402}.
   *
   * @throws IllegalArgumentException with a message for the user, if one has another form
   */
  public static Settings of(BuildOptions options, List<String> suppressions) {
    Map<String, Set<String>> suppressed = new TreeMap<>();
    for (String suppression : suppressions) {
      Matcher parts = SUPPRESSION.matcher(String.valueOf(suppression).strip());
      if (!parts.matches()) {
        throw new IllegalArgumentException(PluginProblem.BAD_SUPPRESSION.format(suppression));
      }
      suppressed.computeIfAbsent(parts.group(1), place -> new TreeSet<>()).add(parts.group(2));
    }
    return new Settings(options, suppressed);
  }

  /** Returns these settings with other options. */
  public Settings with(BuildOptions newOptions) {
    return new Settings(newOptions, suppressed);
  }

  /** Returns a text that differs if the settings do, down to each limit of a profile's file. */
  String describe() {
    return options.profiles().stream()
            .map(profile -> profile.title() + new TreeMap<>(profile.limits()))
            .toList()
        + " "
        + options.keepGlsl()
        + " "
        + options.debugInfo()
        + " "
        + options.emulation()
        + " "
        + suppressed;
  }
}
