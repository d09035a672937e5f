package io.meshwright.processor.generate;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.Pipeline;
import io.meshwright.processor.build.PipelineStages;
import io.meshwright.processor.build.ProcessorProblem;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic.Kind;
import org.jspecify.annotations.Nullable;

/** Checks the declaration of a pipeline, and has its class written. */
final class PipelineGenerator {
  private static final List<Stage> ORDER =
      List.of(Stage.TASK, Stage.MESH, Stage.VERTEX, Stage.FRAGMENT, Stage.COMPUTE);

  private final ProcessingEnvironment environment;
  private final Elements elements;
  private final SourceWriter writer;
  private final List<PipelineStages> generated = new ArrayList<>();

  PipelineGenerator(ProcessingEnvironment environment, SourceWriter writer) {
    this.environment = environment;
    this.elements = environment.getElementUtils();
    this.writer = writer;
  }

  List<PipelineStages> generated() {
    return List.copyOf(generated);
  }

  /** Returns false, having done nothing, if a stage does not exist yet. */
  boolean generate(TypeElement pipeline) throws IOException {
    Declaration declaration = new Declaration(pipeline);
    if (!declaration.isResolved()) {
      return false;
    }
    List<Stage> named = ORDER.stream().filter(declaration::names).toList();
    Map<Stage, TypeElement> stages = new LinkedHashMap<>();
    for (Stage stage : named) {
      TypeElement type = declaration.stage(stage.describe(), stage.annotation());
      if (type != null) {
        stages.put(stage, type);
      }
    }
    Stage main = declaration.mainStage(named);
    if (declaration.requireRuntime() && main != null && stages.size() == named.size()) {
      PipelineClass source = new PipelineClass(declaration.name, pipeline, main, stages);
      writer.write(declaration.name, source.build(), pipeline);
      Map<Stage, String> names = new EnumMap<>(Stage.class);
      stages.forEach((stage, type) -> names.put(stage, binaryName(type)));
      generated.add(new PipelineStages(binaryName(pipeline), names));
    }
    return true;
  }

  private String binaryName(TypeElement type) {
    return elements.getBinaryName(type).toString();
  }

  private final class Declaration {
    final ClassName name;
    private final TypeElement pipeline;
    private final AnnotationMirror annotation;
    private final Map<String, AnnotationValue> values = new HashMap<>();

    Declaration(TypeElement pipeline) {
      this.pipeline = pipeline;
      name = ClassName.get(Declarations.packageOf(pipeline), pipeline.getSimpleName() + "Pipeline");
      annotation = Declarations.annotation(pipeline, Pipeline.class).orElseThrow();
      elements
          .getElementValuesWithDefaults(annotation)
          .forEach((element, value) -> values.put(element.getSimpleName().toString(), value));
    }

    /** javac gives a string in place of a class that it cannot find. */
    boolean isResolved() {
      return ORDER.stream()
          .map(Stage::describe)
          .map(values::get)
          .allMatch(
              value ->
                  value != null
                      && value.getValue() instanceof TypeMirror type
                      && type.getKind() != TypeKind.ERROR);
    }

    boolean names(Stage stage) {
      return type(stage.describe()).getKind() != TypeKind.VOID;
    }

    /** Returns the stage that decides the kind of pipeline, or reports why these make none. */
    @Nullable Stage mainStage(List<Stage> named) {
      Stage main =
          Stream.of(Stage.MESH, Stage.VERTEX, Stage.COMPUTE)
              .filter(named::contains)
              .findFirst()
              .orElse(null);
      if (main == null) {
        String message =
            ProcessorProblem.STAGE_COMBINATION.format(
                pipeline.getSimpleName(), "has no mesh, vertex or compute stage");
        environment.getMessager().printMessage(Kind.ERROR, message, pipeline, annotation);
        return null;
      }
      for (Stage stage : named) {
        if (!PipelineClass.slots(main).contains(stage)) {
          String both = "has both a %s and a %s stage".formatted(main.describe(), stage.describe());
          error(
              stage.describe(),
              ProcessorProblem.STAGE_COMBINATION.format(pipeline.getSimpleName(), both));
          return null;
        }
      }
      return main;
    }

    /** Returns the class that an element names, or reports why it cannot be that stage. */
    @Nullable TypeElement stage(String element, Class<? extends Annotation> marker) {
      TypeMirror type = type(element);
      TypeElement stage = type instanceof DeclaredType t ? (TypeElement) t.asElement() : null;
      if (stage == null || Declarations.annotation(stage, marker).isEmpty()) {
        error(
            element,
            ProcessorProblem.WRONG_STAGE.format(
                type, element, pipeline.getSimpleName(), marker.getSimpleName(), actual(stage)));
        return null;
      }
      TypeElement hidden = Declarations.hiddenPart(stage, name.packageName()).orElse(null);
      if (hidden != null) {
        boolean samePackage = Declarations.packageOf(stage).equals(name.packageName());
        error(
            element,
            ProcessorProblem.HIDDEN_STAGE.format(
                name,
                stage,
                hidden.getSimpleName(),
                hidden.getModifiers().contains(Modifier.PRIVATE) ? "private" : "not public",
                samePackage ? "package-private" : "public"));
        return null;
      }
      return stage;
    }

    boolean requireRuntime() {
      ModuleElement module = elements.getModuleOf(pipeline);
      if (elements.getTypeElement(module, PipelineClass.DEVICE.canonicalName()) != null) {
        return true;
      }
      String requires =
          module.isUnnamed() ? "" : ", and 'requires io.meshwright.runtime;' to module-info.java";
      String message = ProcessorProblem.NO_RUNTIME.format(name, requires);
      environment.getMessager().printMessage(Kind.ERROR, message, pipeline, annotation);
      return false;
    }

    private static String actual(@Nullable TypeElement stage) {
      return Declarations.STAGES.stream()
          .filter(marker -> stage != null && Declarations.annotation(stage, marker).isPresent())
          .map(marker -> " It is a @" + marker.getSimpleName() + ".")
          .findFirst()
          .orElse("");
    }

    private TypeMirror type(String element) {
      return (TypeMirror) requireNonNull(values.get(element)).getValue();
    }

    private void error(String element, String message) {
      environment
          .getMessager()
          .printMessage(Kind.ERROR, message, pipeline, annotation, values.get(element));
    }
  }
}
