package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Flat;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.NoPerspective;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** Output modes, and what passes from the mesh stage to the fragment stage. */
@SuppressWarnings("ArrayRecordComponent")
class OutputTest extends OnEachBackend {

  @MeshShader(workgroup = 4, maxVertices = 4, maxPrimitives = 4)
  record Dots(Storage<Colored> vertices) {
    void main(Points<Colored> out, MeshInvocation mesh) {
      int i = mesh.localIndex();
      out.setCounts(4, 3);
      out.vertex(i, vertices.get(i));
      if (i < 3) {
        out.point(i, i + 1);
      }
    }
  }

  @Test
  void pointsCoverOnePixel() {
    Storage<Colored> vertices =
        device.storage(
            Colored.class,
            List.of(
                new Colored(Shaders.at(0.5f, 0.5f, 4), Vec4.ONE),
                new Colored(Shaders.at(1.5f, 0.5f, 4), Pictures.RED),
                new Colored(Shaders.at(3.2f, 1.8f, 4), Pictures.GREEN),
                new Colored(Shaders.at(0.7f, 3.3f, 4).mul(3), Pictures.BLUE)));

    assertThat(Pictures.text(draw(4, 4, null, new Dots(vertices), new Paint(), groups(1))))
        .isEqualTo(
            """
            .R..
            ...G
            ....
            B...
            """);
  }

  record Face(Vec4 color, int number) {}

  @MeshShader(workgroup = 1, maxVertices = 4, maxPrimitives = 2)
  record Cross(float low, float high) {
    void main(PerPrimitive<Face> faces, Lines<Nothing> out) {
      out.setCounts(4, 2);
      out.vertex(0, new Nothing(Shaders.at(1, 1.5f, 8)));
      out.vertex(1, new Nothing(Shaders.at(high, 1.5f, 8)));
      out.vertex(2, new Nothing(Shaders.at(2.5f, low, 8).withZ(0.25f)));
      out.vertex(3, new Nothing(Shaders.at(2.5f, high, 8).withZ(0.25f)));
      out.line(0, 0, 1);
      out.line(1, 2, 3);
      faces.set(0, new Face(Pictures.RED, 0));
      faces.set(1, new Face(Pictures.GREEN, 1));
    }
  }

  @FragmentShader
  record PaintFace(int hidden) {
    Vec4 main(Face face, Nothing in) {
      return face.number() == hidden ? Vec4.ONE : face.color();
    }
  }

  @Test
  void linesAreOnePixelWideAndCarryPerPrimitiveValues() {
    assertThat(Pictures.text(draw(8, 8, null, new Cross(1, 7), new PaintFace(1), groups(1))))
        .isEqualTo("........\n.RWRRRR.\n" + "..W.....\n".repeat(5) + "........\n");
  }

  @Test
  void linesAreClipped() {
    Assumptions.assumeFalse(
        backend == Backend.VULKAN && device.name().contains("llvmpipe"),
        "lavapipe 25.0 garbles a mesh of lines that needs clipping, from hand-written GLSL too");

    String picture =
        Pictures.text(draw(8, 8, null, new Cross(-9, 20), new PaintFace(-1), groups(1)));

    assertThat(picture).isEqualTo("..G.....\n.RGRRRRR\n" + "..G.....\n".repeat(6));
  }

  /** Four columns, each a triangle of its own, that share their vertices with their neighbours. */
  @MeshShader(workgroup = 5, maxVertices = 6, maxPrimitives = 4)
  record Columns(Storage<Face> colors) {
    void main(MeshInvocation mesh, Triangles<Nothing> out, PerPrimitive<Face> faces) {
      int i = mesh.localIndex();
      out.setCounts(6, 4);
      out.vertex(i, new Nothing(Shaders.at(i, 0, 4)));
      if (i < 4) {
        out.triangle(i, 5, i, i + 1);
        faces.set(3 - i, colors.get(3 - i));
      } else {
        out.vertex(5, new Nothing(Shaders.at(2, 100, 4)));
      }
    }
  }

  @Test
  void eachTriangleHasItsOwnPerPrimitiveValue() {
    List<Face> faces =
        List.of(
            new Face(Pictures.RED, 10),
            new Face(Pictures.GREEN, 11),
            new Face(Pictures.RED, 12),
            new Face(Pictures.BLUE, 13));
    Columns mesh = new Columns(device.storage(Face.class, faces));

    assertThat(Pictures.text(draw(4, 4, null, mesh, new PaintFace(12), groups(1))))
        .isEqualTo("RGWB\n".repeat(4));
  }

