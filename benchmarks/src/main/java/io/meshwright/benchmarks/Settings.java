package io.meshwright.benchmarks;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that all commands share, and the scenes that follow from them. */
final class Settings {
  private static final int MAX_SIDE = 4096;

  @Option(
      names = "--rows",
      scope = INHERIT,
      split = ",",
      paramLabel = "ROW",
      description = "Only these scenes: ${COMPLETION-CANDIDATES}.")
  private List<Row> rows = new ArrayList<>();

  @Option(
      names = "--models",
      scope = INHERIT,
      paramLabel = "FOLDER",
      description =
          "Where stanford-bunny.obj and suzanne.obj are (default: use a knot and a torus).")
  private @Nullable Path folder;

  @Option(
      names = "--size",
      scope = INHERIT,
      paramLabel = "WxH",
      description = "The picture's size (default: ${DEFAULT-VALUE}).")
  private String size = "1920x1080";

  @Option(
      names = "--warm-up",
      scope = INHERIT,
      paramLabel = "SECONDS",
      description = "How long to draw a scene before timing it (default: ${DEFAULT-VALUE}).")
  private double warmUp = 5;

  @Option(
      names = "--time",
      scope = INHERIT,
      paramLabel = "SECONDS",
      description = "How long to time it, for at least five frames (default: ${DEFAULT-VALUE}).")
  private double time = 4;

  @Option(
      names = "--shaders",
      scope = INHERIT,
      paramLabel = "COUNT",
      description =
          "How many shaders to build, and then ten times as many (default: ${DEFAULT-VALUE}).")
  private int shaders = 50;

  @Option(
      names = "--jdks",
      scope = INHERIT,
      split = ",",
      paramLabel = "FOLDER",
      description = "Further JDKs to compare (default: those beside the one that runs).")
  private List<Path> jdks = new ArrayList<>();

  @Option(
      names = "--pictures",
      scope = INHERIT,
      paramLabel = "FOLDER",
      description = "Write the pictures that are compared here.")
  private @Nullable Path pictures;

  @Option(
      names = {"-h", "--help"},
      scope = INHERIT,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private int width;
  private int height;
  private @Nullable Models models;

  /** Refuses bad values. It is called before anything else. */
  void check(CommandLine command) {
    Matcher sides = Pattern.compile("(\\d{1,9})[xX](\\d{1,9})").matcher(size);
    if (!sides.matches()) {
      throw new ParameterException(
          command, "--size is '" + size + "'; give a width and a height, as in 1920x1080");
    }
    width = Integer.parseInt(sides.group(1));
    height = Integer.parseInt(sides.group(2));
    within(command, "The width", width, 1, MAX_SIDE);
    within(command, "The height", height, 1, MAX_SIDE);
    within(command, "--warm-up", warmUp, 0, 3600);
    within(command, "--shaders", shaders, 1, 1000);
    within(command, "--time", time, 0, 3600);
  }

  private static void within(CommandLine command, String name, Number value, int low, int high) {
    if (!(value.doubleValue() >= low && value.doubleValue() <= high)) {
      throw new ParameterException(
          command, name + " is " + value + "; it must be from " + low + " to " + high);
    }
  }

  /** Returns the rows that were asked for, or else a command's own. */
  List<Row> rows(List<Row> usual) {
    return rows.isEmpty() ? usual : rows;
  }

  Scene scene(Row row) {
    if (models == null) {
      models = new Models(folder);
    }
    return row.scene(models, width, height);
  }

  /** Returns how long to measure, where a command takes this share of the times that are set. */
  Pace pace(double share) {
    return new Pace(
        Duration.ofMillis((long) (1000 * share * warmUp)),
        Duration.ofMillis((long) (1000 * share * time)));
  }

  int shaders() {
    return shaders;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  boolean hasModels() {
    return folder != null;
  }

  List<Path> jdks() {
    return jdks;
  }

  /** Returns the arguments that give another process the same scenes. */
  List<String> arguments(Pace pace) {
    List<String> arguments = new ArrayList<>();
    arguments.add("--size=" + size);
    arguments.add("--warm-up=" + pace.warmUp().toMillis() / 1e3);
    arguments.add("--time=" + pace.time().toMillis() / 1e3);
    if (folder != null) {
      arguments.add("--models=" + folder);
    }
    return arguments;
  }

  /** Draws a frame and writes it as a PNG file, if pictures were asked for. */
  void keepPicture(Renderer renderer, String name) {
    if (pictures == null) {
      return;
    }
    renderer.frame();
    var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, width, height, renderer.picture(), 0, width);
    Path file = pictures.resolve(name.toLowerCase(Locale.ROOT) + ".png");
    try {
      Files.createDirectories(pictures);
      try (OutputStream png = Files.newOutputStream(file)) {
        ImageIO.write(image, "png", png);
      }
    } catch (IOException e) {
      throw new BenchmarkException("Cannot write " + file + ": " + e, e);
    }
  }
}
