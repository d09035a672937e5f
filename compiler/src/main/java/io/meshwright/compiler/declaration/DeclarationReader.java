package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Annotations;
import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.dsl.MeshShader;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Checks a shader class and its stage annotation, and puts its declaration together. */
final class DeclarationReader {
  /** Beyond any device. The device limits themselves are far lower. */
  private static final int MAX_INVOCATIONS = 4096;

  private static final int MAX_OUTPUTS = 4096;

  /** The bits of a view mask. */
  private static final int MAX_VIEWS = 32;

  private final Classes classes;
  private final DataTypes types;
  private final ClassNode shader;
  private final Annotations annotations;
  private final String name;
  private final Location location;
  private final Errors errors = new Errors();

  DeclarationReader(Classes classes, DataTypes types, ClassNode shader) {
    this.classes = classes;
    this.types = types;
    this.shader = shader;
    annotations = new Annotations(shader.visibleAnnotations);
    name = Names.simple(shader.name);
    location = Location.declaration(Names.binary(shader.name), "");
  }

  Declaration read() {
    Stage stage = stage();
    checkClass();
    Workgroup workgroup = stage.hasWorkgroups() ? workgroup(stage.annotation()) : Workgroup.SINGLE;
    int maxVertices = stage == Stage.MESH ? outputCount("maxVertices", 0, MAX_OUTPUTS) : 0;
    int maxPrimitives = stage == Stage.MESH ? outputCount("maxPrimitives", 0, MAX_OUTPUTS) : 0;
    int maxViews = stage == Stage.MESH ? outputCount("maxViews", 1, MAX_VIEWS) : 0;
    Resources resources =
        new ResourceReader(types, errors, stage).read(shader, classes.fields(shader.name));
    Method main = main();
    ParameterReader parameters = new ParameterReader(classes, types, errors, stage, main);
    errors.throwIfAny();
    OutputMode mode = parameters.mode();
    Reflection reflection =
        new Reflection(
            location.className(),
            stage,
            workgroup,
            mode == null ? null : new MeshShape(mode, maxVertices, maxPrimitives, maxViews),
            resources,
            null,
            List.of(),
            parameters.perVertex(),
            parameters.perPrimitive(),
            parameters.outputs(),
            Set.of());
    return new Declaration(reflection, main, parameters.parameters());
  }

  private Stage stage() {
    List<Stage> stages =
        Arrays.stream(Stage.values()).filter(stage -> annotations.has(stage.annotation())).toList();
    if (stages.size() != 1) {
      throw new CompileException(ShaderProblem.STAGE_ANNOTATION, location, Anchor.WHOLE, name);
    }
    return stages.get(0);
  }

  private void checkClass() {
    String reason = null;
    if ((shader.access & Opcodes.ACC_ENUM) != 0) {
      reason = "it is an enum";
    } else if ((shader.access & Opcodes.ACC_FINAL) == 0) {
      reason = "it is not final";
    } else if (!Classes.OBJECT.equals(shader.superName)
        && !Classes.RECORD.equals(shader.superName)) {
      reason = "it has a superclass";
    } else if (shader.innerClasses.stream()
        .anyMatch(
            inner -> inner.name.equals(shader.name) && (inner.access & Opcodes.ACC_STATIC) == 0)) {
      reason = "it is an inner class that is not static";
    }
    if (reason != null) {
      throw new CompileException(ShaderProblem.SHADER_CLASS, location, Anchor.WHOLE, name, reason);
    }
    for (Field field : classes.fields(shader.name)) {
      if (!field.isFinal()) {
        errors.add(
            ShaderProblem.SHADER_CLASS,
            field.location(),
            Anchor.WHOLE,
            name,
            "its field " + field.name() + " is not final");
      }
    }
  }

  private Workgroup workgroup(Class<?> annotation) {
    List<Integer> sizes = annotations.integers(annotation, "workgroup");
    double invocations =
        sizes.stream().mapToDouble(size -> Math.max(size, 0)).reduce(1, (a, b) -> a * b);
    if (sizes.isEmpty() || sizes.size() > 3 || invocations < 1 || invocations > MAX_INVOCATIONS) {
      errors.add(
          ShaderProblem.WORKGROUP,
          location,
          new Anchor.AnnotationElement("workgroup"),
          MAX_INVOCATIONS,
          sizes);
      return Workgroup.SINGLE;
    }
    return new Workgroup(
        sizes.get(0), sizes.size() > 1 ? sizes.get(1) : 1, sizes.size() > 2 ? sizes.get(2) : 1);
  }

  private int outputCount(String element, int absent, int most) {
    int count = annotations.integer(MeshShader.class, element, absent);
    if (count < 1 || count > most) {
      errors.add(
          ShaderProblem.OUTPUT_COUNT,
          location,
          new Anchor.AnnotationElement(element),
          element,
          most,
          count);
    }
    return count;
  }

  private Method main() {
    int excluded = Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC | Opcodes.ACC_NATIVE;
    List<MethodNode> mains =
        shader.methods.stream()
            .filter(method -> method.name.equals("main") && (method.access & excluded) == 0)
            .toList();
    if (mains.size() != 1) {
      errors.add(ShaderProblem.MAIN_METHOD, location, Anchor.WHOLE, name, mains.size());
      errors.throwIfAny();
    }
    return classes.method(shader, mains.get(0));
  }
}
