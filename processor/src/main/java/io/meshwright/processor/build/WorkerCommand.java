package io.meshwright.processor.build;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.lwjgl.system.Platform;

/** The command that runs {@link ShadercWorker} on this JDK, from the processor's own jars. */
final class WorkerCommand {
  private WorkerCommand() {}

  /** Returns the command for a worker that unpacks its libraries into {@code folder}. */
  static ProcessBuilder of(Path folder) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            // The JVM only passes bytes on, so it is tuned to start fast.
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Xms8m",
            // glslang recurses over the syntax tree.
            "-Xss64m",
            // Standard output carries the replies, and the project's folder is no place for dumps.
            "-Xlog:disable",
            "-XX:+DisplayVMOutputToStderr",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "--enable-native-access=ALL-UNNAMED",
            // In LWJGL's shared folder, one build could load a file that another is still writing.
            "-Dorg.lwjgl.system.SharedLibraryExtractPath=" + folder));
    if (Runtime.version().feature() >= 25) {
      command.add("-Dorg.lwjgl.system.memoryBackend=ffm");
    }
    for (String property : List.of("org.lwjgl.librarypath", "org.lwjgl.shaderc.libname")) {
      String value = System.getProperty(property);
      if (value != null) {
        command.add("-D" + property + "=" + value);
      }
    }
    command.addAll(List.of("-cp", classPath(), ShadercWorker.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command);
    // Agents and collectors chosen for the build would clash with the options above.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder;
  }

  private static String classPath() throws IOException {
    String system =
        switch (Platform.get()) {
          case MACOSX -> "macos";
          default -> Platform.get().name().toLowerCase(Locale.ROOT);
        };
    String natives =
        system + "/" + Platform.getArchitecture().name().toLowerCase(Locale.ROOT) + "/org/lwjgl/";
    Set<String> entries = new LinkedHashSet<>();
    for (String resource :
        List.of(
            ShadercWorker.class.getName().replace('.', '/') + ".class",
            "org/lwjgl/Version.class",
            "org/lwjgl/util/shaderc/Shaderc.class",
            natives + System.mapLibraryName("lwjgl"),
            natives + "shaderc/" + System.mapLibraryName("shaderc"))) {
      // The worker names what is missing, unless org.lwjgl.librarypath supplies it.
      URL url = WorkerCommand.class.getClassLoader().getResource(resource);
      if (url != null) {
        entries.add(entry(url, resource).toString());
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  /** Returns the jar or the folder that holds a resource. */
  private static Path entry(URL url, String resource) throws IOException {
    try {
      if (url.openConnection() instanceof JarURLConnection jar) {
        return Path.of(jar.getJarFileURL().toURI());
      }
      Path file = Path.of(url.toURI());
      return file.resolve("../".repeat(Path.of(resource).getNameCount())).normalize();
    } catch (URISyntaxException | RuntimeException e) {
      throw new IOException(url + " is in neither a jar nor a folder", e);
    }
  }
}
