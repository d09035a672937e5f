package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Coverage, clipping, interpolation, depth, order and culling of triangles. */
class RasterTest extends OnEachBackend {
  private static final Vec4 RED = Pictures.RED;
  private static final Vec4 GREEN = Pictures.GREEN;
  private static final Vec4 BLUE = Pictures.BLUE;

  private RenderTarget paint(
      int width, int height, RenderState state, Clear clear, List<Colored> soup) {
    RenderTarget target = device.renderTarget(width, height);
    PaintedPipeline pipeline = PaintedPipeline.create(device, state);
    Soup mesh = new Soup(device.storage(Colored.class, soup));
    device.render(
        target,
        clear,
        pass -> pipeline.bind(pass, mesh, new Paint()).drawMeshTasks(soup.size() / 3, 1, 1));
    return target;
  }

  private int checkByRayCasting(List<Colored> soup) {
    return RayCaster.check(
        paint(150, 101, RenderState.DEFAULT, Clear.DEFAULT, soup),
        soup,
        device.name().contains("SwiftShader"));
  }

  private static List<Colored> triangle(Vec4 a, Vec4 b, Vec4 c) {
    return List.of(new Colored(a, RED), new Colored(b, GREEN), new Colored(c, BLUE));
  }

  @Test
  void aPixelOnASharedEdgeBelongsToTheTriangleWhoseTopOrLeftEdgeItIs() {
    Vec4 topLeft = Shaders.at(0.5f, 0.5f, 4);
    Vec4 bottomRight = Shaders.at(3.5f, 3.5f, 4);
    List<Colored> soup =
        List.of(
            new Colored(topLeft, RED),
            new Colored(Shaders.at(3.5f, 0.5f, 4), RED),
            new Colored(bottomRight, RED),
            new Colored(topLeft, GREEN),
            new Colored(bottomRight, GREEN),
            new Colored(Shaders.at(0.5f, 3.5f, 4), GREEN));
    RenderState lastWins = RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS);

