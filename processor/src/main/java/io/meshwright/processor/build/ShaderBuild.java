package io.meshwright.processor.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.Variants;
import io.meshwright.compiler.check.PipelineCheck;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.ReflectionJson;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Variant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One build's way from class files to outputs. Compile every shader, then check every pipeline.
 * Failures of any kind come back as diagnostics, so one bad class hides no other.
 */
public final class ShaderBuild {
  private final ShaderCompiler compiler;
  private final ShaderFiles files;
  private final SpirvCompiler spirv;
  private final BuildOptions options;

  /** Empty for a shader that failed. */
  private final Map<String, Optional<Reflection>> results = new HashMap<>();

  /** Prepares a build. */
  public ShaderBuild(
      ClassSource classes, ShaderFiles files, SpirvCompiler spirv, BuildOptions options) {
    this.compiler = new ShaderCompiler(classes);
    this.files = files;
    this.spirv = spirv;
    this.options = options;
  }

  /**
   * Replaces the outputs of a shader, or removes them if it has errors. Returns the errors and
   * warnings.
   *
   * @param suppressed tells which of the checks' findings the user has silenced
   */
  public List<Diagnostic> compile(String className, Predicate<Diagnostic> suppressed) {
    results.put(className, Optional.empty());
    return guarded(
        className,
        () -> {
          deleteOutputs(className);
          ShaderCompiler.Checked checked = compiler.check(className, options.profiles());
          List<Diagnostic> found =
              checked.diagnostics().stream().filter(suppressed.negate()).toList();
          if (found.stream().allMatch(finding -> finding.problem().isWarning())) {
            writeOutputs(checked.shader());
            results.put(className, Optional.of(checked.shader().reflection()));
          }
          return found;
        });
  }

  /** Removes the outputs of a shader that will not be compiled, and returns the errors. */
  public List<Diagnostic> discard(String className) {
    return guarded(
        className,
        () -> {
          deleteOutputs(className);
          return List.of();
        });
  }

  /** Returns what is wrong with a pipeline, without repeating the errors of its stages. */
  public List<Diagnostic> check(PipelineStages pipeline) {
    return guarded(
        pipeline.name(),
        () -> {
          List<Diagnostic> errors = new ArrayList<>();
          Map<Stage, Reflection> stages = new EnumMap<>(Stage.class);
          for (Map.Entry<Stage, String> named : new TreeMap<>(pipeline.stages()).entrySet()) {
            Reflection stage = stage(pipeline, named.getKey().describe(), named.getValue(), errors);
            if (stage != null) {
              stages.put(named.getKey(), stage);
            }
          }
          return stages.size() < pipeline.stages().size()
              ? errors
              : PipelineCheck.check(pipeline.name(), stages);
        });
  }

  private void writeOutputs(Shader shader) throws IOException {
    String className = shader.reflection().className();
    Map<String, byte[]> outputs = new LinkedHashMap<>();
    for (Variants.Source source :
        Variants.of(shader, options.profiles(), options.emulation(), options.debugInfo())) {
      if (options.keepGlsl()) {
        // Before shaderc runs, because the text is wanted most when shaderc refuses it.
        files.write(
            className, source.variant().glslResource(className), source.glsl().getBytes(UTF_8));
      }
      outputs.put(
          source.variant().spirvResource(className),
          spirv.compile(className, source.stage(), source.glsl(), options.debugInfo()));
    }
    // Last, since the runtime takes it as the sign that a shader has been built.
    outputs.put(
        Reflection.jsonResource(className),
        ReflectionJson.write(shader.reflection()).getBytes(UTF_8));
    try {
      for (Map.Entry<String, byte[]> output : outputs.entrySet()) {
        files.write(className, output.getKey(), output.getValue());
      }
    } catch (IOException e) {
      deleteOutputs(className);
      throw e;
    }
  }

  private void deleteOutputs(String className) throws IOException {
    files.delete(className, Reflection.jsonResource(className));
    for (Variant variant : Variant.values()) {
      files.delete(className, variant.spirvResource(className));
      files.delete(className, variant.glslResource(className));
    }
  }

  /** A stage from elsewhere is judged by its stored reflection, which is what will be run. */
  private @Nullable Reflection stage(
      PipelineStages pipeline, String element, String className, List<Diagnostic> errors)
      throws IOException {
    Optional<Reflection> compiled = results.get(className);
    if (compiled != null) {
      return compiled.orElse(null);
    }
    Location at = Location.declaration(pipeline.name(), "");
    Anchor anchor = new Anchor.AnnotationElement(element);
    String resource = Reflection.jsonResource(className);
    Optional<byte[]> json = files.read(className, resource);
    if (json.isEmpty()) {
      errors.add(
          Diagnostic.of(ProcessorProblem.STAGE_NOT_COMPILED, at, anchor, className, resource));
      return null;
    }
    try {
      return ReflectionJson.read(new String(json.get(), UTF_8));
    } catch (IllegalArgumentException e) {
      String why = String.valueOf(e.getMessage());
      errors.add(Diagnostic.of(ProcessorProblem.STAGE_UNREADABLE, at, anchor, className, why));
      return null;
    }
  }

  private interface Step {
    List<Diagnostic> run() throws IOException;
  }

  private static List<Diagnostic> guarded(String className, Step step) {
    Location at = Location.declaration(className, "");
    try {
      return step.run();
    } catch (CompileException e) {
      return e.diagnostics();
    } catch (IOException | UncheckedIOException e) {
      return List.of(Diagnostic.of(ProcessorProblem.IO, at, Anchor.WHOLE, className, e));
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      String why = ProcessorProblem.summary(e);
      return List.of(Diagnostic.of(ProcessorProblem.INTERNAL, at, Anchor.WHOLE, className, why));
    }
  }
}
