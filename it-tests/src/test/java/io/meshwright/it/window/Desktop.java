package io.meshwright.it.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;

/** The X server of {@code bin/lib/with-xvfb}, as a user sees and handles it. */
final class Desktop {
  private static final String SCREEN = System.getenv("MESHWRIGHT_SCREEN");

  private Desktop() {}

  /** Skips a test that has no such server, unless one is required. */
  static void require() {
    String reason = "This test needs bin/lib/with-xvfb, under which bin/test runs it.";
    assumeTrue(SCREEN != null || "1".equals(System.getenv("MESHWRIGHT_REQUIRE_XVFB")), reason);
    assertThat(SCREEN).as(reason).isNotNull();
  }

  /** Runs xdotool, and returns what it prints. */
  static String xdotool(Object... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("xdotool"));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(process.waitFor()).as("%s: %s", command, output).isZero();
    return output;
  }

  /** Returns the id of the window with this title. */
  static String find(String title) throws IOException, InterruptedException {
    return xdotool("search", "--name", "^" + title + "$");
  }

  /** Returns the pixels of a part of the screen, opaque, row by row. */
  static int[] pixels(int left, int top, int width, int height) throws IOException {
    ByteBuffer xwd = ByteBuffer.wrap(Files.readAllBytes(Path.of(SCREEN)));
    // The header is big-endian. A colour map of 12 bytes an entry follows it, and then the rows.
    int start = xwd.getInt(0) + 12 * xwd.getInt(76);
    int rowBytes = xwd.getInt(48);
    xwd.order(xwd.getInt(28) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int[] argb = new int[width * height];
    Arrays.setAll(
        argb,
        i ->
            0xff000000 | xwd.getInt(start + (top + i / width) * rowBytes + 4 * (left + i % width)));
    return argb;
  }

  /** Saves the top left of the screen under {@code target/screenshots}. */
  static void screenshot(String name, int width, int height) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, height, pixels(0, 0, width, height), 0, width);
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    ImageIO.write(image, "png", folder.resolve(name + ".png").toFile());
  }
}
