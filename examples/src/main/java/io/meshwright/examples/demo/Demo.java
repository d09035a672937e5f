package io.meshwright.examples.demo;

import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import io.meshwright.examples.model.ModelException;
import io.meshwright.examples.viewer.Viewer;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderTarget;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The demo's commands and options. */
@Command(
    name = "bin/demo",
    scope = ScopeType.INHERIT,
    description =
        "Draws with task, mesh and fragment shaders written in Java, and saves a PNG. With no command, it draws a built-in knot.",
    sortOptions = false,
    subcommands = DeviceList.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:The picture is written.",
      "1:The model cannot be loaded or drawn, or the picture cannot be written.",
      "2:The command line is wrong.",
      "3:The back end that was asked for is not available."
    },
    footer = {
      "%nExamples:",
      "  bin/demo",
      "  bin/demo --grid 3 --size 1920x1080 -o knots.png",
      "  bin/demo render bunny.obj --backend cpu -o bunny.png",
      "  bin/demo view bunny.obj --grid 4",
      "  bin/demo gallery",
      "  bin/demo gallery grass terrain --size 640x360 -o pictures",
      "%nJAVA_HOME chooses the JDK, and JAVA_OPTS adds options such as -Xmx8g."
    })
public final class Demo implements Callable<Integer> {
  /** The status on which {@code bin/demo} tries again with the software Vulkan driver. */
  static final int NO_DEVICE = 3;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      converter = BackendChoice.Parser.class,
      description =
          "auto (the default: a GPU, or else the CPU), vulkan, emulated (Vulkan without mesh shaders), cpu, or reference (the shaders' own Java methods; slow).")
  private BackendChoice backend = BackendChoice.AUTO;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      scope = ScopeType.INHERIT,
      converter = Size.Parser.class,
      description = "The picture's width and height in pixels (default: 1280x720).")
  private Size size = new Size(1280, 720);

  @Option(
      names = "--grid",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      description =
          "Draws N by N copies of the model (not in the gallery); N is from 1 (the default) to "
              + Framing.MAX_SIDE
              + ".")
  private int grid = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      scope = ScopeType.INHERIT,
      description =
          "The PNG file to write or replace (default: demo.png); for the gallery, the folder to write to (default: gallery).")
  private @Nullable Path chosenOutput;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  private final PrintWriter out;

  private Demo(PrintWriter out) {
    this.out = out;
  }

  /** Runs a command line, and exits with its status. */
  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, Charset.defaultCharset()),
            new PrintWriter(System.err, true, Charset.defaultCharset()),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new Demo(out))
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler((e, unused) -> report(err, new Failure(2, explain(e))))
          .setExecutionExceptionHandler((e, command, unused) -> report(err, e))
          .execute(args);
    } catch (OutOfMemoryError | LinkageError e) {
      return report(err, new IllegalStateException(e));
    }
  }

  private static String explain(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched
        && e.getCommandLine().getParent() == null) {
      String word = unmatched.getUnmatched().get(0);
      if (!word.startsWith("-")) {
        return "'"
            + word
            + "' is not a command. To draw a model, use 'bin/demo render "
            + word
            + "'; see also bin/demo --help.";
      }
    }
    return e.getMessage() + ". See bin/demo --help.";
  }

  private Path output() {
    return Objects.requireNonNullElse(chosenOutput, Path.of("demo.png"));
  }

  @Override
  public Integer call() throws IOException {
    checkOptions();
    return draw(Model.knot());
  }

  @Command(
      name = "render",
      sortOptions = false,
      description = "Loads a model, frames it and draws it, with a colour for each meshlet.")
  int render(
      @Parameters(
              paramLabel = "MODEL",
              description =
                  "An OBJ, glTF, GLB, PLY or STL file, or another that Assimp reads, such as FBX. At most 1 GiB, 10 million triangles and 30 million vertices.")
          Path model)
      throws IOException, ModelException {
    checkOptions();
    Path output = output();
    if (Files.exists(model) && Files.exists(output) && Files.isSameFile(model, output)) {
      throw new Failure(2, "The output " + output + " is the model itself; name another file.");
    }
    return draw(load(model));
  }

  @Command(
      name = "view",
      sortOptions = false,
      description = {"Shows a model in a window.", View.CONTROLS})
  int view(
      @Parameters(
              paramLabel = "MODEL",
              arity = "0..1",
              description = "A file as for render (default: the knot).")
          @Nullable Path model)
      throws ModelException {
    checkOptions();
    if (chosenOutput != null) {
      throw new Failure(2, "view writes no file, so it takes no --output; render does.");
    }
    String name = model == null ? "knot" : String.valueOf(model.getFileName());
    View.show(model == null ? Model.knot() : load(model), name, grid, backend, size, out);
    return 0;
  }

  private Model load(Path file) throws ModelException {
    try (Progress progress = new Progress(out, "Loading " + file, Duration.ofSeconds(2))) {
      return Model.load(file, progress);
    }
  }

  @Command(
      name = "gallery",
      sortOptions = false,
      description = "Draws the examples, each to a PNG in one folder.")
  int gallery(
      @Parameters(
              paramLabel = "EXAMPLE",
              arity = "0..*",
              description = "Which to draw (default: all): " + Gallery.NAMES + ".")
          @Nullable List<String> names)
      throws IOException {
    if (grid != 1) {
      throw new Failure(2, "--grid is for a model; the gallery has none.");
    }
    Gallery gallery = Gallery.of(Objects.requireNonNullElse(names, List.of()));
    gallery.draw(backend, size, Objects.requireNonNullElse(chosenOutput, Path.of("gallery")), out);
    return 0;
  }

  private void checkOptions() {
    if (grid < 1 || grid > Framing.MAX_SIDE) {
      throw new Failure(
          2, "--grid is " + grid + "; it must be from 1 to " + Framing.MAX_SIDE + ".");
    }
  }

  private int draw(Model model) throws IOException {
    Path output = output();
    List<String> notes = new ArrayList<>();
    try (Device device = backend.open(notes::add)) {
      RenderTarget target = device.renderTarget(size.width(), size.height());
      Viewer viewer = new Viewer(device, model);
      Framing framing = Framing.of(model, grid, (float) size.width() / size.height());
      Frames frames =
          Frames.measure(
              () -> {
                viewer.draw(target, framing);
                return target.read();
              });
      frames.picture().writePng(output);
      long triangles = (long) model.triangleCount() * framing.grid().count();
      out.printf(
          Locale.ROOT,
          "File:       %s (%dx%d, %,d %s)%n",
          output,
          size.width(),
          size.height(),
          triangles,
          triangles == 1 ? "triangle" : "triangles");
      out.println("Back end:   " + device);
      notes.forEach(
          note ->
              out.println(
                  "Why:        " + note.replace("Meshwright draws on " + device + ": ", "")));
      out.println("Frame time: " + frames.describe());
      return 0;
    }
  }

  private static int report(PrintWriter err, Exception e) {
    // An error comes wrapped.
    if (e.getCause() instanceof OutOfMemoryError) {
      return report(
          err,
          new Failure(
              1, "Out of memory. Lower --size, or raise the limit as in JAVA_OPTS=-Xmx8g."));
    } else if (e.getCause() instanceof LinkageError cause) {
      return report(err, new Failure(1, "A library cannot be loaded: " + cause));
    }
    int status = e instanceof Failure failure ? failure.status : 1;
    if (status != NO_DEVICE || !Boolean.getBoolean("meshwright.demo.willRetry")) {
      err.println(
          Objects.requireNonNullElse(e.getMessage(), e.toString()).replaceAll("\\s*\\R\\s*", " "));
    }
    return status;
  }
}
