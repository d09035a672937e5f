package io.meshwright.examples.demo;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import io.meshwright.examples.viewer.Switches;
import io.meshwright.examples.viewer.Viewer;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Statistics;
import io.meshwright.runtime.meshlet.MeshletMesh;
import io.meshwright.window.Input;
import io.meshwright.window.Key;
import io.meshwright.window.MouseButton;
import io.meshwright.window.Window;
import io.meshwright.window.WindowOptions;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.StringJoiner;

/** The command that shows a model in a window. */
final class View {
  static final String CONTROLS =
      "Drag to orbit, drag with the right button to pan, scroll to zoom. C: meshlet colours."
          + " F: freeze culling. W: wireframe. R: reset the camera. Esc: quit.";

  /** Measuring waits for the device, so only the frames that renew the title do it. */
  private static final double TITLE_SECONDS = 0.5;

  private final Window window;
  private final Viewer viewer;
  private final String name;
  private final long triangles;
  private final Orbit start;
  private final PrintWriter out;
  private Orbit orbit;
  private Switches switches = Switches.DEFAULT;
  private double titleTime = -TITLE_SECONDS;
  private int framesSinceTitle;

  private View(Window window, Model model, String name, int grid, PrintWriter out) {
    this.window = window;
    this.viewer = new Viewer(window.device(), model);
    this.name = name;
    this.start = Orbit.from(Framing.of(model, grid, aspect(window.target())));
    this.triangles = (long) model.triangleCount() * start.grid().count();
    this.out = out;
    orbit = start;
  }

  /** Returns once the window has been closed. */
  static void show(
      Model model, String name, int grid, BackendChoice backend, Size size, PrintWriter out) {
    try (Window window =
        backend.open(
            note -> {},
            () -> open(name, size, WindowOptions.DEFAULT),
            named -> open(name, size, WindowOptions.DEFAULT.withBackend(named)))) {
      out.println("Back end: " + window.device());
      out.println(CONTROLS);
      View view = new View(window, model, name, grid, out);
      while (window.nextFrame() && !window.input().wasPressed(Key.ESCAPE)) {
        view.steer(window.input());
        if (!window.isMinimized()) {
          view.frame();
        }
      }
    }
  }

  private static Window open(String name, Size size, WindowOptions options) {
    try {
      return Window.open(name, size.width(), size.height(), options);
    } catch (DeviceException e) {
      // Another back end or driver would not help with this one.
      if (String.valueOf(e.getMessage()).startsWith("Cannot open a window")) {
        throw new Failure(1, e.getMessage() + " 'bin/demo render' needs no window.");
      }
      throw e;
    }
  }

  private static float aspect(RenderTarget target) {
    return (float) target.width() / target.height();
  }

  private void steer(Input input) {
    float aspect = aspect(window.target());
    int height = window.target().height();
    Vec2 pan = input.drag(MouseButton.RIGHT).add(input.drag(MouseButton.MIDDLE));
    orbit =
        (input.wasPressed(Key.R) ? start : orbit)
            .turn(input.drag(MouseButton.LEFT).div(height))
            .pan(pan.div(height), aspect)
            .zoom(input.scroll().y());
    if (input.wasPressed(Key.C)) {
      switches = switches.withMeshletColors(!switches.meshletColors());
    }
    if (input.wasPressed(Key.W)) {
      switches = switches.withWireframe(!switches.wireframe());
    }
    if (input.wasPressed(Key.F)) {
      switches = switches.withFrozen(switches.frozen() == null ? orbit.framing(aspect) : null);
    }
  }

  private void frame() {
    framesSinceTitle++;
    if (window.time() - titleTime < TITLE_SECONDS) {
      draw();
    } else {
      window.setTitle(title(window.device().measure(this::draw)));
      titleTime = window.time();
      framesSinceTitle = 0;
    }
    window.present();
  }

  private void draw() {
    try {
      viewer.draw(window.target(), orbit.framing(aspect(window.target())), switches);
    } catch (DeviceException e) {
      if (!switches.wireframe()) {
        throw e;
      }
      // Not every GPU draws wireframes.
      out.println(e.getMessage());
      switches = switches.withWireframe(false);
      draw();
    }
  }

  private String title(Statistics frame) {
    StringJoiner title = new StringJoiner(" | ").add(name);
    long meshlets = (long) viewer.meshletCount() * start.grid().count();
    // The mesh shader has a workgroup for each meshlet, and in it an invocation for each vertex.
    frame
        .meshInvocations()
        .ifPresent(
            n -> title.add(share(n / MeshletMesh.DEFAULT_MAX_VERTICES, meshlets, "meshlets")));
    frame.meshPrimitives().ifPresent(n -> title.add(share(n, triangles, "triangles")));
    frame
        .time()
        .ifPresent(time -> title.add(String.format(Locale.ROOT, "%.1f ms", time.toNanos() / 1e6)));
    if (window.time() > 0) {
      title.add(
          String.format(Locale.ROOT, "%.1f fps", framesSinceTitle / (window.time() - titleTime)));
    }
    title.add(window.device().backend().name());
    if (switches.frozen() != null) {
      title.add("culling frozen");
    }
    return title.toString();
  }

  private static String share(long drawn, long all, String what) {
    return String.format(Locale.ROOT, "%,d of %,d %s", drawn, all, what);
  }
}
