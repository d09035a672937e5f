package io.meshwright.processor.javac;

import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * What {@code @SuppressWarnings} says in the sources. Class files do not keep it, so it counts on
 * classes and methods of this compilation, anywhere in a finding's call chain.
 */
public final class Suppressions {
  /** Silences every warning. An error must be named by its id. */
  private static final String ALL_WARNINGS = "meshwright";

  /** By a class's binary name, or by that, a dot and a method's name. */
  private final Map<String, Set<String>> keys = new HashMap<>();

  /** Starts with nothing suppressed. */
  public Suppressions() {}

  void note(String className, TypeElement type) {
    for (Element outer = type; outer != null; outer = outer.getEnclosingElement()) {
      note(className, outer.getAnnotation(SuppressWarnings.class));
    }
    for (Element method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      note(className + "." + method.getSimpleName(), method.getAnnotation(SuppressWarnings.class));
    }
  }

  private void note(String place, @Nullable SuppressWarnings annotation) {
    if (annotation != null) {
      add(place, List.of(annotation.value()));
    }
  }

  /** Suppresses ids, or {@code meshwright}, in a class or in {@code class.method}. */
  public void add(String place, Collection<String> newKeys) {
    keys.computeIfAbsent(place, key -> new HashSet<>()).addAll(newKeys);
  }

  /** Returns whether a finding in a shader is suppressed. */
  public boolean silences(Diagnostic finding, String shader) {
    Problem problem = finding.problem();
    List<String> places = new ArrayList<>(List.of(shader));
    for (Location at = finding.location(); at != null; at = at.caller()) {
      places.add(at.className());
      places.add(at.className() + "." + at.member());
    }
    return problem.isSuppressible()
        && places.stream()
            .flatMap(place -> keys.getOrDefault(place, Set.of()).stream())
            .anyMatch(
                key ->
                    key.equals(problem.id()) || (problem.isWarning() && key.equals(ALL_WARNINGS)));
  }
}
