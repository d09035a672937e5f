package io.meshwright.runtime;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNG files. It is a class of its own so that drawing alone never loads AWT. */
final class PngFile {
  private PngFile() {}

  static void write(Path path, int width, int height, int[] argb) throws IOException {
    byte[] png = encode(width, height, argb);
    try {
      if (!Files.exists(path)) {
        replace(path, png);
      } else if (Files.isRegularFile(path)) {
        if (!Files.isWritable(path)) {
          throw new AccessDeniedException(path.toString());
        }
        replace(path.toRealPath(), png);
      } else {
        // A pipe or a device must be written to, not replaced.
        Files.write(path, png);
      }
    } catch (IOException e) {
      throw new IOException("Cannot write " + path + ": " + reason(e), e);
    }
  }

  private static byte[] encode(int width, int height, int[] argb) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, width, height, argb);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      if (!ImageIO.write(image, "png", out)) {
        throw new IOException("This Java runtime has no PNG writer.");
      }
    }
    return bytes.toByteArray();
  }

  private static void replace(Path file, byte[] contents) throws IOException {
    // Files.createTempFile would leave the picture readable by its owner alone.
    Path temporary = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.write(temporary, contents, StandardOpenOption.CREATE_NEW);
      PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (posix != null && Files.exists(file)) {
        Files.setPosixFilePermissions(temporary, posix.readAttributes().permissions());
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "its folder does not exist";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return String.valueOf(e.getMessage());
  }
}
