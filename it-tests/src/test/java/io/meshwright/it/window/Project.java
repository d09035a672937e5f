package io.meshwright.it.window;

import io.meshwright.runtime.Device;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Filter;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** A running program's class output, which starts as {@link Edit#RED}, and the runtime's log. */
final class Project implements AutoCloseable {
  static final int RED = 0xffff0000;
  static final int GREEN = 0xff00ff00;

  final Path classes;
  final List<String> log = new CopyOnWriteArrayList<>();
  private final Path folder;
  private final URLClassLoader loader;
  private final Logger logger = Logger.getLogger("io.meshwright.runtime");
  private final Filter filter = logger.getFilter();

  Project(Path folder) throws IOException, ClassNotFoundException {
    this.folder = folder;
    classes = Files.createDirectory(folder.resolve("class output"));
    save(Edit.RED);
    loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, Project.class.getClassLoader());
    for (String name : List.of("", "$Vertex", "$Palette", "$Cover", "$Paint", "$Mark")) {
      loader.loadClass("Scene" + name);
    }
    logger.setFilter(line -> !log.add(line.getMessage()));
  }

  /** Writes the files that differ, in place. */
  void save(Edit edit) throws IOException {
    for (Map.Entry<String, byte[]> entry : edit.output(folder).entrySet()) {
      Path file = classes.resolve(entry.getKey());
      if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), entry.getValue())) {
        Files.createDirectories(file.getParent());
        Files.write(file, entry.getValue());
      }
    }
  }

  List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(classes)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  Class<?> type(String name) throws ClassNotFoundException {
    return loader.loadClass("Scene$" + name);
  }

  Object shader(String name, Object... components) throws ReflectiveOperationException {
    Constructor<?> constructor = type(name).getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return constructor.newInstance(components);
  }

  MeshPipeline pipeline(Device device) throws ClassNotFoundException {
    return MeshPipeline.create(
        device, MethodHandles.lookup(), null, type("Cover"), type("Paint"), RenderState.DEFAULT);
  }

  void draw(Device device, MeshPipeline pipeline, RenderTarget target, int blue)
      throws ReflectiveOperationException {
    Object cover = shader("Cover");
    Object paint = shader("Paint", blue);
    device.render(target, pass -> pipeline.bind(pass, null, cover, paint).drawMeshTasks(1, 1, 1));
  }

  @Override
  public void close() throws IOException {
    logger.setFilter(filter);
    loader.close();
  }
}
