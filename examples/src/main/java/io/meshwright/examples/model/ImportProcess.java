package io.meshwright.examples.model;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs Assimp in a JVM of its own. Its parsers are native code that a damaged file can crash, and
 * this way the caller lives to say which file it was.
 */
final class ImportProcess {
  private ImportProcess() {}

  static Model load(Path file) throws ModelException {
    try {
      checkReadable(file);
      Path result = Files.createTempFile("meshwright-model", ".bin");
      try {
        return run(file, result);
      } finally {
        Files.deleteIfExists(result);
      }
    } catch (IOException e) {
      throw new ModelException(file, e.toString());
    }
  }

  private static void checkReadable(Path file) throws ModelException, IOException {
    if (Files.notExists(file)) {
      throw new ModelException(file, "there is no such file.");
    } else if (Files.isDirectory(file)) {
      throw new ModelException(file, "it is a folder; name a model file in it.");
    } else if (!Files.isReadable(file)) {
      throw new ModelException(file, "it cannot be read; check its path and permissions.");
    } else if (!Files.isRegularFile(file)) {
      throw new ModelException(file, "it is not a regular file.");
    } else if (Files.size(file) == 0) {
      throw new ModelException(file, "the file is empty.");
    }
  }

  private static Model run(Path file, Path result) throws ModelException, IOException {
    String classPath =
        Stream.of("java.class.path", "jdk.module.path")
            .map(name -> System.getProperty(name, ""))
            .filter(path -> !path.isEmpty())
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + Runtime.getRuntime().maxMemory(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                "--enable-native-access=ALL-UNNAMED",
                ImportProcess.class.getName(),
                file.toAbsolutePath().toString(),
                result.toString())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    builder.environment().put("CLASSPATH", classPath);
    Process process = builder.start();
    try {
      int status = process.waitFor();
      if (status != 0) {
        throw new ModelException(
            file, "Assimp stopped with status " + status + "; the file is probably damaged.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ModelException(file, "loading was interrupted.");
    } finally {
      process.destroyForcibly();
    }
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(result)))) {
      if (!in.readBoolean()) {
        throw new ModelException(file, in.readUTF());
      }
      return Model.readFrom(in);
    }
  }

  /**
   * Reads the model {@code args[0]}, and writes it or the reason for failing to {@code args[1]}.
   */
  public static void main(String[] args) throws IOException {
    ProcessHandle.current().parent().ifPresent(parent -> endWith(parent));
    try (var out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(args[1]))))) {
      Model model;
      try {
        model = AssimpReader.read(Path.of(args[0]));
      } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
        String reason = reason(e);
        out.writeBoolean(false);
        out.writeUTF(reason.substring(0, Math.min(reason.length(), 400)));
        return;
      }
      out.writeBoolean(true);
      model.writeTo(out);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // halt neither returns nor fails
  private static void endWith(ProcessHandle parent) {
    parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
  }

  private static String reason(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "it does not fit in memory; give Java more with -Xmx.";
    }
    return failure instanceof IllegalArgumentException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }
}
