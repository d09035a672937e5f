package io.meshwright.maven.build;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Where a module's files are.
 *
 * @param classes the class output folder
 * @param dependencies the jars and folders of the compile class path, without {@code classes}
 * @param release the Java version that multi-release jars are read for
 */
public record ProjectFiles(
    Path classes,
    List<Path> dependencies,
    List<Path> sourceRoots,
    List<Path> resourceRoots,
    Charset encoding,
    int release) {
  /** Returns these files with another output folder. */
  public ProjectFiles withClasses(Path folder) {
    return new ProjectFiles(folder, dependencies, sourceRoots, resourceRoots, encoding, release);
  }

  /** Returns whether a file of the output folder is a copy of one of the user's resources. */
  public boolean isResource(String path) {
    return resourceRoots.stream().anyMatch(root -> Files.exists(root.resolve(path)));
  }
}
