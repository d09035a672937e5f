package io.meshwright.maven;

import io.meshwright.compiler.profile.Profile;
import io.meshwright.maven.build.CompiledShader;
import io.meshwright.maven.build.ModuleShaders;
import io.meshwright.maven.build.Settings;
import io.meshwright.maven.report.Report;
import io.meshwright.maven.report.ReportJson;
import io.meshwright.maven.report.ReportPage;
import io.meshwright.processor.build.BuildOptions;
import io.meshwright.processor.build.SpirvCompiler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Writes a page and JSON with each shader's use of the limits, its bindings and its GLSL. */
@Mojo(
    name = "report",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class ReportMojo extends ShaderMojo {
  /** The profiles to show besides <code>profiles</code> and the built-in ones. */
  @Parameter(property = "meshwright.extraProfiles")
  @Nullable String extraProfiles;

  /** The folder for <code>report.html</code> and <code>report.json</code>. */
  @Parameter(
      property = "meshwright.reportDirectory",
      defaultValue = "${project.build.directory}/meshwright")
  File reportDirectory;

  @Override
  void run() throws IOException, MojoExecutionException, MojoFailureException {
    if (project.getPackaging().equals("pom")) {
      return;
    }
    Map<String, Profile> shown = new LinkedHashMap<>(buildProfiles());
    shown.putAll(parseProfiles(extraProfiles));
    shown.putAll(parseProfiles(String.join(",", Profile.BUILT_IN)));
    // With no profile, a shader that exceeds a limit is shown rather than refused.
    Settings settings =
        settings().with(new BuildOptions(List.of(), true, settings().options().debugInfo()));
    try (SpirvCompiler spirv = new SpirvCompiler();
        ModuleShaders shaders = new ModuleShaders(compiledFiles("report"), settings, spirv)) {
      List<CompiledShader> compiled =
          shaders.index().shaders().stream().map(shaders::compileLeniently).toList();
      conclude(compiled.stream().flatMap(shader -> shader.messages().stream()).toList());
      Report report =
          new Report(
              project.getName(),
              project.getVersion(),
              shown,
              compiled,
              shaders.index().pipelines());
      Path folder = Files.createDirectories(reportDirectory.toPath());
      Files.writeString(folder.resolve("report.json"), ReportJson.write(report));
      Path page = Files.writeString(folder.resolve("report.html"), ReportPage.write(report));
      getLog().info("Report on " + count(compiled.size(), "shader") + ": " + page.toUri());
    }
  }
}
