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

  static Model load(Path file) throws ModelException, IOException {
    Path result = Files.createTempFile("meshwright-model", ".bin");
    try {
      return run(file, result);
    } finally {
      Files.deleteIfExists(result);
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
        model = AssimpReader.read(ModelFile.open(Path.of(args[0]), state -> {}));
      } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {

        out.writeBoolean(false);
        out.writeUTF(ModelFile.reason(e));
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
}
