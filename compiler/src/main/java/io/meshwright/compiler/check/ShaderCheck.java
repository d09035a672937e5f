package io.meshwright.compiler.check;

import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Reflection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Runs every check of one shader. */
public final class ShaderCheck {
  private ShaderCheck() {}

  /**
   * Returns the errors and warnings of optimized IR, which is given before and after it is guarded.
   */
  public static List<Diagnostic> check(Shader shader, Shader guarded, List<Profile> profiles) {
    return Stream.of(
            limits(guarded.reflection(), profiles),
            ViewCheck.check(guarded),
            profiles.stream()
                .filter(Profile::hasNv)
                .limit(1)
                .flatMap(profile -> NvCheck.check(guarded, profile).stream())
                .toList(),
            FlowCheck.check(shader),
            ValueCheck.check(shader, profiles),
            PrecisionCheck.check(shader))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns what exceeds the profiles' limits, each kind of excess for the first profile only. */
  public static List<Diagnostic> limits(Reflection shader, List<Profile> profiles) {
    Set<Problem> seen = new HashSet<>();
    return profiles.stream()
        .flatMap(profile -> LimitCheck.check(shader, profile).stream())
        .filter(found -> seen.add(found.problem()))
        .toList();
  }
}
