package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.Depth;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.PointSize;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TargetOptions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a fragment shader can ask for and give. */
class FragmentTest extends OnEachBackend {
  private static final int RED = 0xFFFF0000;
  private static final int GREEN = 0xFF00FF00;
  private static final int BLUE = 0xFF0000FF;

  /** Returns a mesh shader that draws a triangle in each workgroup. */
  private Soup soup(List<List<Colored>> triangles) {
    return new Soup(
        device.storage(Colored.class, triangles.stream().flatMap(List::stream).toList()));
  }

  @FragmentShader
  record NoteCoord(Storage<Vec4> seen) {
    Vec4 main(FragmentInvocation fragment) {
      Vec4 coord = fragment.coord();
      seen.set(4 * (int) coord.y() + (int) coord.x(), coord);
      return Vec4.ONE;
    }
  }

  @Test
  void theCoordinateIsThePixelsCentreTheDepthAndOneOverW() {
    List<Colored> triangle =
        List.of(
            new Colored(new Vec4(-1, -1, 0.25f, 1), Vec4.ONE),
            new Colored(new Vec4(-1, 3, 0.25f, 1), Vec4.ONE),
            new Colored(new Vec4(12, -4, 3, 4), Vec4.ONE));
    DeviceStorage<Vec4> seen = device.storage(Vec4.class, 8);

    draw(4, 2, null, soup(List.of(triangle)), new NoteCoord(seen), groups(1));

    for (int y = 0; y < 2; y++) {
      for (int x = 0; x < 4; x++) {
        float t = (x + 0.5f) / 8;
        assertClose(
            seen.get(4 * y + x), new Vec4(x + 0.5f, y + 0.5f, 0.25f + t / 2, 1 - t + t / 4));
      }
    }
  }

  @FragmentShader
  record Sides() {
    Vec4 main(FragmentInvocation fragment) {
      return fragment.frontFacing() ? Pictures.GREEN : Pictures.RED;
    }
  }

  @Test
  void counterClockwiseTrianglesFaceTheViewer() {
    Soup mesh = soup(List.of(triangle(0, 0, 0, 4, 4, 0), triangle(0, 4, 4, 0, 4, 4)));

    assertThat(Pictures.text(draw(4, 4, null, mesh, new Sides(), groups(2))))
        .isEqualTo("GGGR\nGGRR\nGRRR\nRRRR\n");
  }

  @Test
  void linesAndPointsAlwaysFaceTheViewer() {
    assertThat(Pictures.text(draw(8, 8, null, new OutputTest.Cross(1, 7), new Sides(), groups(1))))
        .contains("G")
        .doesNotContain("R");
    assertThat(Pictures.text(draw(8, 8, null, new Sprite(), new Sides(), groups(1))))
        .contains("G")
        .doesNotContain("R");
  }

  /** Each vertex's colour is its place in a target of 4 by 4 pixels. */
  private static List<Colored> triangle(float... corners) {
    List<Colored> vertices = new ArrayList<>();
    for (int i = 0; i < 6; i += 2) {
      float x = corners[i];
      float y = corners[i + 1];
      vertices.add(new Colored(Shaders.at(x, y, 4), new Vec4(x, y, 0, 0)));
    }
    return vertices;
  }

  @FragmentShader
  record Slopes(Storage<Vec4> seen, IntStorage runs, boolean discardLeft) {
    Vec4 main(FragmentInvocation fragment, Colored in) {
      float x = in.color().x();
      float y = in.color().y();
      if (discardLeft && (int) fragment.coord().x() % 2 == 0) {
        fragment.discard();
      }
      float value = x * x * y;
      Vec4 slopes =
          new Vec4(fragment.ddx(value), fragment.ddy(value), fragment.fwidth(3 * x - 2 * y), 1);
      seen.set(4 * (int) fragment.coord().y() + (int) fragment.coord().x(), slopes);
      runs.getAndAdd(0, 1);
      return Vec4.ONE;
    }
  }

  private static Vec4 slopesAt(int x, int y) {
    float left = (x & ~1) + 0.5f;
    float right = left + 1;
    return new Vec4((right * right - left * left) * (y + 0.5f), (x + 0.5f) * (x + 0.5f), 5, 1);
  }

  @Test
  void derivativesUseUncoveredPixelsWhichWriteNothing() {
    DeviceStorage<Vec4> seen = device.storage(Vec4.class, 16);
    DeviceIntStorage runs = device.ints(1);
    Soup mesh = soup(List.of(triangle(0, 0, 0, 4, 4, 0)));

    RenderTarget target = draw(4, 4, null, mesh, new Slopes(seen, runs, false), groups(1));

    assertThat(Pictures.text(target)).isEqualTo("WWW.\nWW..\nW...\n....\n");
    assertThat(runs.toArray()).containsExactly(6);
    for (int y = 0; y < 4; y++) {
      for (int x = 0; x < 4; x++) {
        assertClose(seen.get(4 * y + x), x + y < 3 ? slopesAt(x, y) : Vec4.ZERO);
      }
    }
  }

  @Test
  void aDiscardedFragmentGoesOnRunning() {
    DeviceStorage<Vec4> seen = device.storage(Vec4.class, 16);
    Soup mesh = soup(List.of(triangle(0, 0, 0, 8, 8, 0)));

    RenderTarget target = draw(4, 4, null, mesh, new Slopes(seen, device.ints(1), true), groups(1));

    assertThat(Pictures.text(target)).isEqualTo(".W.W\n".repeat(4));
    for (int i = 0; i < 16; i++) {
      assertClose(seen.get(i), slopesAt(i % 4, i / 4));
    }
  }

