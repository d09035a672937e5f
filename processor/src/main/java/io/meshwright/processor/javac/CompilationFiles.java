package io.meshwright.processor.javac;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ClassSource;
import io.meshwright.processor.build.ShaderFiles;
import io.meshwright.processor.generate.OutputFolder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.util.Elements;
import javax.tools.StandardLocation;

/** Class files and their resources, in javac's output and on its module path and class path. */
final class CompilationFiles implements ClassSource, ShaderFiles {
  private final Filer filer;
  private final Elements elements;
  private final SourceClasses classes;
  private final Map<String, OutputFolder> outputs = new HashMap<>();
  private final Map<String, List<String>> modulesByPackage = new HashMap<>();

  CompilationFiles(ProcessingEnvironment environment, SourceClasses classes) {
    this.filer = environment.getFiler();
    this.elements = environment.getElementUtils();
    this.classes = classes;
  }

  @Override
  public Optional<byte[]> read(String internalName) throws IOException {
    return read(internalName.replace('/', '.'), internalName + ".class");
  }

  /** Looks where javac looks, so that a leftover in the output never shadows a dependency. */
  @Override
  public Optional<byte[]> read(String className, String resource) throws IOException {
    if (classes.isGenerated(className)) {
      return outputOf(className).read(resource);
    }
    for (String module : modulesWith(packageOf(className))) {
      Optional<byte[]> found = input(StandardLocation.PATCH_MODULE_PATH, module + "/", resource);
      if (found.isEmpty() && classes.hasModule(module)) {
        found = output(module).read(resource);
      }
      if (found.isEmpty()) {
        found = input(StandardLocation.MODULE_PATH, module + "/", resource);
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return input(StandardLocation.CLASS_PATH, "", resource);
  }

  @Override
  public void write(String className, String resource, byte[] contents) throws IOException {
    outputOf(className).write(resource, contents);
  }

  @Override
  public void delete(String className, String resource) throws IOException {
    if (hasOutputFolder(className)) {
      outputOf(className).delete(resource);
    }
  }

  boolean hasOutputFolder(String className) throws IOException {
    return outputOf(className).exists();
  }

  /** Deletes the class files by which a build tool would take a class's source to be compiled. */
  void markSourceStale(String className) throws IOException {
    SourceClasses.Origin origin = origin(className);
    String top = origin.outermost().replace('.', '/');
    delete(className, top + ".class");
    // Maven looks only for the class that has the name of the file.
    String file = origin.unit().getSourceFile().getName().replaceFirst("(?s).*[/\\\\]", "");
    if (file.endsWith(".java")) {
      String folder = top.substring(0, top.lastIndexOf('/') + 1);
      delete(className, folder + file.replaceFirst("\\.java$", ".class"));
    }
  }

  /** Deletes the class file and the source of a class once generated for {@code owner}. */
  void deleteGenerated(String owner, String className) throws IOException {
    if (hasOutputFolder(owner)) {
      String path = className.replace('.', '/');
      outputOf(owner).delete(path + ".class");
      new OutputFolder(filer, StandardLocation.SOURCE_OUTPUT, origin(owner).module())
          .delete(path + ".java");
    }
  }

  private SourceClasses.Origin origin(String className) {
    return requireNonNull(classes.find(className), className);
  }

  private OutputFolder outputOf(String className) {
    return output(origin(className).module());
  }

  private OutputFolder output(String module) {
    return outputs.computeIfAbsent(
        module, name -> new OutputFolder(filer, StandardLocation.CLASS_OUTPUT, name));
  }

  private List<String> modulesWith(String packageName) {
    return modulesByPackage.computeIfAbsent(
        packageName,
        name -> {
          List<String> modules = new ArrayList<>();
          for (PackageElement found : elements.getAllPackageElements(name)) {
            ModuleElement module = elements.getModuleOf(found);
            if (module != null && !module.isUnnamed()) {
              modules.add(module.getQualifiedName().toString());
            }
          }
          return modules;
        });
  }

  // javac's filer hands its file manager a null for a module that is not in the location asked for.
  @SuppressWarnings("AvoidCatchingNPE")
  private Optional<byte[]> input(StandardLocation location, String module, String resource)
      throws IOException {
    try (InputStream in = filer.getResource(location, module, resource).openInputStream()) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException | NoSuchFileException | NullPointerException absent) {
      return Optional.empty();
    }
  }

  private static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }
}
