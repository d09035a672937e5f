package io.meshwright.runtime;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A choice made outside the program.
 *
 * @param source where it was made, in words for a message
 */
record Setting(String source, String value) {
  /**
   * Returns the system property {@code meshwright.<name>} or else the environment variable {@code
   * MESHWRIGHT_<NAME>}. One that is blank counts as not set.
   */
  static @Nullable Setting find(String name) {
    String property = "meshwright." + name;
    String variable = "MESHWRIGHT_" + name.toUpperCase(Locale.ROOT);
    Setting setting = of("the system property " + property, System.getProperty(property));
    return setting != null
        ? setting
        : of("the environment variable " + variable, System.getenv(variable));
  }

  private static @Nullable Setting of(String source, @Nullable String value) {
    return value == null || value.isBlank() ? null : new Setting(source, value.strip());
  }

  /** Returns the setting as a clause. */
  String describe() {
    return source + " is '" + value + "'";
  }

  /** Returns a failure to follow this setting. */
  DeviceException blame(DeviceException failure) {
    String message = String.valueOf(failure.getMessage()).replaceFirst("\\.?$", ".");
    return new DeviceException(message + " It was asked for because " + describe() + ".", failure);
  }
}
