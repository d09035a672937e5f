package io.meshwright.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.profile.Profile;
import io.meshwright.maven.build.IncrementalBuild;
import io.meshwright.maven.build.ProjectFiles;
import io.meshwright.maven.build.Settings;
import io.meshwright.processor.build.BuildOptions;
import io.meshwright.processor.build.SpirvCompiler;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import javax.tools.ToolProvider;

/** A module in a folder, whose classes are all in the package demo. */
public record TestProject(Path root) {
  private static final String HEADER =
      "package demo; import io.meshwright.dsl.*; import io.meshwright.dsl.math.*; ";

  /** Serves every test, since starting shaderc is most of a small build. */
  public static final SpirvCompiler SPIRV = new SpirvCompiler();

  public static Settings settings(String profiles, String... suppressions) {
    return Settings.of(
        new BuildOptions(Profile.parseList(profiles), false, false), List.of(suppressions));
  }

  public Path classes() {
    return root.resolve("classes");
  }

  public Path source(String name) {
    return root.resolve("src/demo/" + name + ".java");
  }

  public Path output(String name) {
    return classes().resolve("META-INF/meshwright/" + name);
  }

  /** Returns its files, with the jar or folder {@code library} as a dependency. */
  public ProjectFiles files() {
    return new ProjectFiles(
        classes(),
        List.of(root.resolve("library")),
        List.of(root.resolve("src")),
        List.of(root.resolve("resources")),
        UTF_8,
        17);
  }

  /** Writes a source file, whose lines keep their numbers, and compiles it with no processor. */
  public void javac(String name, String body) throws IOException {
    javac(name, body, "-proc:none");
  }

  public void javac(String name, String body, String option) throws IOException {
    Files.createDirectories(source(name).getParent());
    Files.writeString(source(name), HEADER + body);
    String path =
        String.join(
            File.pathSeparator,
            classes().toString(),
            root.resolve("library").toString(),
            System.getProperty("java.class.path"));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                said,
                said,
                option,
                "-processor",
                "io.meshwright.processor.MeshwrightProcessor",
                "-encoding",
                "UTF-8",
                "-cp",
                path,
                "-d",
                classes().toString(),
                source(name).toString());
    assertThat(status).as(said.toString(UTF_8)).isZero();
  }

  public IncrementalBuild.Result build() throws IOException {
    return build(settings("portable"));
  }

  public IncrementalBuild.Result build(Settings settings) throws IOException {
    return new IncrementalBuild(files(), settings, root.resolve("work"), "1")
        .run(SPIRV, Instant.MAX);
  }
}
