package io.meshwright.benchmarks;

import io.meshwright.examples.model.Model;
import io.meshwright.examples.model.ModelException;
import io.meshwright.runtime.meshlet.MeshletMesh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The two models, each loaded when it is first asked for. */
final class Models {
  private static final int RINGS = 32;
  private static final int SIDES = 16;

  /** A model, and what is made of it only once. */
  record Named(String name, Model model, MeshletMesh meshlets) {
    Named(String name, Model model) {
      this(name, model, MeshletMesh.build(model.positions(), model.indices()));
    }
  }

  private final @Nullable Path folder;
  private @Nullable Named dense;
  private @Nullable Named coarse;

  /** Takes the folder of the usual models, or null for procedural ones. */
  Models(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Returns a model of many small triangles. */
  Named dense() {
    if (dense == null) {
      dense =
          folder == null
              ? new Named("Knot", Model.knot())
              : new Named("Bunny", load(folder.resolve("stanford-bunny.obj")));
    }
    return dense;
  }

  /** Returns a model of about a thousand triangles. */
  Named coarse() {
    if (coarse == null) {
      coarse =
          folder == null
              ? new Named("Torus", torus())
              : new Named("Suzanne", load(folder.resolve("suzanne.obj")));
    }
    return coarse;
  }

  private static Model load(Path file) {
    try {
      return Model.load(file);
    } catch (ModelException e) {
      throw new BenchmarkException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Model torus() {
    List<String> vertices = new ArrayList<>();
    List<String> faces = new ArrayList<>();
    for (int ring = 0; ring < RINGS; ring++) {
      for (int side = 0; side < SIDES; side++) {
        double along = 2 * Math.PI * ring / RINGS;
        double around = 2 * Math.PI * side / SIDES;
        double radius = 2 + Math.cos(around);
        vertices.add(
            String.format(
                Locale.ROOT,
                "v %f %f %f",
                radius * Math.cos(along),
                radius * Math.sin(along),
                Math.sin(around)));
        faces.add(
            "f "
                + number(ring, side)
                + " "
                + number(ring + 1, side)
                + " "
                + number(ring + 1, side + 1)
                + " "
                + number(ring, side + 1));
      }
    }
    vertices.addAll(faces);
    try {
      Path file = Files.createTempFile("torus", ".obj");
      try {
        return load(Files.write(file, vertices));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new BenchmarkException("Cannot write a temporary file: " + e, e);
    }
  }

  private static int number(int ring, int side) {
    return ring % RINGS * SIDES + side % SIDES + 1;
  }
}
