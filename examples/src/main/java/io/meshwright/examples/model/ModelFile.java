package io.meshwright.examples.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Picks the reader for a file. OBJ, PLY and STL are read here, because Assimp takes a damaged one
 * for a smaller model, and rounds to floats, which at a map coordinate of five million are half a
 * metre apart.
 */
final class ModelFile {
  private ModelFile() {}

  static Model load(Path file, Consumer<String> progress) throws ModelException {
    try {
      Source source = open(file, progress);
      Faces faces = new Faces();
      switch (source.format()) {
        case "obj" -> ObjReader.read(source, faces);
        case "ply" -> PlyReader.read(source, faces);
        case "stl" -> StlReader.read(source, faces);
        default -> {
          progress.accept("importing with Assimp");
          return ImportProcess.load(file);
        }
      }
      progress.accept("joining faces and making normals");
      return faces.build();
    } catch (IOException | IllegalArgumentException | OutOfMemoryError e) {
      throw new ModelException(file, reason(e));
    }
  }

  static Source open(Path file, Consumer<String> progress) throws IOException {
    if (Files.notExists(file)) {
      throw new IllegalArgumentException("there is no such file.");
    } else if (Files.isDirectory(file)) {
      throw new IllegalArgumentException("it is a folder; name a model file in it.");
    } else if (!Files.isReadable(file)) {
      throw new IllegalArgumentException("it cannot be read; check its path and permissions.");
    } else if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException("it is not a regular file.");
    }
    long size = Files.size(file);
    if (size == 0) {
      throw new IllegalArgumentException("the file is empty.");
    }
    Limits.check("it has", size, "bytes", Limits.BYTES);
    return new Source(file, size, progress);
  }

  static String reason(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "it does not fit in memory; give Java more with -Xmx.";
    }
    String reason =
        failure instanceof IllegalArgumentException
            ? String.valueOf(failure.getMessage())
            : failure.toString();
    return reason.length() > 400 ? reason.substring(0, 400) + "..." : reason;
  }
}
