package io.meshwright.benchmarks;

import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import io.meshwright.examples.model.ModelException;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The command line of bin/bench. */
@Command(
    name = "bin/bench",
    sortOptions = false,
    description =
        "Draws copies of a model with Java shaders on Meshwright's CPU back end, and with GLSL on"
            + " lavapipe's vertex pipeline, and compares the frame times and the pictures.")
public final class Bench implements Callable<Integer> {
  private static final int MAX_SIDE = 4096;

  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A model file (default: a procedural knot).")
  @Nullable Path file;

  @Option(
      names = "--grid",
      paramLabel = "N",
      description = "Draw N x N copies (default: ${DEFAULT-VALUE}).")
  int grid = 4;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "The picture's size (default: ${DEFAULT-VALUE}).")
  String size = "1920x1080";

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Frames to time on each side (default: ${DEFAULT-VALUE}).")
  int frames = 40;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "How long to draw before timing (default: ${DEFAULT-VALUE}).")
  int warmUp = 8;

  @Option(
      names = "--pictures",
      paramLabel = "FOLDER",
      description = "Write meshwright.png and lavapipe.png here.")
  @Nullable Path pictures;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final PrintWriter out;

  private Bench(PrintWriter out) {
    this.out = out;
  }

  /** Exits with 0 after a valid measurement, 2 for bad arguments, and 1 for any other failure. */
  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    System.exit(
        run(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return new CommandLine(new Bench(out))
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, unused) -> {
              err.println(e.getMessage() + " (see bin/bench --help)");
              return 2;
            })
        .setExecutionExceptionHandler(
            (e, command, unused) -> {
              if (e instanceof BenchmarkException
                  || e instanceof ModelException
                  || e instanceof DeviceException) {
                err.println(e.getMessage());
                return 1;
              }
              throw e;
            })
        .execute(args);
  }

  @Override
  public Integer call() throws ModelException {
    Matcher sides = Pattern.compile("(\\d{1,9})[xX](\\d{1,9})").matcher(size);
    if (!sides.matches()) {
      throw refusal("--size is '" + size + "'; give a width and a height, as in 1920x1080");
    }
    int width = within("The width", Integer.parseInt(sides.group(1)), 1, MAX_SIDE);
    int height = within("The height", Integer.parseInt(sides.group(2)), 1, MAX_SIDE);
    within("--grid", grid, 1, Framing.MAX_SIDE);
    within("--frames", frames, 1, 100_000);
    within("--warm-up", warmUp, 0, 3600);
    measure(Scene.of(file == null ? Model.knot() : Model.load(file), grid, width, height));
    return 0;
  }

  private void measure(Scene scene) {
    try (Lavapipe lavapipe = new Lavapipe();
        Device device = Device.open(Backend.CPU)) {
      Renderer ours = new MeshwrightRenderer(device, scene);
      Renderer peer = new VertexRenderer(lavapipe, scene);
      print(
          "%s %dx%d, %,d triangles, %dx%d; %d cores, Java %s; %d frames each",
          file == null ? "knot" : file,
          grid,
          grid,
          scene.triangles(),
          scene.width(),
          scene.height(),
          Runtime.getRuntime().availableProcessors(),
          System.getProperty("java.version"),
          frames);
      if (pictures != null) {
        // Before the race, so that they are there to look at if it finds them different.
        write(ours, scene, pictures, "meshwright.png");
        write(peer, scene, pictures, "lavapipe.png");
      }
      Race race = Race.run(ours, peer, Duration.ofSeconds(warmUp), frames);
      print("%s%n  %s", ours.name(), race.ours());
      print("%s%n  %s", peer.name(), race.peer());
      print("Pictures: %s", race.worst());
      print("Ratio: Meshwright is %.2f times as fast", race.ratio());
    }
  }

  private static void write(Renderer renderer, Scene scene, Path folder, String name) {
    renderer.frame();
    var image = new BufferedImage(scene.width(), scene.height(), BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, scene.width(), scene.height(), renderer.picture(), 0, scene.width());
    try (OutputStream png = Files.newOutputStream(Files.createDirectories(folder).resolve(name))) {
      ImageIO.write(image, "png", png);
    } catch (IOException e) {
      throw new BenchmarkException("Cannot write " + folder.resolve(name) + ": " + e, e);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private void print(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }

  private int within(String name, int value, int low, int high) {
    if (value < low || value > high) {
      throw refusal(name + " is " + value + "; it must be from " + low + " to " + high);
    }
    return value;
  }

  private ParameterException refusal(String message) {
    return new ParameterException(new CommandLine(this), message);
  }
}
