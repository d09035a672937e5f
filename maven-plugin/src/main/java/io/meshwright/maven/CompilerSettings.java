package io.meshwright.maven;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What the pom tells its compilers, so that nothing need be said twice. */
final class CompilerSettings {
  private final MavenProject project;
  private final Xpp3Dom configuration;

  CompilerSettings(MavenProject project) {
    this.project = project;
    configuration = configuration(project, "org.apache.maven.plugins:maven-compiler-plugin");
  }

  private static Xpp3Dom configuration(MavenProject project, String pluginKey) {
    Plugin plugin = project.getPlugin(pluginKey);
    Object found = null;
    if (plugin != null) {
      // Maven has merged the plugin's own configuration into each execution's.
      found =
          plugin.getExecutions().stream()
              .filter(
                  execution ->
                      execution.getGoals().contains("compile")
                          && !"none".equals(execution.getPhase()))
              .map(PluginExecution::getConfiguration)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(plugin.getConfiguration());
    }
    return found instanceof Xpp3Dom dom ? dom : new Xpp3Dom("configuration");
  }

  /** Returns the value of {@code -Aname}, which is "true" if it has none. */
  Optional<String> processorOption(String name) {
    List<Xpp3Dom> arguments =
        new ArrayList<>(List.of(configuration.getChildren("compilerArgument")));
    for (Xpp3Dom list : configuration.getChildren("compilerArgs")) {
      arguments.addAll(List.of(list.getChildren()));
    }
    String option = "-A" + name;
    return arguments.stream()
        .map(Xpp3Dom::getValue)
        .filter(Objects::nonNull)
        .map(argument -> argument.equals(option) ? option + "=true" : argument)
        .filter(argument -> argument.startsWith(option + "="))
        .map(argument -> argument.substring(option.length() + 1))
        .reduce((earlier, later) -> later);
  }

  /** Returns the roots of {@code module}, and those that only Kotlin's plugin is told of. */
  static List<Path> sourceRoots(MavenProject module) {
    List<String> roots = new ArrayList<>(module.getCompileSourceRoots());
    for (Xpp3Dom folders :
        configuration(module, "org.jetbrains.kotlin:kotlin-maven-plugin")
            .getChildren("sourceDirs")) {
      Stream.of(folders.getChildren())
          .map(Xpp3Dom::getValue)
          .filter(Objects::nonNull)
          .forEach(roots::add);
    }
    return roots.stream().map(module.getBasedir().toPath()::resolve).distinct().toList();
  }

  Charset encoding() {
    return value("encoding", "project.build.sourceEncoding")
        .map(Charset::forName)
        .orElse(Charset.defaultCharset());
  }

  int release() {
    return value("release", "maven.compiler.release")
        .filter(text -> text.matches("[1-9]\\d?"))
        .map(Integer::parseInt)
        .orElse(Runtime.version().feature());
  }

  private Optional<String> value(String element, String property) {
    return Optional.ofNullable(configuration.getChild(element))
        .map(Xpp3Dom::getValue)
        .or(() -> Optional.ofNullable(project.getProperties().getProperty(property)))
        .filter(text -> !text.isBlank() && !text.contains("${"));
  }
}
