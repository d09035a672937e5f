package io.meshwright.maven.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.maven.build.CompiledShader;
import io.meshwright.maven.build.Folders;
import io.meshwright.processor.build.PipelineStages;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that the page and the JSON show. */
public final class Report {
  /**
   * One shader.
   *
   * @param uses by the profile's name
   * @param glsl the texts, by their files' suffixes
   * @param spirvBytes the sizes, by their files' suffixes
   */
  record Entry(
      Reflection reflection,
      Map<String, List<LimitUse>> uses,
      Map<String, String> glsl,
      Map<String, Integer> spirvBytes) {}

  final String project;
  final String version;
  final List<String> profiles;
  final List<Entry> shaders;
  final List<PipelineStages> pipelines;

  /** Measures shaders that were compiled with their GLSL kept, against profiles by their names. */
  public Report(
      String project,
      String version,
      Map<String, Profile> profiles,
      List<CompiledShader> shaders,
      List<PipelineStages> pipelines) {
    this.project = project;
    this.version = version;
    this.profiles = List.copyOf(profiles.keySet());
    this.shaders = shaders.stream().map(shader -> entry(shader, profiles)).toList();
    this.pipelines = pipelines;
  }

  private static Entry entry(CompiledShader shader, Map<String, Profile> profiles) {
    Entry entry =
        new Entry(
            shader.reflection(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>());
    profiles.forEach(
        (name, profile) -> entry.uses().put(name, LimitUse.measure(entry.reflection(), profile)));
    // The plain form has the shortest name, and comes first.
    Map<String, byte[]> outputs =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    outputs.putAll(shader.outputs());
    outputs.forEach(
        (path, contents) -> {
          String suffix = path.substring((Folders.OUTPUTS + shader.className() + ".").length());
          if (path.endsWith(".glsl")) {
            entry.glsl().put(suffix, new String(contents, UTF_8));
          } else if (path.endsWith(".spv")) {
            entry.spirvBytes().put(suffix, contents.length);
          }
        });
    return entry;
  }
}
