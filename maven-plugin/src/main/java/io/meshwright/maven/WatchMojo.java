package io.meshwright.maven;

import io.meshwright.compiler.diagnostic.WatchErrors;
import io.meshwright.maven.build.IncrementalBuild;
import io.meshwright.maven.build.ProjectFiles;
import io.meshwright.maven.watch.Edits;
import io.meshwright.maven.watch.Publisher;
import io.meshwright.processor.build.ProcessorProblem;
import io.meshwright.processor.build.SpirvCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;

/**
 * Compiles on every save until it is stopped. A broken edit leaves the last good classes and
 * shaders in place.
 */
@Mojo(name = "watch", requiresDependencyResolution = ResolutionScope.COMPILE, threadSafe = true)
@Execute(phase = LifecyclePhase.PROCESS_RESOURCES)
public final class WatchMojo extends ShaderMojo {
  /** The key of a module's poll, which is a Runnable since modules need not share our classes. */
  private static final String POLL = WatchMojo.class.getName();

  /** Java's WatchService takes seconds on macOS, and sees nothing on many shared folders. */
  private static final long POLL_MILLIS = 100;

  /** Loads shaderc once for all saves and modules. It is used under its own lock. */
  private static final SpirvCompiler SPIRV = new SpirvCompiler();

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  synchronized (SPIRV) {
                    SPIRV.close();
                  }
                }));
  }

  private final LifecycleExecutor lifecycle;
  private final BuildPluginManager plugins;

  private Runnable poll = () -> {};

  @Inject
  WatchMojo(LifecycleExecutor lifecycle, BuildPluginManager plugins) {
    this.lifecycle = lifecycle;
    this.plugins = plugins;
  }

  /** Each module builds once and hands on. The last stays, and watches for them all. */
  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    super.execute();
    List<Runnable> polls = new ArrayList<>();
    synchronized (session.getRequest()) {
      project.setContextValue(POLL, poll);
      for (MavenProject module : session.getProjects()) {
        if (!(module.getContextValue(POLL) instanceof Runnable known)) {
          return;
        }
        polls.add(known);
      }
    }
    getLog().info("Watching for changes. Press Ctrl+C to stop.");
    try {
      while (true) {
        Thread.sleep(POLL_MILLIS);
        polls.forEach(Runnable::run);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  void run() throws IOException, MojoExecutionException {
    if (project.getPackaging().equals("pom")) {
      return;
    }
    // A bad parameter ends the goal now, since no edit to a source could mend it.
    settings();
    Path staging = workFolder().resolve("watch");
    StagedCompilers compilers = new StagedCompilers(session, project, lifecycle, plugins, staging);
    ProjectFiles files = files();
    Files.createDirectories(files.classes());
    Edits edits = new Edits(files.sourceRoots(), files.dependencies());
    Publisher publisher = new Publisher(files, compilers.classes(), workFolder());
    files.classes().resolve(WatchErrors.RESOURCE).toFile().deleteOnExit();
    build(compilers, files, publisher);
    // Makes Maven give this module's class output to the modules that depend on it.
    project.addLifecyclePhase("compile");
    poll =
        () -> {
          try {
            if (edits.poll()) {
              build(compilers, files, publisher);
            }
          } catch (IOException e) {
            getLog().error(ProcessorProblem.IO.format(project.getArtifactId(), e));
          }
        };
  }

  private void build(StagedCompilers compilers, ProjectFiles files, Publisher publisher)
      throws IOException {
    Instant start = Instant.now();
    publisher.clearStaging();
    try {
      compilers.run();
      IncrementalBuild shaders =
          new IncrementalBuild(
              files.withClasses(compilers.classes()),
              settings(),
              workFolder().resolve("watch-state"),
              toolVersion());
      synchronized (SPIRV) {
        conclude(shaders.run(SPIRV, warnedSince(start)).messages());
      }
    } catch (MojoFailureException | IllegalArgumentException e) {
      // A compiler has printed its errors, and repeats them in the long message.
      String printed = e instanceof MojoFailureException failure ? failure.getLongMessage() : null;
      String errors = printed != null ? printed : String.valueOf(e.getMessage());
      publisher.refuse(errors);
      if (printed == null) {
        getLog().error(errors.strip());
      }
      getLog().error(project.getArtifactId() + " keeps its last good build");
      return;
    }
    int changed = publisher.publish();
    long millis = Duration.between(start, Instant.now()).toMillis();
    getLog()
        .info(
            "Built "
                + project.getArtifactId()
                + " in "
                + millis
                + " ms; "
                + count(changed, "file")
                + " changed");
  }
}
