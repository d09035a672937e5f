package io.meshwright.maven.report;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.maven.build.PluginProblem;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's own limits, as shares of a profile's or as numbers. */
public final class Budgets {
  private static final Pattern AMOUNT =
      Pattern.compile("(\\d{1,3}(?:\\.\\d{1,6})?)\\s*%|(\\d{1,18})");
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  private record Amount(BigDecimal value, boolean isShare) {
    long of(long limit) {
      return (isShare ? value.multiply(BigDecimal.valueOf(limit)).movePointLeft(2) : value)
          .longValue();
    }
  }

  private final @Nullable Amount general;
  private final Map<String, Amount> named = new HashMap<>();

  /**
   * Reads the budget for all limits, and those by Vulkan's names without a subscript.
   *
   * @throws IllegalArgumentException with a message for the user, if one makes no sense
   */
  public Budgets(@Nullable String general, Map<String, String> named) {
    this.general = general == null ? null : amount("'" + general + "'", general);
    if (this.general != null && !this.general.isShare()) {
      throw refuse("'" + general + "'", "one for all limits must be a share, such as 80%");
    }
    Set<String> names =
        Stream.of(Limit.values())
            .filter(LimitUse::isMeasured)
            .map(Budgets::name)
            .collect(Collectors.toCollection(TreeSet::new));
    named.forEach(
        (name, value) -> {
          if (!names.contains(name)) {
            throw refuse(name, "the limits that can have one are " + String.join(", ", names));
          }
          this.named.put(
              name,
              amount(
                  "'" + Objects.toString(value, "") + "' for " + name,
                  Objects.toString(value, "")));
        });
  }

  private static Amount amount(String budget, String text) {
    Matcher parts = AMOUNT.matcher(text.strip());
    if (!parts.matches()) {
      throw refuse(budget, "give a share such as 80%, or a whole number such as 4096");
    }
    boolean isShare = parts.group(1) != null;
    BigDecimal value = new BigDecimal(parts.group(isShare ? 1 : 2));
    if (isShare && value.compareTo(HUNDRED) > 0) {
      throw refuse(budget, "a share is at most 100%");
    }
    return new Amount(value, isShare);
  }

  private static IllegalArgumentException refuse(String budget, String why) {
    return new IllegalArgumentException(PluginProblem.BAD_BUDGET.format(budget, why));
  }

  private static String name(Limit limit) {
    return limit.vulkanName().replaceFirst("\\[.*", "");
  }

  /** Returns an error for each limit whose budget a shader exceeds, with the first such profile. */
  public List<Diagnostic> check(Reflection shader, List<Profile> profiles) {
    Map<String, Diagnostic> errors = new LinkedHashMap<>();
    for (Profile profile : general == null && named.isEmpty() ? List.<Profile>of() : profiles) {
      for (LimitUse use : LimitUse.measure(shader, profile)) {
        Amount amount = named.getOrDefault(name(use.limit()), use.isAdvice() ? null : general);
        if (amount != null && use.used() > amount.of(use.allowed())) {
          String budget =
              String.format(Locale.ROOT, "%,d", amount.of(use.allowed()))
                  + (amount.isShare()
                      ? String.format(
                          Locale.ROOT,
                          ", which is %s%% of the %,d that %s allows",
                          amount.value(),
                          use.allowed(),
                          profile.title())
                      : "");
          errors.putIfAbsent(
              use.limit().vulkanName(),
              Diagnostic.of(
                  PluginProblem.OVER_BUDGET,
                  Location.declaration(shader.className(), ""),
                  Anchor.WHOLE,
                  Names.simple(shader.className()),
                  use.used(),
                  use.limit().vulkanName(),
                  budget));
        }
      }
    }
    return List.copyOf(errors.values());
  }
}