    assertThat(Pictures.text(paint(4, 4, lastWins, Clear.DEFAULT, soup)))
        .isEqualTo(
            """
            RRR.
            GRR.
            GGR.
            ....
            """);
  }

  @Test
  void valuesAreInterpolatedWithPerspective() {
    List<Colored> soup =
        triangle(new Vec4(-0.9f, 0.9f, 0.1f, 1), new Vec4(5, 5, 5, 6), new Vec4(0, -2.7f, 2, 3));

    assertThat(checkByRayCasting(soup)).isGreaterThan(5000);
  }

  @Test
  void trianglesAreClippedToTheNearAndFarPlanes() {
    List<Colored> soup =
        triangle(new Vec4(-1, 1, -0.7f, 1), new Vec4(1, 0.9f, 0.4f, 1), new Vec4(0, -2, 3.5f, 2));

    assertThat(checkByRayCasting(soup)).isBetween(2000, 6000);
  }

  @Test
  void aTriangleMayReachBehindTheEye() {
    List<Colored> soup =
        triangle(new Vec4(-3, 1, 3, 4), new Vec4(3, 1, 3, 4), new Vec4(0.2f, 1, -2.5f, -2));

    assertThat(checkByRayCasting(soup)).isGreaterThan(2000);
  }

  @Test
  void aTriangleMayReachFarPastTheEdges() {
    List<Colored> soup =
        triangle(
            new Vec4(-900, 0.3f, 0.2f, 1),
            new Vec4(800, -0.2f, 0.8f, 1),
            new Vec4(5, 700, 0.5f, 1));

    assertThat(checkByRayCasting(soup)).isGreaterThan(6000);
  }

  @Test
  void theNearestOfManyCrossingTrianglesShows() {
    Random random = new Random(1);
    List<Colored> soup = new ArrayList<>();
    for (int i = 0; i < 3 * 20; i++) {
      Vec4 onScreen =
          new Vec4(
              random.nextFloat(-1.3f, 1.3f),
              random.nextFloat(-1.3f, 1.3f),
              random.nextFloat(-0.1f, 1.1f),
              1);
      Vec4 color = new Vec4(random.nextFloat(), random.nextFloat(), random.nextFloat(), 1);
      soup.add(new Colored(onScreen.mul(random.nextFloat(1, 3)), color));
    }

    assertThat(checkByRayCasting(soup)).isGreaterThan(8000);
  }

  @Test
  void atEqualDepthPrimitiveOrderDecides() {
    List<Colored> soup = new ArrayList<>(Shaders.cover(0.5f, RED));
    for (int i = 0; i < 700; i++) {
      soup.addAll(Shaders.cover(0.5f, GREEN));
    }
    soup.addAll(Shaders.cover(0.5f, BLUE));
    RenderState orEqual = RenderState.DEFAULT.withDepthCompare(CompareOp.LESS_OR_EQUAL);

    assertThat(Pictures.text(paint(2, 1, RenderState.DEFAULT, Clear.DEFAULT, soup)))
        .isEqualTo("RR\n");
    assertThat(Pictures.text(paint(2, 1, orEqual, Clear.DEFAULT, soup))).isEqualTo("BB\n");
  }

  @Test
  void eachDepthTestComparesWithTheClearedDepth() {
    List<Colored> soup = new ArrayList<>();
    for (int x = 0; x < 3; x++) {
      float depth = 0.25f * (x + 1);
      float left = x / 2f - 1;
      soup.add(new Colored(new Vec4(left, -1, depth, 1), RED));
      soup.add(new Colored(new Vec4(left + 0.5f, -1, depth, 1), RED));
      soup.add(new Colored(new Vec4(left + 0.25f, 3, depth, 1), RED));
    }
    Clear clear = Clear.DEFAULT.withDepth(0.5f);

    List<String> rows = new ArrayList<>();
    for (CompareOp op : CompareOp.values()) {
      RenderState state = RenderState.DEFAULT.withDepthCompare(op);
      rows.add(op + " " + Pictures.text(paint(4, 1, state, clear, soup)).strip());
    }

    assertThat(rows)
        .containsExactly(
            "NEVER ....",
            "LESS R...",
            "EQUAL .R..",
            "LESS_OR_EQUAL RR..",
            "GREATER ..R.",
            "NOT_EQUAL R.R.",
            "GREATER_OR_EQUAL .RR.",
            "ALWAYS RRR.");
  }

  @Test
  void withoutDepthWritesAFartherTriangleStillShows() {
    List<Colored> soup = new ArrayList<>(Shaders.cover(0.25f, RED));
    soup.addAll(Shaders.cover(0.75f, GREEN));

    RenderTarget target =
        paint(1, 1, RenderState.DEFAULT.withDepthWrite(false), Clear.DEFAULT, soup);

    assertThat(Pictures.text(target)).isEqualTo("G\n");
    assertThat(target.readDepth()).containsExactly(1);
  }

  @Test
  void cullingFollowsTheWindingInThePicture() {
    // Top left, bottom left, top right: against the clock.
    List<Colored> soup = Shaders.cover(0.5f, RED);

    List<String> drawn = new ArrayList<>();
    for (FrontFace front : FrontFace.values()) {
      for (CullMode cull : CullMode.values()) {
        RenderState state = RenderState.DEFAULT.withFrontFace(front).withCull(cull);
        if (paint(1, 1, state, Clear.DEFAULT, soup).read().argb(0, 0) != 0) {
          drawn.add(front + " " + cull);
        }
      }
    }

    assertThat(drawn)
        .containsExactly(
            "COUNTER_CLOCKWISE NONE",
            "COUNTER_CLOCKWISE BACK",
            "CLOCKWISE NONE",
            "CLOCKWISE FRONT");
  }

  @Test
  void coloursAreClampedAndEachPassClears() {
    List<Colored> soup = Shaders.cover(0.5f, new Vec4(7, -3, 0.2f, 0.6f));
    RenderTarget target = paint(1, 1, RenderState.DEFAULT, Clear.DEFAULT, soup);
    assertThat(target.read().argb(0, 0)).isEqualTo(0x99FF0033);

    device.render(
        target, Clear.DEFAULT.withColor(0.2f, 0.4f, 0.6f, 0.8f).withDepth(0.25f), pass -> {});
    assertThat(target.read().argb(0, 0)).isEqualTo(0xCC336699);
    assertThat(target.readDepth()).containsExactly(0.25f);

    device.render(target, pass -> {});
    assertThat(target.read().argb(0, 0)).isZero();
    assertThat(target.readDepth()).containsExactly(1);
  }

  @Test
  void aNewTargetIsClear() {
    RenderTarget target = device.renderTarget(3, 1);

    assertThat(target.read().toArray()).containsExactly(0, 0, 0);
    assertThat(target.readDepth()).containsExactly(1, 1, 1);
  }
}
