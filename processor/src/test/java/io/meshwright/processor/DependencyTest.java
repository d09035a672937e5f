package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Helpers and stages that come from jars and modules. */
class DependencyTest {
  private static final String HELPER =
      """
      package util;
      public final class Curves {
        private Curves() {}
        public static float ease(float t) { return util.inner.Hidden.scale(t); }
        public static float now() { return System.nanoTime(); }
      }
      """;
  private static final String HIDDEN =
      """
      package util.inner;
      public interface Hidden { static float scale(float t) { return t * 1234.5f; } }
      """;
  private static final String SHADE =
      """
      @FragmentShader
      public record Shade(float t) { Vec4 main() { return new Vec4(util.Curves.ease(t)); } }
      """;
  private static final String SCENE =
      """
      @Pipeline(mesh = lib.Stages.Dot.class, fragment = Shade.class)
      public interface Scene {}
      """;

  @TempDir Path folder;

  private OnDisk project(String name) {
    return new OnDisk(folder.resolve(name));
  }

  private static Sources library() {
    return Sources.of("lib.Stages", "public interface Stages {" + Sources.STAGES + "}")
        .andFile("util/Curves.java", HELPER)
        .andFile("util/inner/Hidden.java", HIDDEN);
  }

  private static void assertInlined(Path spirv) throws IOException {
    assertThat(new Spirv(Files.readAllBytes(spirv)).instructions(Spirv.OP_CONSTANT))
        .anyMatch(constant -> constant.get(2) == Float.floatToIntBits(1234.5f));
  }

  @Test
  void jar() throws IOException {
    OnDisk library = project("a library");
    library.compile(library());
    String path = OnDisk.join(library.jar(), OnDisk.CLASS_PATH);

    OnDisk app = project("app");
    app.compile(Sources.of("app.Shade", SHADE).and("app.Scene", SCENE), "-cp", path);
    assertInlined(app.resource("app.Shade.spv"));
    assertThat(app.resource("lib.Stages$Dot.spv")).doesNotExist();

    List<String> errors =
        app.compile(
            Sources.of(
                "app.Bad",
                """
                class Bad {
                  @FragmentShader record Timed() {
                    Vec4 main() { return new Vec4(util.Curves.ease(1) + util.Curves/*MW0300*/.now()); }
                  }
                  record Other(@Position Vec4 position, float fog) {}
                  @FragmentShader record Foggy() { Vec4 main(Other in) { return new Vec4(in.fog()); } }
                  @Pipeline(mesh = lib.Stages.Dot.class, fragment = Foggy/*MW0501*/.class)
                  interface Misfit {}
                }
                """),
            "-cp",
            path);
    assertThat(errors.get(0)).endsWith("in util.Curves.now(Curves.java:5)");
  }

  @Test
  void stagesThatWereNotProcessedOrAreDamaged() throws IOException {
    OnDisk library = project("library");
    library.compile(library());
    Files.delete(library.resource("lib.Stages$Dot.json"));
    Files.writeString(library.resource("lib.Stages$Paint.json"), "{\"formatVersion\": 99}");
    List<String> errors =
        project("app")
            .compile(
                Sources.of(
                    "app.Scene",
                    """
                    @Pipeline(mesh = lib.Stages.Dot/*MW0826*/.class,
                        fragment = lib.Stages.Paint/*MW0827*/.class)
                    interface Scene {}
                    """),
                "-cp",
                OnDisk.join(library.out(), OnDisk.CLASS_PATH));
    assertThat(errors.get(1)).contains("format version 99");
  }

  private static Sources libraryModule() {
    return library()
        .andFile(
            "module-info.java",
            "module lib { requires transitive io.meshwright.dsl; exports lib; exports util; }");
  }

  private static Sources appModule() {
    return Sources.of("app.Shade", SHADE)
        .and("app.Scene", SCENE)
        .andFile("app/package-info.java", "package app;")
        .andFile(
            "module-info.java",
            "module app { requires transitive lib; requires io.meshwright.runtime; exports app; }");
  }

  @Test
  void modulePath() throws IOException {
    OnDisk library = project("library");
    library.compile(libraryModule(), "-cp", "", "-p", OnDisk.MODULE_PATH);
    String path = OnDisk.join(library.jar(), OnDisk.MODULE_PATH);

    OnDisk app = project("app");
    app.compile(appModule(), "-cp", "", "-p", path);
    assertInlined(app.resource("app.Shade.spv"));
    assertThat(app.out().resolve("app/ScenePipeline.class")).exists();

    OnDisk unnamed = project("unnamed");
    unnamed.compile(Sources.of("Shade", SHADE), "-cp", "", "-p", path, "--add-modules", "lib");
    assertInlined(unnamed.resource("Shade.spv"));

    // As Maven compiles the tests of a module.
    OnDisk tests = project("tests");
    tests.compile(
        Sources.of("util.Shade", SHADE),
        "-cp",
        "",
        "-p",
        path,
        "--patch-module",
        "lib=" + tests.root().resolve("src"));
    assertInlined(tests.resource("util.Shade.spv"));
  }

  @Test
  void severalModulesAtOnce() throws IOException {
    Sources sources = new Sources();
    libraryModule().texts().forEach((path, text) -> sources.andFile("lib/" + path, text));
    appModule().texts().forEach((path, text) -> sources.andFile("app/" + path, text));
    OnDisk project = project("both");
    String sourcePath = project.root().resolve("src").toString();
    project.compile(
        sources, "-cp", "", "-p", OnDisk.MODULE_PATH, "--module-source-path", sourcePath);
    assertInlined(project.out().resolve("app/META-INF/meshwright/app.Shade.spv"));
    assertThat(project.out().resolve("lib/META-INF/meshwright/lib.Stages$Dot.spv")).exists();
  }
}
