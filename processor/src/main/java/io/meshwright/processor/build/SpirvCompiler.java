package io.meshwright.processor.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.reflection.Stage;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.util.shaderc.Shaderc;

/**
 * Compiles GLSL to SPIR-V with shaderc, in a JVM of its own. An instance serves one thread.
 *
 * <p>Native code does not belong in the build's JVM. From JDK 24 on, loading it prints warnings
 * that only that JVM's command line can turn off. A library binds to one class loader, while each
 * module of a build has its own. And a crash would end the build without naming the shader.
 */
public final class SpirvCompiler implements AutoCloseable {
  private @Nullable Worker worker;

  private record Worker(Process process, Path log, Cleaner.Cleanable cleanup) {}

  /** Starts nothing yet. */
  public SpirvCompiler() {}

  /** Begins to load shaderc, and returns at once. A failure shows in {@link #compile}. */
  public void warmUp() {
    try {
      worker();
    } catch (IOException | RuntimeException | LinkageError reportedByCompile) {
      close();
    }
  }

  /**
   * Returns the SPIR-V for Vulkan 1.2.
   *
   * @throws CompileException at the class, if shaderc refuses the text or cannot run
   */
  byte[] compile(String className, Stage stage, String glsl, boolean debugInfo) {
    Location at = Location.declaration(className, "");
    String failure;
    try {
      Process process = worker().process();
      DataOutputStream request = new DataOutputStream(process.getOutputStream());
      request.writeInt(kind(stage));
      request.writeBoolean(debugInfo);
      ShadercWorker.writeBytes(request, glsl.getBytes(UTF_8));
      DataInputStream reply = new DataInputStream(process.getInputStream());
      int status = reply.readInt();
      if (status != ShadercWorker.COMPILED && status != ShadercWorker.REFUSED) {
        throw new IOException("its JVM wrote something other than a reply");
      }
      byte[] bytes = ShadercWorker.readBytes(reply);
      if (status == ShadercWorker.COMPILED) {
        return bytes;
      }
      String log = new String(bytes, UTF_8).strip();
      throw new CompileException(ProcessorProblem.GLSL_REFUSED, at, Anchor.WHOLE, className, log);
    } catch (IOException | LinkageError e) {
      failure = explain(e);
    }
    // The next shader gets a new worker, in case it was this shader that ended the last.
    close();
    String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    throw new CompileException(
        ProcessorProblem.SHADERC_FAILED, at, Anchor.WHOLE, className, system, failure);
  }

  /** Ends the JVM and removes its files. A later call to compile starts another. */
  @Override
  public void close() {
    if (worker != null) {
      worker.cleanup().clean();
      worker = null;
    }
  }

  /** These are compile-time constants, so naming them does not load shaderc here. */
  private static int kind(Stage stage) {
    return switch (stage) {
      case TASK -> Shaderc.shaderc_task_shader;
      case MESH -> Shaderc.shaderc_mesh_shader;
      case VERTEX -> Shaderc.shaderc_vertex_shader;
      case COMPUTE -> Shaderc.shaderc_compute_shader;
      case FRAGMENT -> Shaderc.shaderc_fragment_shader;
    };
  }

  private Worker worker() throws IOException {
    if (worker == null) {
      Path folder = Files.createTempDirectory("meshwright-shaderc");
      Path log = folder.resolve("log.txt");
      Process process;
      try {
        process = WorkerCommand.of(folder).redirectError(log.toFile()).start();
      } catch (IOException | RuntimeException | LinkageError e) {
        deleteFolder(folder);
        throw e;
      }
      // An IDE may drop a compilation half way, and then nothing calls close.
      worker =
          new Worker(process, log, Cleaner.create().register(this, () -> end(process, folder)));
    }
    return worker;
  }

  private String explain(Throwable failure) {
    if (worker == null || !exits(worker.process())) {
      return failure.toString();
    }
    String status = "exit status " + worker.process().exitValue();
    try {
      String log = new String(Files.readAllBytes(worker.log()), Charset.defaultCharset());
      return log.lines()
          .filter(line -> !line.isBlank() && !line.startsWith("\t") && !line.startsWith("[LWJGL]"))
          .findFirst()
          .map(line -> line + " (" + status + ")")
          .orElse(status);
    } catch (IOException noLog) {
      return status;
    }
  }

  private static void end(Process process, Path folder) {
    // Windows does not delete a library that is still loaded.
    if (exits(process.destroyForcibly())) {
      deleteFolder(folder);
    }
  }

  private static boolean exits(Process process) {
    try {
      return process.waitFor(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static void deleteFolder(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException | UncheckedIOException ignored) {
      // A file left in the temporary folder is no reason to fail a build.
    }
  }
}
