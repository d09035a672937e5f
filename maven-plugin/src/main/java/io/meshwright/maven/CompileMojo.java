package io.meshwright.maven;

import io.meshwright.maven.build.IncrementalBuild;
import io.meshwright.processor.build.SpirvCompiler;
import java.io.IOException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles and checks the shaders among the class files, whichever compiler wrote them. */
@Mojo(
    name = "compile",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class CompileMojo extends ShaderMojo {
  @Override
  void run() throws IOException, MojoExecutionException, MojoFailureException {
    try (SpirvCompiler spirv = new SpirvCompiler()) {
      IncrementalBuild.Result result =
          new IncrementalBuild(files(), settings(), workFolder(), toolVersion())
              .run(spirv, warnedSince(session.getStartTime().toInstant()));
      conclude(result.messages());
      getLog()
          .info(
              "Compiled "
                  + count(result.compiled().size(), "shader")
                  + "; "
                  + result.upToDate().size()
                  + " up to date");
    }
  }
}