  /** Keeps the columns to the left of the alpha. */
  @FragmentShader
  record Cutout() {
    Vec4 main(Colored in, FragmentInvocation fragment) {
      if (fragment.coord().x() > in.color().w()) {
        fragment.discard();
        return Vec4.ONE;
      }
      return in.color();
    }
  }

  @Test
  void aDiscardedFragmentHidesNothingDrawnBeforeOrAfter() {
    Soup mesh =
        soup(
            List.of(
                Shaders.cover(0.5f, new Vec4(0, 1, 0, 2)),
                Shaders.cover(0.25f, new Vec4(1, 0, 0, 1)),
                Shaders.cover(0.75f, new Vec4(0, 0, 1, 3))));

    RenderTarget target = draw(4, 1, null, mesh, new Cutout(), groups(3));

    assertThat(Pictures.text(target)).isEqualTo("RGB.\n");
    assertThat(target.readDepth()).containsExactly(0.25f, 0.5f, 0.75f, 1);
  }

  record Deep(Vec4 color, @Depth float depth) {}

  /** Gives red fragments the depths -1/4, 1/4, 3/4 and 5/4, and all others 1/2. */
  @FragmentShader
  record Ramp() {
    Deep main(Colored in, FragmentInvocation fragment) {
      return new Deep(in.color(), in.color().x() > 0.5f ? fragment.coord().x() / 2 - 0.5f : 0.5f);
    }
  }

  @Test
  void theShadersDepthIsClampedTestedAndStored() {
    Soup mesh =
        soup(List.of(Shaders.cover(0.1f, Pictures.GREEN), Shaders.cover(0.9f, Pictures.RED)));

    RenderTarget target = draw(4, 1, null, mesh, new Ramp(), groups(2));

    assertThat(Pictures.text(target)).isEqualTo("RRGG\n");
    assertThat(target.readDepth()).containsExactly(0, 0.25f, 0.5f, 0.5f);
  }

  record Three(Vec4 first, @Depth float depth, Vec4 second, Vec4 third) {}

  @FragmentShader
  record Split() {
    Three main(Colored in, FragmentInvocation fragment) {
      if (fragment.coord().x() > 1) {
        fragment.discard();
      }
      return new Three(in.color(), 0.125f, Pictures.GREEN, Pictures.BLUE);
    }
  }

  private RenderTarget drawThreeColours() {
    RenderTarget target = device.renderTarget(2, 1, TargetOptions.DEFAULT.withColors(3));
    MeshPipeline pipeline = pipeline(null, Soup.class, Split.class);
    Soup mesh = soup(List.of(Shaders.cover(0.5f, Pictures.RED)));
    device.render(
        target, pass -> pipeline.bind(pass, null, mesh, new Split()).drawMeshTasks(1, 1, 1));
    return target;
  }

  @Test
  void eachColourGoesToItsAttachment() {
    RenderTarget target = drawThreeColours();

    assertThat(target.read(0, 0).toArray()).containsExactly(RED, 0);
    assertThat(target.read(1, 0).toArray()).containsExactly(GREEN, 0);
    assertThat(target.read(2, 0).toArray()).containsExactly(BLUE, 0);
    assertThat(target.readDepth()).containsExactly(0.125f, 1);
  }

  @FragmentShader
  record Combine(Texture2D color, Texture2D depth) {
    Vec4 main(FragmentInvocation fragment) {
      int x = (int) fragment.coord().x();
      return color.fetch(x, 0, 0).withX(depth.fetch(x, 0, 0).x());
    }
  }

  @Test
  void aLaterPassReadsTheAttachments() {
    RenderTarget first = drawThreeColours();
    Combine combine =
        new Combine(
            first.color(2).asTexture2D(Sampler.NEAREST),
            first.depth().asTexture2D(Sampler.NEAREST));
    Soup mesh = soup(List.of(Shaders.cover(0.5f, Vec4.ONE)));

    assertThat(draw(2, 1, null, mesh, combine, groups(1)).read().toArray())
        .containsExactly(Pictures.argb(0.125, 0, 1, 1), Pictures.argb(1, 0, 0, 0));
  }

  record Sized(@Position Vec4 position, @PointSize float size) {}

  /** A point of four pixels a side around (3, 5), in a target of 8 by 8. */
  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Sprite() {
    void main(Points<Sized> out) {
      out.setCounts(1, 1);
      out.vertex(0, new Sized(Shaders.at(3, 5, 8), 4));
      out.point(0, 0);
    }
  }

  @FragmentShader
  record NotePoint(Storage<Vec4> seen) {
    Vec4 main(FragmentInvocation fragment) {
      Vec2 uv = fragment.pointCoord();
      Vec4 values = new Vec4(uv.x(), uv.y(), fragment.ddx(uv.x()), fragment.ddy(uv.y()));
      seen.set(8 * (int) fragment.coord().y() + (int) fragment.coord().x(), values);
      return Vec4.ONE;
    }
  }

  @Test
  void thePointCoordinateRunsAcrossThePointFromItsTopLeft() {
    DeviceStorage<Vec4> seen = device.storage(Vec4.class, 64);

    draw(8, 8, null, new Sprite(), new NotePoint(seen), groups(1));

    for (int y = 0; y < 8; y++) {
      for (int x = 0; x < 8; x++) {
        Vec4 inside = new Vec4((x - 0.5f) / 4, (y - 2.5f) / 4, 0.25f, 0.25f);
        assertClose(seen.get(8 * y + x), x >= 1 && x < 5 && y >= 3 && y < 7 ? inside : Vec4.ZERO);
      }
    }
  }

  private static void assertClose(Vec4 actual, Vec4 expected) {
    assertThat(new float[] {actual.x(), actual.y(), actual.z(), actual.w()})
        .containsExactly(
            new float[] {expected.x(), expected.y(), expected.z(), expected.w()}, within(1e-4f));
  }
}
