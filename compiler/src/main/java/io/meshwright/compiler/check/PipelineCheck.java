package io.meshwright.compiler.check;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Resources.PushBlock;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varyings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that the stages of a pipeline fit together. */
public final class PipelineCheck {
  private final Location location;
  private final List<Diagnostic> found = new ArrayList<>();
  private final Map<List<Integer>, String> bindings = new HashMap<>();
  private final Map<String, PushBlock> pushes = new LinkedHashMap<>();

  private PipelineCheck(String pipelineName) {
    location = Location.declaration(pipelineName, "");
  }

  /** Returns what is wrong with the pipeline declared by the class {@code pipelineName}. */
  public static List<Diagnostic> check(String pipelineName, Map<Stage, Reflection> stages) {
    PipelineCheck check = new PipelineCheck(pipelineName);
    Stream.of(Stage.TASK, Stage.MESH, Stage.VERTEX, Stage.FRAGMENT, Stage.COMPUTE)
        .filter(stages::containsKey)
        .forEach(stage -> check.stage(requireNonNull(stages.get(stage)), stage));
    if (check.found.stream().noneMatch(error -> error.problem() == ShaderProblem.WRONG_STAGE)) {
      Reflection mesh = stages.get(Stage.MESH);
      if (mesh != null) {
        check.launch(stages.get(Stage.TASK), mesh);
      }
      Reflection fragment = stages.get(Stage.FRAGMENT);
      Reflection source = mesh != null ? mesh : stages.get(Stage.VERTEX);
      if (fragment != null && source != null) {
        check.link(
            "vertex", fragment, type(fragment.perVertex()), source, type(source.perVertex()));
        check.link(
            "per-primitive value",
            fragment,
            type(fragment.perPrimitive()),
            source,
            type(source.perPrimitive()));
      }
    }
    return check.found;
  }

  private void launch(@Nullable Reflection task, Reflection mesh) {
    if (task != null && mesh.features().contains(Feature.DRAW_INDEX)) {
      report(
          ShaderProblem.DRAW_INDEX,
          Stage.MESH,
          Names.simple(mesh.className()),
          Names.simple(task.className()));
    }
    link("payload", mesh, mesh.payload(), task, task == null ? null : task.payload());
  }

  private static @Nullable DataType type(@Nullable Varyings varyings) {
    return varyings == null ? null : varyings.type();
  }

  private void stage(Reflection shader, Stage expected) {
    String name = Names.simple(shader.className());
    if (shader.stage() != expected) {
      report(
          ShaderProblem.WRONG_STAGE,
          expected,
          name,
          shader.stage().describe(),
          expected.describe());
      return;
    }
    Resources resources = shader.resources();
    if (resources.uniforms() != null) {
      bind(
          expected,
          "the uniform block of " + name,
          resources.uniforms().set(),
          resources.uniforms().binding());
    }
    resources
        .storages()
        .forEach(
            storage ->
                bind(expected, name + "." + storage.name(), storage.set(), storage.binding()));
    resources
        .textures()
        .forEach(
            texture ->
                bind(expected, name + "." + texture.name(), texture.set(), texture.binding()));
    PushBlock push = resources.push();
    if (push != null) {
      pushes.forEach(
          (otherName, other) -> {
            if (push.offset() < end(other) && other.offset() < end(push)) {
              report(
                  ShaderProblem.PUSH_CLASH,
                  expected,
                  otherName,
                  other.offset(),
                  end(other) - 1,
                  name,
                  push.offset(),
                  end(push) - 1);
            }
          });
      pushes.put(name, push);
    }
  }

  private static int end(PushBlock push) {
    return push.offset() + Layout.STD430.size(push.type());
  }

  private void bind(Stage stage, String name, int set, int binding) {
    String other = bindings.putIfAbsent(List.of(set, binding), name);
    if (other != null) {
      report(ShaderProblem.BINDING_CLASH, stage, other, name, set, binding);
    }
  }

  private void link(
      String what,
      Reflection reader,
      @Nullable DataType taken,
      @Nullable Reflection writer,
      @Nullable DataType given) {
    if (taken != null && !taken.equals(given)) {
      String gives = given == null ? "none" : describe(given);
      report(
          ShaderProblem.INTERFACE_MISMATCH,
          reader.stage(),
          Names.simple(reader.className()),
          describe(taken),
          what,
          writer == null ? "a pipeline without a task stage" : Names.simple(writer.className()),
          gives.equals(describe(taken)) ? "another version of it; recompile both" : gives);
    }
  }

  private static String describe(DataType type) {
    if (type instanceof DataType.Array array) {
      return describe(array.element()) + "[" + array.length() + "]";
    } else if (type instanceof DataType.Scalar scalar) {
      return scalar.name().toLowerCase(Locale.ROOT);
    }
    return Names.simple(type.className());
  }

  private void report(Problem problem, Stage stage, Object... arguments) {
    found.add(
        Diagnostic.of(
            problem, location, new Anchor.AnnotationElement(stage.describe()), arguments));
  }
}
