package io.meshwright.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PixelsTest {
  private static final int[] ARGB = {0xFF102030, 0x80FF0000, 0x00123456, 0xFFFFFFFF, 0, 0x01020304};

  private final Pixels pixels = new Pixels(3, 2, ARGB.clone());

  @TempDir Path folder;

  private static int[] decode(Path file) throws IOException {
    return ImageIO.read(file.toFile()).getRGB(0, 0, 3, 2, null, 0, 3);
  }

  @Test
  void aPictureCannotBeChangedOrReadOutsideItsEdges() {
    pixels.toArray()[5] = 0;

    assertThat(pixels.argb(2, 1)).isEqualTo(0x01020304);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> pixels.argb(3, 0));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> pixels.argb(-1, 1));
  }

  @Test
  void aPngReplacesTheOldFileAndHoldsEveryChannel() throws IOException {
    Path file = Files.writeString(folder.resolve("a picture.png"), "old");

    pixels.writePng(file);

    assertThat(decode(file)).isEqualTo(ARGB);
    assertThat(folder.toFile().list()).containsExactly("a picture.png");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsAreKept() throws IOException {
    Path file = Files.writeString(folder.resolve("real.png"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.png"), file);

    pixels.writePng(link);

    assertThat(link).isSymbolicLink();
    assertThat(decode(file)).isEqualTo(ARGB);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aFailureNamesTheFileAndLeavesNothingBehind() throws IOException {
    Path missing = folder.resolve("missing/out.png");
    Path directory = Files.createDirectory(folder.resolve("taken.png"));

    assertThatIOException()
        .isThrownBy(() -> pixels.writePng(missing))
        .withMessage("Cannot write " + missing + ": its folder does not exist");
    assertThatIOException()
        .isThrownBy(() -> pixels.writePng(directory))
        .withMessageStartingWith("Cannot write " + directory);
    assertThat(directory).isEmptyDirectory();
    assertThat(folder.toFile().list()).containsExactly("taken.png");
  }
}
