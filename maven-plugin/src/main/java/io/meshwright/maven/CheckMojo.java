package io.meshwright.maven;

import io.meshwright.compiler.profile.Profile;
import io.meshwright.maven.build.CompiledShader;
import io.meshwright.maven.build.Message;
import io.meshwright.maven.build.ModuleShaders;
import io.meshwright.maven.build.Settings;
import io.meshwright.maven.report.Budgets;
import io.meshwright.processor.build.BuildOptions;
import io.meshwright.processor.build.SpirvCompiler;
import java.io.IOException;
import java.util.ArrayList;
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

/** Checks every shader against further profiles and against budgets. It writes nothing. */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class CheckMojo extends ShaderMojo {
  /** The profiles to check besides <code>profiles</code>, with commas between. */
  @Parameter(property = "meshwright.extraProfiles")
  @Nullable String extraProfiles;

  /** The share of each limit that a shader may use, such as <code>80%</code>. */
  @Parameter(property = "meshwright.budget")
  @Nullable String budget;

  /**
   * Budgets for single limits, by their names in Vulkan: a share or a number. They take the place
   * of <code>budget</code>.
   */
  @Parameter Map<String, String> budgets = Map.of();

  @Override
  void run() throws IOException, MojoExecutionException, MojoFailureException {
    Budgets allowed = new Budgets(budget, budgets);
    Map<String, Profile> all = new LinkedHashMap<>(buildProfiles());
    all.putAll(parseProfiles(extraProfiles));
    List<Profile> checked = List.copyOf(all.values());
    Settings settings = settings().with(new BuildOptions(checked, false, false));
    try (SpirvCompiler spirv = new SpirvCompiler();
        ModuleShaders shaders = new ModuleShaders(compiledFiles("check"), settings, spirv)) {
      List<Message> messages = new ArrayList<>();
      for (String name : shaders.index().shaders()) {
        CompiledShader shader = shaders.compile(name);
        messages.addAll(shader.messages());
        if (!shader.failed()) {
          messages.addAll(shaders.describe(allowed.check(shader.reflection(), checked), name));
        }
      }
      conclude(messages);
      getLog()
          .info(
              "Checked "
                  + count(shaders.index().shaders().size(), "shader")
                  + " against "
                  + String.join(", ", all.keySet()));
    }
  }
}
