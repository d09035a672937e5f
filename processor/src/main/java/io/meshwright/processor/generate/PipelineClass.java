package io.meshwright.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The source of a pipeline's class: a typed face on the runtime's {@code MeshPipeline}. */
record PipelineClass(
    ClassName name,
    TypeElement pipeline,
    @Nullable TypeElement task,
    TypeElement mesh,
    TypeElement fragment) {
  private static final String RUNTIME = "io.meshwright.runtime";
  static final ClassName DELEGATE = ClassName.get(RUNTIME, "MeshPipeline");
  private static final ClassName DEVICE = ClassName.get(RUNTIME, "Device");
  private static final ClassName STATE = ClassName.get(RUNTIME, "RenderState");
  private static final ClassName PASS = ClassName.get(RUNTIME, "RenderPass");
  private static final ClassName DRAW = ClassName.get(RUNTIME, "MeshDraw");

  TypeSpec.Builder build() {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addJavadoc("The pipeline that {@code $L} declares.\n", pipeline.getSimpleName())
            .addModifiers(Modifier.FINAL)
            .addSuperinterface(AutoCloseable.class)
            .addField(DELEGATE, "pipeline", Modifier.PRIVATE, Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(Modifier.PRIVATE)
                    .addParameter(DELEGATE, "pipeline")
                    .addStatement("this.pipeline = pipeline")
                    .build())
            .addMethod(createWithDefaults())
            .addMethod(create())
            .addMethod(bind())
            .addMethod(close());
    if (Stream.of(pipeline, mesh, fragment).allMatch(Declarations::isPublic)
        && (task == null || Declarations.isPublic(task))) {
      type.addModifiers(Modifier.PUBLIC);
    }
    return type;
  }

  private MethodSpec createWithDefaults() {
    return MethodSpec.methodBuilder("create")
        .addJavadoc(
            """
            Creates the pipeline with the default render state.

            @param device the device that will own it
            @return the pipeline
            """)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(name)
        .addParameter(DEVICE, "device")
        .addStatement("return create(device, $T.DEFAULT)", STATE)
        .build();
  }

  private MethodSpec create() {
    return MethodSpec.methodBuilder("create")
        .addJavadoc(
            """
            Creates the pipeline.

            @param device the device that will own it
            @param state how its primitives are drawn
            @return the pipeline
            """)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(name)
        .addParameter(DEVICE, "device")
        .addParameter(STATE, "state")
        .addStatement(
            "return new $T($T.create(\ndevice,$W$T.lookup(),$W$L,$W$T.class,$W$T.class,$Wstate))",
            name,
            DELEGATE,
            MethodHandles.class,
            task == null ? CodeBlock.of("null") : CodeBlock.of("$T.class", ClassName.get(task)),
            ClassName.get(mesh),
            ClassName.get(fragment))
        .build();
  }

  private MethodSpec bind() {
    MethodSpec.Builder bind =
        MethodSpec.methodBuilder("bind")
            .addJavadoc("Binds the pipeline, and the resources and uniforms of each stage.\n\n")
            .addJavadoc("@param pass the pass being recorded\n")
            .addModifiers(Modifier.PUBLIC)
            .returns(DRAW)
            .addParameter(PASS, "pass");
    if (task != null) {
      addStage(bind, task, "task");
    }
    addStage(bind, mesh, "mesh");
    addStage(bind, fragment, "fragment");
    return bind.addJavadoc("@return the draws that use these bindings\n")
        .addStatement(
            "return pipeline.bind(pass, $L, mesh, fragment)", task == null ? "null" : "task")
        .build();
  }

  private static void addStage(MethodSpec.Builder bind, TypeElement stage, String parameter) {
    TypeName[] wildcards = new TypeName[stage.getTypeParameters().size()];
    Arrays.fill(wildcards, WildcardTypeName.subtypeOf(Object.class));
    ClassName raw = ClassName.get(stage);
    bind.addParameter(
            wildcards.length == 0 ? raw : ParameterizedTypeName.get(raw, wildcards), parameter)
        .addJavadoc("@param $1L the $1L shader\n", parameter);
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
