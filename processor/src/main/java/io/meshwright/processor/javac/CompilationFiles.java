package io.meshwright.processor.javac;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ClassSource;
import io.meshwright.processor.build.ShaderFiles;
import io.meshwright.processor.generate.OutputFolder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.util.Elements;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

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
      Optional<byte[]> found =
          input(StandardLocation.PATCH_MODULE_PATH, module + "/", className, resource);
      if (found.isEmpty() && classes.hasModule(module)) {
        found = output(module).read(resource);
      }
      if (found.isEmpty()) {
        found = input(StandardLocation.MODULE_PATH, module + "/", className, resource);
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return input(StandardLocation.CLASS_PATH, "", className, resource);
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

  /** Reads a resource from the entry of a path that has the class. */
  private Optional<byte[]> input(
      StandardLocation location, String module, String className, String resource)
      throws IOException {
    String classPath = className.replace('.', '/') + ".class";
    FileObject file = find(location, module, classPath);
    if (file != null && !resource.equals(classPath)) {
      if ("jar".equals(file.toUri().getScheme())) {
        return readFromJar(file.toUri(), resource);
      }
      file = find(location, module, resource);
    }
    if (file == null) {
      return Optional.empty();
    }
    try (InputStream in = file.openInputStream()) {
      return Optional.of(in.readAllBytes());
    }
  }

  private @Nullable FileObject find(StandardLocation location, String module, String path)
      throws IOException {
    try {
      return filer.getResource(location, module, path);
    } catch (FileNotFoundException | NoSuchFileException | NullPointerException absent) {
      // The filer hands its file manager a null for a module that is not in this location.
      return null;
    }
  }

  /** In a jar, javac sees only folders that could be packages, and META-INF is not one. */
  private static Optional<byte[]> readFromJar(URI entry, String resource) throws IOException {
    String place = entry.getRawSchemeSpecificPart();
    Path path = Path.of(URI.create(place.substring(0, place.lastIndexOf("!/"))));
    try (ZipFile jar = new ZipFile(path.toFile())) {
      ZipEntry found = jar.getEntry(resource);
      return found == null
          ? Optional.empty()
          : Optional.of(jar.getInputStream(found).readAllBytes());
    }
  }

  private static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }
}
