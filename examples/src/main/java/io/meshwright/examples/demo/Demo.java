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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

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
          "Draws N by N copies of the model; N is from 1 (the default) to "
              + Framing.MAX_SIDE
              + ".")
  private int grid = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "The PNG file to write or replace (default: demo.png).")
  private Path output = Path.of("demo.png");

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
    return new CommandLine(new Demo(out))
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, unused) -> report(err, new Failure(2, e.getMessage() + ". See bin/demo --help.")))
        .setExecutionExceptionHandler((e, command, unused) -> report(err, e))
        .execute(args);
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
              description = "A file that Assimp reads, such as OBJ, glTF, PLY, STL or FBX.")
          Path model)
      throws IOException, ModelException {
    checkOptions();
    if (Files.exists(model) && Files.exists(output) && Files.isSameFile(model, output)) {
      throw new Failure(2, "The output " + output + " is the model itself; name another file.");
    }
    return draw(Model.load(model));
  }

  private void checkOptions() {
    if (grid < 1 || grid > Framing.MAX_SIDE) {
      throw new Failure(
          2, "--grid is " + grid + "; it must be from 1 to " + Framing.MAX_SIDE + ".");
    }
  }

  private int draw(Model model) throws IOException {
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
      out.printf(
          Locale.ROOT,
          "File:       %s (%dx%d, %,d triangles)%n",
          output,
          size.width(),
          size.height(),
          (long) model.triangleCount() * framing.grid().count());
      out.println("Back end:   " + device);
      notes.forEach(
          note ->
              out.println(
                  "Why:        " + note.replace("Meshwright draws on " + device + ": ", "")));
      out.println("Frame time: " + frames.describe());
      return 0;
    } catch (OutOfMemoryError e) {
      throw new Failure(
          1, "Out of memory. Lower --size, or raise the limit as in JAVA_OPTS=-Xmx8g.");
    } catch (LinkageError e) {
      throw new Failure(1, "A library cannot be loaded: " + e);
    }
  }

  private static int report(PrintWriter err, Exception e) {
    int status = e instanceof Failure failure ? failure.status : 1;
    if (status != NO_DEVICE || !Boolean.getBoolean("meshwright.demo.willRetry")) {
      err.println(
          Objects.requireNonNullElse(e.getMessage(), e.toString()).replaceAll("\\s*\\R\\s*", " "));
    }
    return status;
  }
}
