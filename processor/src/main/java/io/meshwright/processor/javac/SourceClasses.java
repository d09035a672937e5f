package io.meshwright.processor.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.Trees;
import io.meshwright.processor.generate.Declarations;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The classes whose source is in this compilation, by binary name. */
final class SourceClasses {
  /**
   * Where a class is declared.
   *
   * @param module empty for the unnamed module
   * @param outermost the binary name of its top-level class
   */
  record Origin(String module, String outermost, CompilationUnitTree unit) {}

  private final Elements elements;
  private final Trees trees;
  private final Map<String, Origin> origins = new HashMap<>();
  private final Set<String> generated = new HashSet<>();

  SourceClasses(ProcessingEnvironment environment) {
    elements = environment.getElementUtils();
    trees = Trees.instance(environment);
  }

  /** Notes a class met in a round, and returns its name. */
  String declare(TypeElement type) {
    var path = trees.getPath(type);
    // A class named on javac's command line has no source, and is not compiled.
    return path == null ? nameOf(type) : add(type, path.getCompilationUnit());
  }

  /** Notes a class whose file javac has written, and returns its name. */
  String generated(TypeElement type, CompilationUnitTree unit) {
    String name = add(type, unit);
    generated.add(name);
    return name;
  }

  boolean isGenerated(String className) {
    return generated.contains(className);
  }

  Optional<String> anyGenerated() {
    return generated.stream().findAny();
  }

  boolean hasModule(String module) {
    return origins.values().stream().anyMatch(origin -> origin.module().equals(module));
  }

  @Nullable Origin find(String className) {
    return origins.get(className);
  }

  String nameOf(TypeElement type) {
    return elements.getBinaryName(type).toString();
  }

  private String add(TypeElement type, CompilationUnitTree unit) {
    ModuleElement module = elements.getModuleOf(type);
    String moduleName = module == null ? "" : module.getQualifiedName().toString();
    String name = nameOf(type);
    origins.put(name, new Origin(moduleName, nameOf(Declarations.outermost(type)), unit));
    return name;
  }
}
