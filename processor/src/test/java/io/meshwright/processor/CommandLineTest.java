package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real javac command, which finds the processor as a service in a class loader of its own. */
class CommandLineTest {
  private static final Sources SHADE =
      Sources.of(
          "demo.Shade", "@FragmentShader\nrecord Shade() { Vec4 main() { return Vec4.ONE; } }");

  private OnDisk project;

  private record Result(int status, String output) {}

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    project = new OnDisk(Files.createDirectories(folder.resolve("a project")));
    Files.createDirectories(project.root().resolve("tmp"));
  }

  private Result javac(Sources sources, String processorPath, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "javac").toString());
    command.add("-J-XX:TieredStopAtLevel=1");
    command.add("-J-Duser.language=en");
    command.add("-J-Djava.io.tmpdir=" + project.root().resolve("tmp"));
    command.addAll(List.of("-Xlint:all", "-cp", OnDisk.MODULE_PATH));
    command.addAll(List.of("-processorpath", processorPath));
    command.addAll(List.of(options));
    project.write(sources).forEach(path -> command.add(path.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).directory(project.root().toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), output);
  }

  @Test
  void printsNothingAndLeavesNoTemporaryFiles() throws Exception {
    Sources scene = Sources.of("demo.Scenes", SpirvOutputTest.SCENE);
    assertThat(javac(scene, OnDisk.CLASS_PATH, "-d", "out")).isEqualTo(new Result(0, ""));
    assertThat(project.resource("demo.Scenes$Cull.spv")).exists();
    project.validate();
    assertThat(project.root().resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void aMissingNativeLibraryIsALocatedError() throws Exception {
    String path = OnDisk.path(entry -> !entry.matches(".*lwjgl-shaderc.*natives.*"));
    Result result = javac(SHADE, path, "-d", "out");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output())
        .contains("Shade.java:2: error: [MW0802] ", System.mapLibraryName("shaderc"))
        .doesNotContain("\tat ");
    assertThat(project.out().resolve("demo/Shade.class")).doesNotExist();
  }

  @Test
  void asksForAnOutputFolder() throws Exception {
    Result result = javac(SHADE, OnDisk.CLASS_PATH);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output()).contains("Shade.java:2: error: [MW0804] ");
  }

  @Test
  void refusesAFlagThatIsNeitherTrueNorFalse() throws IOException {
    assertThat(project.run(SHADE, "-Ameshwright.keepGlsl=yes").getDiagnostics())
        .map(error -> error.getMessage(Locale.ROOT))
        .containsExactly("[MW0805] -Ameshwright.keepGlsl is 'yes'. Give true or false.");
  }

  @Test
  void buildsRunSideBySideInOneJvm() {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      List<CompletableFuture<InMemory>> builds =
          Stream.generate(
                  () -> CompletableFuture.supplyAsync(() -> InMemory.compile(SHADE), threads))
              .limit(3)
              .toList();
      for (CompletableFuture<InMemory> build : builds) {
        assertThat(build.join().spirv("demo.Shade").executionModel())
            .isEqualTo(Spirv.MODEL_FRAGMENT);
      }
    } finally {
      threads.shutdown();
    }
  }
}
