package io.meshwright.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import io.meshwright.compiler.reflection.Stage;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * The source of a pipeline's class: a typed face on one of the runtime's three kinds of pipeline.
 *
 * @param main the mesh, vertex or compute stage
 * @param stages in the order in which they run
 */
record PipelineClass(
    ClassName name, TypeElement pipeline, Stage main, Map<Stage, TypeElement> stages) {
  private static final String RUNTIME = "io.meshwright.runtime";
  static final ClassName DEVICE = ClassName.get(RUNTIME, "Device");
  private static final ClassName STATE = ClassName.get(RUNTIME, "RenderState");
  private static final ClassName PASS = ClassName.get(RUNTIME, "RenderPass");
  private static final ClassName BUFFER = ClassName.get(RUNTIME, "DeviceBuffer");

  /** Returns the stages that a pipeline may have, in the order that the runtime takes them. */
  static List<Stage> slots(Stage main) {
    return switch (main) {
      case MESH -> List.of(Stage.TASK, Stage.MESH, Stage.FRAGMENT);
      case VERTEX -> List.of(Stage.VERTEX, Stage.FRAGMENT);
      default -> List.of(main);
    };
  }

  TypeSpec.Builder build() {
    ClassName delegate = runtimeClass("Pipeline");
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addJavadoc("The pipeline that {@code $L} declares.\n", pipeline.getSimpleName())
            .addModifiers(Modifier.FINAL)
            .addSuperinterface(AutoCloseable.class)
            .addField(delegate, "pipeline", Modifier.PRIVATE, Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(Modifier.PRIVATE)
                    .addParameter(delegate, "pipeline")
                    .addStatement("this.pipeline = pipeline")
                    .build())
            .addMethods(
                main == Stage.COMPUTE
                    ? List.of(create(), dispatch(), dispatchIndirect())
                    : List.of(createWithDefaults(), create(), bind()))
            .addMethod(close());
    if (Declarations.isPublic(pipeline)
        && stages.values().stream().allMatch(Declarations::isPublic)) {
      type.addModifiers(Modifier.PUBLIC);
    }
    return type;
  }

  /** Returns {@code MeshDraw} for "Draw" in a mesh pipeline, and so on. */
  private ClassName runtimeClass(String suffix) {
    return ClassName.get(RUNTIME, main.annotation().getSimpleName().replace("Shader", suffix));
  }

  private MethodSpec.Builder factory(String summary) {
    return MethodSpec.methodBuilder("create")
        .addJavadoc("$L\n\n@param device the device that will own it\n", summary)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(name)
        .addParameter(DEVICE, "device");
  }

  private MethodSpec createWithDefaults() {
    return factory("Creates the pipeline with the default render state.")
        .addJavadoc("@return the pipeline\n")
        .addStatement("return create(device, $T.DEFAULT)", STATE)
        .build();
  }

  private MethodSpec create() {
    MethodSpec.Builder create = factory("Creates the pipeline.");
    if (main != Stage.COMPUTE) {
      create.addParameter(STATE, "state").addJavadoc("@param state how its primitives are drawn\n");
    }
    return create
        .addJavadoc("@return the pipeline\n")
        .addStatement(
            "return new $T($T.create(\ndevice,$W$T.lookup(),$W$L$L))",
            name,
            runtimeClass("Pipeline"),
            MethodHandles.class,
            arguments(stage -> CodeBlock.of("$T.class", ClassName.get(stages.get(stage)))),
            CodeBlock.of(main == Stage.COMPUTE ? "" : ",$Wstate"))
        .build();
  }

  /** Returns an argument for each slot, which is null where the pipeline has no such stage. */
  private CodeBlock arguments(Function<Stage, CodeBlock> argument) {
    return slots(main).stream()
        .map(stage -> stages.containsKey(stage) ? argument.apply(stage) : CodeBlock.of("null"))
        .collect(CodeBlock.joining(",$W"));
  }

  private MethodSpec bind() {
    MethodSpec.Builder bind =
        MethodSpec.methodBuilder("bind")
            .addJavadoc("Binds the pipeline, and the resources and uniforms of each stage.\n\n")
            .addJavadoc("@param pass the pass being recorded\n")
            .addModifiers(Modifier.PUBLIC)
            .returns(runtimeClass("Draw"))
            .addParameter(PASS, "pass");
    return addStages(bind)
        .addJavadoc("@return the draws that use these bindings\n")
        .addStatement(
            "return pipeline.bind(pass, $L)", arguments(stage -> CodeBlock.of(stage.describe())))
        .build();
  }

  private MethodSpec dispatch() {
    MethodSpec.Builder dispatch = launch("dispatch", "Launches workgroups, between passes.");
    for (String axis : List.of("x", "y", "z")) {
      dispatch.addParameter(int.class, axis).addJavadoc("@param $1L the count along $1L\n", axis);
    }
    return dispatch.addStatement("pipeline.dispatch(compute, x, y, z)").build();
  }

  private MethodSpec dispatchIndirect() {
    return launch("dispatchIndirect", "Launches as many workgroups as a stored command says.")
        .addParameter(BUFFER, "command")
        .addJavadoc("@param command holds the counts along x, y and z\n")
        .addParameter(int.class, "byteOffset")
        .addJavadoc("@param byteOffset where they start\n")
        .addStatement("pipeline.dispatchIndirect(compute, command, byteOffset)")
        .build();
  }

  private MethodSpec.Builder launch(String method, String summary) {
    return addStages(
        MethodSpec.methodBuilder(method)
            .addJavadoc("$L\n\n", summary)
            .addModifiers(Modifier.PUBLIC));
  }

  private MethodSpec.Builder addStages(MethodSpec.Builder method) {
    stages.forEach(
        (stage, type) -> {
          TypeName[] wildcards = new TypeName[type.getTypeParameters().size()];
          Arrays.fill(wildcards, WildcardTypeName.subtypeOf(Object.class));
          ClassName raw = ClassName.get(type);
          method
              .addParameter(
                  wildcards.length == 0 ? raw : ParameterizedTypeName.get(raw, wildcards),
                  stage.describe())
              .addJavadoc("@param $1L the $1L shader\n", stage.describe());
        });
    return method;
  }

  private static MethodSpec close() {
    return MethodSpec.methodBuilder("close")
        .addJavadoc("Frees the pipeline. Closing its device does so too.\n")
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .addStatement("pipeline.close()")
        .build();
  }
}
