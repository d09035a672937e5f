package io.meshwright.processor.generate;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.Pipeline;
import io.meshwright.processor.build.PipelineStages;
import io.meshwright.processor.build.ProcessorProblem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic.Kind;

/** Generates the sources of one compilation, round by round. */
public final class Generator {
  private final ProcessingEnvironment environment;
  private final Set<String> rootTypes = new HashSet<>();
  private final SourceWriter writer;
  private final PipelineGenerator pipelines;
  private final CodecGenerator codecs;
  private final List<Waiting> waiting = new ArrayList<>();

  private interface Step {
    /** Returns false if a type that the declaration names does not exist yet. */
    boolean run(TypeElement type) throws IOException;
  }

  /** A type is kept by name, because an element is good for one round only. */
  private record Waiting(String module, String type, Step step) {}

  /** Prepares to generate into {@code environment}. */
  public Generator(ProcessingEnvironment environment) {
    this.environment = environment;
    this.writer = new SourceWriter(environment, rootTypes);
    this.pipelines = new PipelineGenerator(environment, writer);
    this.codecs = new CodecGenerator(environment.getElementUtils(), writer, rootTypes);
  }

  /** Generates for the round's pipelines and {@code shaders}, and for what had to wait. */
  public void round(RoundEnvironment round, List<TypeElement> shaders) {
    if (round.processingOver()) {
      // What still waits names a missing type, which the compiler reports itself.
      return;
    }
    for (TypeElement root : ElementFilter.typesIn(round.getRootElements())) {
      rootTypes.add(root.getQualifiedName().toString());
    }
    Elements elements = environment.getElementUtils();
    List<Waiting> retries = List.copyOf(waiting);
    waiting.clear();
    for (Waiting retry : retries) {
      ModuleElement module = elements.getModuleElement(retry.module());
      attempt(requireNonNull(elements.getTypeElement(module, retry.type())), retry.step());
    }
    for (TypeElement type : ElementFilter.typesIn(round.getElementsAnnotatedWith(Pipeline.class))) {
      attempt(type, pipelines::generate);
    }
    shaders.forEach(shader -> attempt(shader, codecs::generate));
  }

  /** Returns the pipelines whose classes were generated. */
  public List<PipelineStages> pipelines() {
    return pipelines.generated();
  }

  /** Returns whether this compilation generated the class with this binary name, or kept it. */
  public boolean isCurrent(String className) {
    return writer.wrote(className);
  }

  private void attempt(TypeElement type, Step step) {
    String name = type.getQualifiedName().toString();
    try {
      if (!step.run(type)) {
        ModuleElement module = environment.getElementUtils().getModuleOf(type);
        waiting.add(new Waiting(module.getQualifiedName().toString(), name, step));
      }
    } catch (IOException e) {
      environment.getMessager().printMessage(Kind.ERROR, ProcessorProblem.IO.format(name, e), type);
    } catch (RuntimeException e) {
      String message = ProcessorProblem.INTERNAL.format(name, ProcessorProblem.summary(e));
      environment.getMessager().printMessage(Kind.ERROR, message, type);
    }
  }
}
