package io.meshwright.examples.demo;

import io.meshwright.examples.gallery.Example;
import io.meshwright.runtime.Device;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The command that draws examples into a folder. */
record Gallery(List<Example> examples) {
  static final String NAMES =
      "triangle, meshlets, grass, terrain, cubes, outlines, asteroids, stereo";

  /** Picks examples by name, or all of them for no name. */
  static Gallery of(List<String> names) {
    return new Gallery(
        names.isEmpty() ? List.of(Example.values()) : names.stream().map(Gallery::named).toList());
  }

  private static Example named(String name) {
    return Stream.of(Example.values())
        .filter(example -> example.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () -> new Failure(2, "'" + name + "' is not an example; there are " + NAMES + "."));
  }

  void draw(BackendChoice backend, Size size, Path folder, PrintWriter out) throws IOException {
    boolean first = true;
    for (Example example : examples) {
      // A device for each, so that what one example creates is freed before the next.
      try (Device device = backend.open(note -> {})) {
        if (first) {
          create(folder);
          out.println("Back end: " + device);
          first = false;
        }
        Path file = folder.resolve(example.fileName() + ".png");
        long start = System.nanoTime();
        example.draw(device, size.width(), size.height()).writePng(file);
        out.printf(
            Locale.ROOT, "%s (%.1f s, with set-up)%n", file, (System.nanoTime() - start) / 1e9);
      }
    }
  }

  private static void create(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      String cause = Files.exists(folder) ? "it is a file" : "check its path and permissions";
      throw new Failure(1, "Cannot make the folder " + folder + ": " + cause + ".");
    }
  }
}
