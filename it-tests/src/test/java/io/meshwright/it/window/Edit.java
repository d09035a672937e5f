package io.meshwright.it.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.processor.MeshwrightProcessor;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The versions of {@code reload/Scene.java}. Each is built once, by javac with the processor. */
enum Edit {
  RED("", ""),
  /** Only a helper changes. With it, Mark starts to write its storage. */
  GREEN("return 1;", "return 0;"),
  COMPONENT("int blue)", "int blue, float gain)"),
  WORKGROUP("workgroup = 3", "workgroup = 4"),
  VERTEX("float alpha", "@Flat float alpha"),
  /** It is Java, but no shader. Only its class files are built, as by an IDE. */
  RECURSIVE("return 1;", "return red();");

  private static final Map<Edit, Map<String, byte[]>> BUILT = new EnumMap<>(Edit.class);

  private final String from;
  private final String to;

  Edit(String from, String to) {
    this.from = from;
    this.to = to;
  }

  /** Returns the class output, by path. It may be built in a new folder under {@code scratch}. */
  Map<String, byte[]> output(Path scratch) throws IOException {
    if (!BUILT.containsKey(this)) {
      BUILT.put(this, build(Files.createDirectory(scratch.resolve(name()))));
    }
    return BUILT.get(this);
  }

  private Map<String, byte[]> build(Path folder) throws IOException {
    Path source = folder.resolve("Scene.java");
    try (InputStream in = Edit.class.getResourceAsStream("/reload/Scene.java")) {
      Files.writeString(source, new String(in.readAllBytes(), UTF_8).replace(from, to));
    }
    Path classes = Files.createDirectory(folder.resolve("classes"));
    List<String> options =
        List.of(
            "-d",
            classes.toString(),
            "-cp",
            System.getProperty("java.class.path"),
            "-Ameshwright.generateOnly=" + (this == RECURSIVE));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter log = new StringWriter();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      var task = javac.getTask(log, files, null, options, null, files.getJavaFileObjects(source));
      task.setProcessors(List.of(new MeshwrightProcessor()));
      assertThat(task.call()).as("%s", log).isTrue();
    }
    Map<String, byte[]> output = new TreeMap<>();
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        output.put(classes.relativize(file).toString(), Files.readAllBytes(file));
      }
    }
    return output;
  }
}
