package io.meshwright.processor.javac;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.diagnostic.WatchErrors;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.codec.RecordCodecs;
import io.meshwright.processor.build.BuildOptions;
import io.meshwright.processor.build.PipelineStages;
import io.meshwright.processor.build.ProcessorProblem;
import io.meshwright.processor.build.ShaderBuild;
import io.meshwright.processor.build.SpirvCompiler;
import io.meshwright.processor.generate.Declarations;
import io.meshwright.processor.generate.Generator;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Follows a compilation, and builds its shaders when it has finished. */
public final class ShaderPass implements TaskListener {
  private final Generator generator;
  private final BuildOptions options;
  private final SourceClasses classes;
  private final CompilationFiles files;
  private final Reporter reporter;
  private final Suppressions suppressions = new Suppressions();
  private final SpirvCompiler spirv = new SpirvCompiler();

  // Binary names, in the order met.
  private final Set<String> shaders = new LinkedHashSet<>();
  private final Set<String> pipelines = new LinkedHashSet<>();
  private final Set<String> records = new LinkedHashSet<>();
  private final Set<String> roots = new LinkedHashSet<>();

  /** Stays false under -proc:only, where missing class files are no sign of failure. */
  private boolean expectsClassFiles;

  private boolean rejected;

  private ShaderPass(ProcessingEnvironment environment, Generator generator, BuildOptions options) {
    this.generator = generator;
    this.options = options;
    this.classes = new SourceClasses(environment);
    this.files = new CompilationFiles(environment, classes);
    this.reporter = new Reporter(environment, classes);
  }

  /**
   * Joins the compilation that {@code environment} belongs to.
   *
   * @throws IllegalArgumentException if that is not javac's
   */
  public static ShaderPass attach(
      ProcessingEnvironment environment, Generator generator, BuildOptions options) {
    ProcessingEnvironment javac = Environments.unwrap(environment);
    JavacTask task = JavacTask.instance(javac);
    ShaderPass pass = new ShaderPass(javac, generator, options);
    task.addTaskListener(pass);
    return pass;
  }

  /** Takes note of a round and of the shaders that it brings. */
  public void round(RoundEnvironment round, List<TypeElement> newShaders) {
    expectsClassFiles |= round.errorRaised();
    for (TypeElement root : ElementFilter.typesIn(round.getRootElements())) {
      roots.add(classes.nameOf(root));
    }
    for (TypeElement shader : newShaders) {
      shaders.add(classes.declare(shader));
    }
    if (!newShaders.isEmpty()) {
      spirv.warmUp();
    }
  }

  @Override
  public void finished(TaskEvent event) {
    switch (event.getKind()) {
      case ANALYZE -> expectsClassFiles = true;
      case GENERATE -> generated(event);
      case COMPILATION -> {
        try (spirv) {
          finish();
        }
      }
      default -> {}
    }
  }

  /** This also meets what no round does: local classes, and those compiled implicitly. */
  private void generated(TaskEvent event) {
    TypeElement type = event.getTypeElement();
    if (type == null || type.getSimpleName().toString().endsWith("-info")) {
      return;
    }
    String name = classes.generated(type, event.getCompilationUnit());
    suppressions.note(name, type);
    if (Declarations.isShader(type)) {
      shaders.add(name);
    }
    if (Declarations.annotation(type, Pipeline.class).isPresent()) {
      pipelines.add(name);
    }
    if (type.getKind() == ElementKind.RECORD) {
      records.add(name);
    }
  }

  private void finish() {
    if (!expectsClassFiles) {
      return;
    }
    records.forEach(record -> guarded(record, () -> deleteStaleCodec(record)));
    if (!shaders.isEmpty() || !pipelines.isEmpty()) {
      build();
    }
    if (!rejected && roots.stream().allMatch(classes::isGenerated)) {
      classes
          .anyGenerated()
          .ifPresent(any -> guarded(any, () -> files.delete(any, WatchErrors.RESOURCE)));
    }
  }

  private void build() {
    ShaderBuild build = new ShaderBuild(files, files, spirv, options);
    if (roots.stream().allMatch(classes::isGenerated)) {
      shaders.forEach(shader -> guarded(shader, () -> compile(build, shader)));
      pipelines.forEach(pipeline -> guarded(pipeline, () -> check(build, pipeline)));
    } else {
      // javac has reported errors. The classes that it wrote before them must not look finished.
      shaders.forEach(shader -> guarded(shader, () -> reject(shader, build.discard(shader))));
      pipelines.forEach(pipeline -> guarded(pipeline, () -> reject(pipeline, List.of())));
    }
  }

  private void compile(ShaderBuild build, String shader) throws IOException {
    List<Diagnostic> errors =
        files.hasOutputFolder(shader)
            ? build.compile(shader, finding -> suppressions.silences(finding, shader))
            : List.of(error(ProcessorProblem.NO_OUTPUT_FOLDER, shader, shader));
    if (errors.stream().allMatch(finding -> finding.problem().isWarning())) {
      errors.forEach(warning -> reporter.report(warning, shader));
    } else {
      reject(shader, errors);
    }
  }

  private void check(ShaderBuild build, String pipeline) throws IOException {
    Optional<PipelineStages> stages =
        generator.pipelines().stream().filter(p -> p.name().equals(pipeline)).findFirst();
    List<Diagnostic> errors = List.of();
    if (stages.isEmpty()) {
      errors = List.of(error(ProcessorProblem.LOCAL_PIPELINE, pipeline, pipeline));
    } else if (files.hasOutputFolder(pipeline)) {
      errors = build.check(stages.get());
    }
    if (!errors.isEmpty()) {
      reject(pipeline, errors);
    }
  }

  /** The class files exist by now, and would make a build tool see nothing to do next time. */
  private void reject(String className, List<Diagnostic> errors) throws IOException {
    rejected = true;
    errors.forEach(error -> reporter.report(error, className));
    files.markSourceStale(className);
  }

  /** A record compiled without its shader may have changed under an earlier build's codec. */
  private void deleteStaleCodec(String record) throws IOException {
    String codec = RecordCodecs.codecName(record);
    if (!generator.isCurrent(codec)) {
      files.deleteGenerated(record, codec);
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  private void guarded(String name, Step step) {
    try {
      step.run();
    } catch (IOException e) {
      reporter.report(error(ProcessorProblem.IO, name, name, e), name);
    } catch (RuntimeException e) {
      String why = ProcessorProblem.summary(e);
      reporter.report(error(ProcessorProblem.INTERNAL, name, name, why), name);
    }
  }

  private static Diagnostic error(Problem problem, String className, Object... arguments) {
    return Diagnostic.of(problem, Location.declaration(className, ""), Anchor.WHOLE, arguments);
  }
}
