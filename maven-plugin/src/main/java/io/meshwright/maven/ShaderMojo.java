package io.meshwright.maven;

import io.meshwright.compiler.profile.Profile;
import io.meshwright.maven.build.Folders;
import io.meshwright.maven.build.Message;
import io.meshwright.maven.build.PluginProblem;
import io.meshwright.maven.build.ProjectFiles;
import io.meshwright.maven.build.Settings;
import io.meshwright.processor.build.BuildOptions;
import io.meshwright.processor.build.ProcessorProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The parameters and the error handling that all goals share. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class ShaderMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
  PluginDescriptor plugin;

  /**
   * The device profiles that shaders must fit, as names and paths with commas between. By default
   * they are the compiler's <code>-Ameshwright.profiles</code>, or else <code>portable</code>.
   */
  @Parameter(property = "meshwright.profiles")
  @Nullable String profiles;

  /** Whether to write the GLSL beside the SPIR-V. By default as the compiler's option says. */
  @Parameter(property = "meshwright.keepGlsl")
  @Nullable String keepGlsl;

  /** Whether the SPIR-V has Java's files and lines. By default as the compiler's option says. */
  @Parameter(property = "meshwright.debugInfo")
  @Nullable String debugInfo;

  /**
   * Whether to write the forms for GPUs without mesh shaders. By default as the compiler's option
   * says.
   */
  @Parameter(property = "meshwright.emulation")
  @Nullable String emulation;

  /**
   * Findings to silence in sources that are not Java, each as a class or a method, a colon and an
   * id: <code>demo.Shade:MW0601</code>.
   */
  @Parameter List<String> suppressions = List.of();

  /** Whether to do nothing. */
  @Parameter(property = "meshwright.skip", defaultValue = "false")
  boolean skip;

  /** Does the goal's work. An IllegalArgumentException carries a message about a parameter. */
  abstract void run() throws IOException, MojoExecutionException, MojoFailureException;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    try {
      run();
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException(ProcessorProblem.IO.format(project.getArtifactId(), e), e);
    }
  }

  ProjectFiles files() throws MojoExecutionException {
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    CompilerSettings compiler = new CompilerSettings(project);
    try {
      return new ProjectFiles(
          classes,
          project.getCompileClasspathElements().stream()
              .map(Path::of)
              .filter(entry -> !entry.equals(classes))
              .toList(),
          CompilerSettings.sourceRoots(
              Objects.requireNonNullElse(project.getExecutionProject(), project)),
          project.getResources().stream()
              .map(resource -> Path.of(resource.getDirectory()))
              .toList(),
          compiler.encoding(),
          compiler.release());
    } catch (DependencyResolutionRequiredException e) {
      throw new MojoExecutionException(e.getMessage(), e);
    }
  }

  /** As {@link #files}, for a goal that would otherwise pass for want of anything to look at. */
  ProjectFiles compiledFiles(String goal)
      throws IOException, MojoExecutionException, MojoFailureException {
    ProjectFiles files = files();
    if (!project.getPackaging().equals("pom") && !hasFile(files.classes(), ".*\\.class")) {
      for (Path root : files.sourceRoots()) {
        if (hasFile(root, ".*(?<!package-info)\\.(java|kt)")) {
          throw new MojoFailureException(
              PluginProblem.NOT_COMPILED.format(project.getArtifactId(), files.classes(), goal));
        }
      }
    }
    return files;
  }

  private static boolean hasFile(Path folder, String pattern) throws IOException {
    return Folders.list(folder).keySet().stream().anyMatch(path -> path.matches(pattern));
  }

  /** Returns the folder for the plugin's own files. */
  Path workFolder() {
    return Path.of(project.getBuild().getDirectory(), "meshwright");
  }

  Settings settings() {
    return Settings.of(
        new BuildOptions(
            List.copyOf(buildProfiles().values()),
            flag("keepGlsl", keepGlsl, false),
            flag("debugInfo", debugInfo, false),
            flag("emulation", emulation, true)),
        suppressions);
  }

  /** Returns the profiles that {@code compile} checks, by their names. */
  Map<String, Profile> buildProfiles() {
    if (profiles != null) {
      return parseProfiles(profiles);
    }
    String names =
        new CompilerSettings(project)
            .processorOption("meshwright.profiles")
            .orElse(Profile.BUILT_IN.get(0));
    // The processor knows no project, so its paths start at the working folder.
    return parseProfiles(names, Path.of(""));
  }

  /** Returns the profiles of a parameter, whose paths start at the project's folder. */
  Map<String, Profile> parseProfiles(@Nullable String names) {
    return names == null ? Map.of() : parseProfiles(names, project.getBasedir().toPath());
  }

  private static Map<String, Profile> parseProfiles(String names, Path folder) {
    Map<String, Profile> found = new LinkedHashMap<>();
    for (String padded : names.split(",", -1)) {
      String name = padded.strip();
      try {
        String source =
            Profile.BUILT_IN.contains(name) || name.isEmpty()
                ? name
                : fromWorkingFolder(folder.resolve(name));
        found.put(
            name, new Profile("profile '" + name + "'", Profile.parseList(source).get(0).limits()));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "[" + ProcessorProblem.BAD_PROFILE.id() + "] " + e.getMessage(), e);
      }
    }
    return found;
  }

  /** Leaves out the folders above the build, since a comma in one would split the list. */
  private static String fromWorkingFolder(Path file) {
    Path here = Path.of("").toAbsolutePath();
    return (file.startsWith(here) ? here.relativize(file) : file).toString();
  }

  private boolean flag(String name, @Nullable String given, boolean byDefault) {
    String value =
        given != null
            ? given
            : new CompilerSettings(project)
                .processorOption("meshwright." + name)
                .orElse(String.valueOf(byDefault));
    if (!value.matches("(?i)true|false")) {
      throw new IllegalArgumentException(
          "["
              + ProcessorProblem.BAD_FLAG.id()
              + "] "
              + name
              + " is '"
              + value
              + "'. Give true or false.");
    }
    return Boolean.parseBoolean(value);
  }

  /** Returns {@code start} if a processor that ran since then had this goal's profiles. */
  Instant warnedSince(Instant start) {
    return profiles == null ? start : Instant.MAX;
  }

  /** Returns a text that changes with Meshwright's jars, even those of a snapshot. */
  String toolVersion() {
    return plugin.getArtifacts().stream()
        .map(Artifact::getFile)
        .map(jar -> jar + " " + jar.length() + " " + jar.lastModified())
        .collect(Collectors.joining("\n", Runtime.version() + "\n", ""));
  }

  /** Prints the warnings, and fails with the errors if there are any. */
  void conclude(Collection<Message> messages) throws MojoFailureException {
    messages.stream()
        .filter(message -> !message.isError())
        .map(Message::text)
        .distinct()
        .forEach(getLog()::warn);
    List<String> errors =
        messages.stream().filter(Message::isError).map(Message::text).distinct().toList();
    if (!errors.isEmpty()) {
      throw new MojoFailureException(
          count(errors.size(), "shader error") + "\n" + String.join("\n", errors) + "\n");
    }
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
