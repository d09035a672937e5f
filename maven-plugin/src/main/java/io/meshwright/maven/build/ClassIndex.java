package io.meshwright.maven.build;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.Pipeline;
import io.meshwright.processor.build.PipelineStages;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * The shaders and pipelines that a class output folder declares, in order of their files' names.
 */
public record ClassIndex(List<String> shaders, List<PipelineStages> pipelines) {
  private static final String API = "Lio/meshwright/dsl/";
  private static final Set<String> STAGE_ANNOTATIONS =
      Arrays.stream(Stage.values())
          .map(stage -> Type.getDescriptor(stage.annotation()))
          .collect(Collectors.toUnmodifiableSet());

  static ClassIndex of(Path folder) throws IOException {
    List<String> shaders = new ArrayList<>();
    List<PipelineStages> pipelines = new ArrayList<>();
    for (String path : Folders.list(folder).keySet()) {
      if (!path.endsWith(".class")) {
        continue;
      }
      byte[] bytes = Files.readAllBytes(folder.resolve(path));
      if (!new String(bytes, StandardCharsets.ISO_8859_1).contains(API)) {
        continue;
      }
      ClassNode type = header(bytes, folder.resolve(path).toString());
      // A class file under another path, as in META-INF/versions, is not on the class path.
      if (type.visibleAnnotations == null || !path.equals(type.name + ".class")) {
        continue;
      }
      String name = Names.binary(type.name);
      if (type.visibleAnnotations.stream().anyMatch(a -> STAGE_ANNOTATIONS.contains(a.desc))) {
        shaders.add(name);
      }
      for (AnnotationNode annotation : type.visibleAnnotations) {
        if (annotation.desc.equals(Type.getDescriptor(Pipeline.class))) {
          pipelines.add(pipeline(name, annotation));
        }
      }
    }
    return new ClassIndex(shaders, pipelines);
  }

  /** Parses a class file without its code. */
  static ClassNode header(byte[] bytes, String name) throws IOException {
    ClassNode type = new ClassNode();
    try {
      new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE);
    } catch (RuntimeException e) {
      throw new IOException(
          name + " is damaged, or from too new a Java (" + e + "). Run mvn clean", e);
    }
    return type;
  }

  private static PipelineStages pipeline(String name, AnnotationNode annotation) {
    Map<Stage, String> stages = new EnumMap<>(Stage.class);
    List<Object> namesAndValues = Objects.requireNonNullElse(annotation.values, List.of());
    for (Stage stage : Stage.values()) {
      int at = namesAndValues.indexOf(stage.describe());
      if (at >= 0
          && namesAndValues.get(at + 1) instanceof Type type
          && type.getSort() != Type.VOID) {
        stages.put(stage, type.getClassName());
      }
    }
    return new PipelineStages(name, stages);
  }
}