  record Inner(Vec2 uv, @Length(2) float[] pair) {}

  record Mixed(
      float smooth,
      @Position Vec4 position,
      @NoPerspective float linear,
      @Flat float first,
      IVec2 whole,
      boolean flag,
      byte small,
      char letter,
      Inner inner) {}

  /** Covers the target. The third vertex of the triangle, off to the right, has w = 4. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Slope() {
    void main(MeshInvocation mesh, Triangles<Mixed> out) {
      int i = mesh.localIndex();
      float t = i == 0 ? 1 : 0;
      Vec4 position = i == 0 ? new Vec4(12, -4, 3, 4) : new Vec4(-1, i == 1 ? -1 : 3, 0.25f, 1);
      Inner inner = new Inner(new Vec2(2 * t, 5), new float[] {3 * t, -t});
      out.setCounts(3, 1);
      out.vertex(
          i,
          new Mixed(t, position, t, 10 + i, new IVec2(i, -7), i == 1, (byte) -i, (char) -i, inner));
      if (i == 0) {
        out.triangle(0, 1, 2, 0);
      }
    }
  }

  record Seen(
      Vec4 position,
      float smooth,
      float linear,
      float first,
      IVec2 whole,
      boolean flag,
      int small,
      int letter,
      Inner inner) {}

  @FragmentShader
  record Note(Storage<Seen> seen) {
    Vec4 main(Mixed in) {
      seen.set(
          4 * (int) in.position().y() + (int) in.position().x(),
          new Seen(
              in.position(),
              in.smooth(),
              in.linear(),
              in.first(),
              in.whole(),
              in.flag(),
              in.small(),
              in.letter(),
              in.inner()));
      return Vec4.ONE;
    }
  }

  @Test
  void aFragmentGetsItsWindowPositionAndEachKindOfVarying() {
    DeviceStorage<Seen> seen = device.storage(Seen.class, 8);

    draw(4, 2, null, new Slope(), new Note(seen), groups(1));

    for (int i = 0; i < 8; i++) {
      float x = i % 4 + 0.5f;
      int row = i / 4;
      float linear = x / 8;
      float inverseW = (1 - linear) + linear / 4;
      float smooth = linear / 4 / inverseW;
      Seen expected =
          new Seen(
              new Vec4(x, row + 0.5f, 0.25f + 0.5f * linear, inverseW),
              smooth,
              linear,
              11,
              new IVec2(1, -7),
              true,
              -1,
              0xFFFF,
              new Inner(new Vec2(2 * smooth, 5), new float[] {3 * smooth, -smooth}));
      assertThat(seen.get(i))
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-5, Float.class)
          .isEqualTo(expected);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 3, maxPrimitives = 1)
  record OnlyGroup(int group) {
    void main(MeshInvocation mesh, Triangles<Nothing> out) {
      int x = mesh.workgroupId().x();
      if (x != group) {
        return;
      }
      out.setCounts(3, 1);
      out.vertex(0, new Nothing(Shaders.at(x, 0, 4)));
      out.vertex(1, new Nothing(Shaders.at(x + 1, 0, 4)));
      out.vertex(2, new Nothing(Shaders.at(x + 0.5f, 100, 4)));
      out.triangle(0, 0, 1, 2);
    }
  }

  @Test
  void aWorkgroupThatSetsNoCountsDrawsNothing() {
    assertThat(Pictures.text(draw(4, 1, null, new OnlyGroup(1), new White(), groups(4))))
        .isEqualTo(".W..\n");
  }

  @Test
  void pointsShowInATargetWithSamples() {
    List<Colored> vertices =
        Collections.nCopies(4, new Colored(Shaders.at(1.5f, 0.5f, 2), Vec4.ONE));
    Dots dots = new Dots(device.storage(Colored.class, vertices));
    MeshPipeline pipeline = pipeline(null, Dots.class, Shaders.Paint.class);
    RenderTarget target = device.renderTarget(2, 2, TargetOptions.DEFAULT.withSamples(4));

    device.render(
        target,
        pass -> pipeline.bind(pass, null, dots, new Shaders.Paint()).drawMeshTasks(1, 1, 1));

    assertThat(target.read().toArray()).containsExactly(0, -1, 0, 0);
  }
}
