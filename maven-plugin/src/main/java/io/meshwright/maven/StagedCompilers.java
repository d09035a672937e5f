package io.meshwright.maven;

import io.meshwright.maven.build.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.project.MavenProject;

/**
 * Runs the pom's own compilers with another build folder. So a save gives the class files that
 * {@code mvn compile} would, with Lombok, ECJ or Kotlin too.
 */
final class StagedCompilers {
  private final MavenSession session;
  private final MavenProject project;
  private final BuildPluginManager plugins;
  private final Path folder;
  private final List<MojoExecution> compilers;
  private final List<String> roots;

  StagedCompilers(
      MavenSession session,
      MavenProject project,
      LifecycleExecutor lifecycle,
      BuildPluginManager plugins,
      Path folder)
      throws MojoExecutionException {
    this.session = session;
    this.project = project;
    this.plugins = plugins;
    this.folder = folder;
    Path generated = Path.of(project.getBuild().getDirectory(), "generated-sources", "annotations");
    // The execution project has the roots that the phases before compile have added.
    roots =
        project.getExecutionProject().getCompileSourceRoots().stream()
            .filter(root -> !Path.of(root).equals(generated))
            .toList();
    try {
      compilers =
          lifecycle
              .calculateExecutionPlan(sessionOf(project), "compile")
              .getMojoExecutions()
              .stream()
              .filter(execution -> execution.getGoal().equals("compile"))
              .filter(execution -> !execution.getGroupId().equals("io.meshwright"))
              .filter(execution -> !execution.getLifecyclePhase().startsWith("generate-"))
              .toList();
    } catch (Exception e) {
      throw new MojoExecutionException(
          "Cannot find the compilers of " + project.getArtifactId() + ": " + e.getMessage(), e);
    }
  }

  Path classes() {
    return folder.resolve("classes");
  }

  /** Compiles everything. The exception has the compiler's messages. */
  void run() throws IOException, MojoFailureException {
    // These lists tell maven-compiler-plugin that the real output is up to date, which it may no
    // longer be. Without them the next ordinary build compiles, and so deletes errors.txt.
    Path status = Path.of(project.getBuild().getDirectory(), "maven-status");
    for (String path : Folders.list(status).keySet()) {
      if (path.endsWith("/inputFiles.lst")) {
        Files.deleteIfExists(status.resolve(path));
      }
    }
    MavenProject staged = project.clone();
    staged.getBuild().setDirectory(folder.toString());
    staged.getBuild().setOutputDirectory(classes().toString());
    staged.getCompileSourceRoots().clear();
    roots.forEach(staged::addCompileSourceRoot);
    try {
      for (MojoExecution compiler : compilers) {
        plugins.executeMojo(sessionOf(staged), compiler);
      }
    } catch (MojoExecutionException | PluginConfigurationException | PluginManagerException e) {
      throw new MojoFailureException(
          e.getCause() == null ? e.getMessage() : e.getMessage() + ": " + e.getCause(), e);
    }
  }

  private MavenSession sessionOf(MavenProject current) {
    MavenSession copy = session.clone();
    copy.setCurrentProject(current);
    return copy;
  }
}
