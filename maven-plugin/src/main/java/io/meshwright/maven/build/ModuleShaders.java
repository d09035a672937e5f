package io.meshwright.maven.build;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.processor.build.PipelineStages;
import io.meshwright.processor.build.ShaderBuild;
import io.meshwright.processor.build.ShaderFiles;
import io.meshwright.processor.build.SpirvCompiler;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** A module's shaders as they are now, compiled into memory by the processor's own steps. */
public final class ModuleShaders implements Closeable {
  private final ClassIndex index;
  private final ClassPath classPath;
  private final Sources sources;
  private final Settings settings;
  private final SpirvCompiler spirv;
  private final Map<String, String> digests = new HashMap<>();

  /** Scans the output folder. {@code spirv} stays the caller's to close. */
  public ModuleShaders(ProjectFiles project, Settings settings, SpirvCompiler spirv)
      throws IOException {
    this.index = ClassIndex.of(project.classes());
    this.classPath = new ClassPath(project);
    this.sources = new Sources(project, settings);
    this.settings = settings;
    this.spirv = spirv;
  }

  /** Returns what the module declares. */
  public ClassIndex index() {
    return index;
  }

  /** Compiles and checks a shader. */
  public CompiledShader compile(String shader) {
    return compile(shader, finding -> sources.silences(finding, shader));
  }

  /** As {@link #compile(String)}, but with every finding silenced that can be. */
  public CompiledShader compileLeniently(String shader) {
    return compile(shader, finding -> finding.problem().isSuppressible());
  }

  private CompiledShader compile(String shader, Predicate<Diagnostic> silenced) {
    spirv.warmUp();
    SortedMap<String, String> inputs = new TreeMap<>();
    ClassSource recording =
        name -> {
          inputs.put(name, digest(name));
          return classPath.readClass(name);
        };
    Memory files = new Memory();
    AtomicBoolean hadFindings = new AtomicBoolean();
    // A build remembers the classes that it has read, so a shared one would hide a shader's inputs.
    List<Diagnostic> found =
        new ShaderBuild(recording, files, spirv, settings.options())
            .compile(
                shader,
                finding -> {
                  hadFindings.set(true);
                  return silenced.test(finding);
                });
    return new CompiledShader(
        shader, files.written, inputs, describe(found, shader), hadFindings.get());
  }

  /** Checks a pipeline against its stages' outputs on disk. */
  List<Message> check(PipelineStages pipeline) {
    ShaderBuild build =
        new ShaderBuild(classPath::readClass, new Memory(), spirv, settings.options());
    return describe(build.check(pipeline), pipeline.name());
  }

  /** Returns diagnostics about a class of the module, each with its place in the sources. */
  public List<Message> describe(List<Diagnostic> found, String owner) {
    return found.stream().map(finding -> sources.describe(finding, owner)).toList();
  }

  /** Returns the digest of the class that a shader would now get for this internal name. */
  String digest(String name) throws IOException {
    String digest = digests.get(name);
    if (digest == null) {
      digest = BuildState.digest(classPath.readClass(name));
      digests.put(name, digest);
    }
    return digest;
  }

  @Override
  public void close() throws IOException {
    classPath.close();
  }

  private final class Memory implements ShaderFiles {
    final SortedMap<String, byte[]> written = new TreeMap<>();

    @Override
    public Optional<byte[]> read(String className, String resource) throws IOException {
      return classPath.readBeside(className, resource);
    }

    @Override
    public void write(String className, String resource, byte[] contents) {
      written.put(resource, contents);
    }

    @Override
    public void delete(String className, String resource) {
      written.remove(resource);
    }
  }
}
