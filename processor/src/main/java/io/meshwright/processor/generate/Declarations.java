package io.meshwright.processor.generate;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Stage;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Questions about declarations. */
public final class Declarations {
  static final List<Class<? extends Annotation>> STAGES =
      Stream.of(Stage.values()).<Class<? extends Annotation>>map(Stage::annotation).toList();

  private Declarations() {}

  /** Returns the shaders that a round brings. */
  public static List<TypeElement> shaders(RoundEnvironment round) {
    return STAGES.stream()
        .flatMap(stage -> ElementFilter.typesIn(round.getElementsAnnotatedWith(stage)).stream())
        .distinct()
        .toList();
  }

  /** Returns whether a type has a stage annotation. */
  public static boolean isShader(TypeElement type) {
    return STAGES.stream().anyMatch(stage -> annotation(type, stage).isPresent());
  }

  /** Returns an annotation of an element. */
  public static Optional<AnnotationMirror> annotation(
      Element element, Class<? extends Annotation> annotation) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (mirror.getAnnotationType().asElement() instanceof TypeElement type
          && type.getQualifiedName().contentEquals(annotation.getName())) {
        return Optional.of(mirror);
      }
    }
    return Optional.empty();
  }

  /** Returns the top-level type that is or holds {@code type}. */
  public static TypeElement outermost(TypeElement type) {
    List<TypeElement> nesting = nesting(type);
    return nesting.get(nesting.size() - 1);
  }

  static String packageOf(TypeElement type) {
    PackageElement owner = (PackageElement) requireNonNull(outermost(type).getEnclosingElement());
    return owner.getQualifiedName().toString();
  }

  static boolean isPublic(TypeElement type) {
    return nesting(type).stream().allMatch(t -> t.getModifiers().contains(Modifier.PUBLIC));
  }

  /**
   * Returns the type, {@code type} or one around it, that another class in a package cannot see.
   */
  static Optional<TypeElement> hiddenPart(TypeElement type, String fromPackage) {
    boolean samePackage = packageOf(type).equals(fromPackage);
    return nesting(type).stream()
        .filter(
            t ->
                samePackage
                    ? t.getModifiers().contains(Modifier.PRIVATE)
                    : !t.getModifiers().contains(Modifier.PUBLIC))
        .findFirst();
  }

  private static List<TypeElement> nesting(TypeElement type) {
    List<TypeElement> nesting = new ArrayList<>();
    for (Element e = type; e != null; e = e.getEnclosingElement()) {
      if (e instanceof TypeElement enclosing) {
        nesting.add(enclosing);
      }
    }
    return nesting;
  }
}
