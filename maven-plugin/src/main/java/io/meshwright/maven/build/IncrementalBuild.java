package io.meshwright.maven.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meshwright.compiler.diagnostic.WatchErrors;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.processor.build.PipelineStages;
import io.meshwright.processor.build.SpirvCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Makes the shader outputs in a class output folder what a clean build would. */
public final class IncrementalBuild {
  /** What a run did. The lists of shaders have binary names. */
  public record Result(List<String> compiled, List<String> upToDate, List<Message> messages) {
    /** Returns whether there are errors. */
    public boolean failed() {
      return messages.stream().anyMatch(Message::isError);
    }
  }

  private final ProjectFiles project;
  private final Settings settings;
  private final Path workFolder;
  private final String key;

  /**
   * Prepares a build.
   *
   * @param workFolder where its state is kept, outside the class output
   * @param toolVersion changes whenever Meshwright does
   */
  public IncrementalBuild(
      ProjectFiles project, Settings settings, Path workFolder, String toolVersion) {
    this.project = project;
    this.settings = settings;
    this.workFolder = workFolder;
    this.key =
        BuildState.digest(Optional.of((toolVersion + "\n" + settings.describe()).getBytes(UTF_8)));
  }

  /**
   * Compiles what has changed, checks the pipelines, and deletes the outputs that no shader has.
   *
   * @param warnedSince a shader with outputs from this time on has had its warnings printed by the
   *     processor
   */
  public Result run(SpirvCompiler spirv, Instant warnedSince) throws IOException {
    Path stateFile = workFolder.resolve("state.json");
    Map<String, BuildState.Shader> before = BuildState.read(stateFile, key);
    Map<String, BuildState.Shader> after = new TreeMap<>();
    List<String> compiled = new ArrayList<>();
    List<String> upToDate = new ArrayList<>();
    Set<Message> messages = new LinkedHashSet<>();
    Set<String> failed = new HashSet<>();
    Set<String> outputs = new HashSet<>();
    try (ModuleShaders shaders = new ModuleShaders(project, settings, spirv)) {
      for (String name : shaders.index().shaders()) {
        BuildState.Shader known = before.get(name);
        if (known != null && isUpToDate(known, shaders)) {
          after.put(name, known);
          outputs.addAll(known.outputs().keySet());
          upToDate.add(name);
          continue;
        }
        boolean warned = isWrittenSince(name, warnedSince);
        CompiledShader shader = shaders.compile(name);
        shader.messages().stream()
            .filter(message -> message.isError() || !warned)
            .forEach(messages::add);
        Map<String, String> written = write(shader);
        outputs.addAll(written.keySet());
        if (shader.failed()) {
          failed.add(name);
        } else {
          compiled.add(name);
          // Whether a finding is suppressed depends on sources, which are not among the inputs.
          if (!shader.hadFindings()) {
            after.put(name, new BuildState.Shader(shader.inputs(), written));
          }
        }
      }
      deleteAllBut(outputs);
      for (PipelineStages pipeline : shaders.index().pipelines()) {
        if (pipeline.stages().values().stream().noneMatch(failed::contains)) {
          messages.addAll(shaders.check(pipeline));
        }
      }
    }
    if (!after.equals(before)) {
      Folders.replace(stateFile, new BuildState(key, after).toBytes(), workFolder);
    }
    Result result = new Result(compiled, upToDate, List.copyOf(messages));
    if (!result.failed()) {
      Files.deleteIfExists(project.classes().resolve(WatchErrors.RESOURCE));
    }
    return result;
  }

  private boolean isUpToDate(BuildState.Shader known, ModuleShaders shaders) throws IOException {
    for (Map.Entry<String, String> output : known.outputs().entrySet()) {
      if (!BuildState.digest(Folders.read(project.classes().resolve(output.getKey())))
          .equals(output.getValue())) {
        return false;
      }
    }
    for (Map.Entry<String, String> input : known.inputs().entrySet()) {
      if (!shaders.digest(input.getKey()).equals(input.getValue())) {
        return false;
      }
    }
    return true;
  }

  private boolean isWrittenSince(String shader, Instant time) throws IOException {
    Path file = project.classes().resolve(Reflection.jsonResource(shader));
    return Files.exists(file) && !Files.getLastModifiedTime(file).toInstant().isBefore(time);
  }

  /** Returns the digests of the files. */
  private Map<String, String> write(CompiledShader shader) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    for (Map.Entry<String, byte[]> output : shader.outputs().entrySet()) {
      Folders.replace(project.classes().resolve(output.getKey()), output.getValue(), workFolder);
      digests.put(output.getKey(), BuildState.digest(Optional.of(output.getValue())));
    }
    return digests;
  }

  private void deleteAllBut(Set<String> outputs) throws IOException {
    for (String name : Folders.list(project.classes().resolve(Folders.OUTPUTS)).keySet()) {
      String path = Folders.OUTPUTS + name;
      if (!outputs.contains(path)
          && !path.equals(WatchErrors.RESOURCE)
          && !project.isResource(path)) {
        Files.delete(project.classes().resolve(path));
      }
    }
  }
}
