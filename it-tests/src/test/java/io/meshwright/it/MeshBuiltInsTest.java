package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.ClipDistance;
import io.meshwright.dsl.CullDistance;
import io.meshwright.dsl.CullPrimitive;
import io.meshwright.dsl.Flat;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Layer;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.NoPerspective;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.PointSize;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.PrimitiveId;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.ViewportIndex;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.Viewport;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The built-in outputs and inputs of the mesh stage. */
@SuppressWarnings("ArrayRecordComponent")
class MeshBuiltInsTest extends OnEachBackend {
  private static final List<Viewport> WHOLE = List.of(new Viewport(0, 0, 4, 2));

  /** Returns corner 0, 1 or 2 of a triangle that covers the viewport. */
  static Vec4 corner(int index) {
    return new Vec4(index == 2 ? 3 : -1, index == 1 ? 3 : -1, 0.5f, 1);
  }

  record Dot(
      @Position Vec4 position,
      @PointSize float size,
      @ClipDistance float clip,
      @CullDistance float cull) {}

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Dots(Storage<Dot> dots) {
    void main(MeshInvocation mesh, Points<Dot> out) {
      out.setCounts(1, 1);
      out.vertex(0, dots.get(mesh.workgroupId().x()));
      out.point(0, 0);
    }
  }

  private String drawDots(Dot... dots) {
    Dots mesh = new Dots(device.storage(Dot.class, List.of(dots)));
    return Pictures.text(draw(8, 8, null, mesh, new White(), groups(dots.length)));
  }

  @Test
  void aPointIsASquareOfItsSize() {
    assertThat(
            drawDots(
                new Dot(Shaders.at(0.5f, 0.5f, 8), 1, 1, 1),
                new Dot(Shaders.at(4.5f, 1.5f, 8), 3, 1, 1),
                new Dot(Shaders.at(7, 7, 8).mul(2), 4, 1, 1)))
        .isEqualTo(
            "W..WWW..\n"
                + "...WWW..\n".repeat(2)
                + "........\n".repeat(2)
                + ".....WWW\n".repeat(3));
  }

  @Test
  void aNegativeDistanceDropsAPoint() {
    assertThat(
            drawDots(
                new Dot(Shaders.at(1, 1, 8), 2, -1, 1),
                new Dot(Shaders.at(4, 1, 8), 2, 1, 1),
                new Dot(Shaders.at(7, 1, 8), 2, 1, -1)))
        .isEqualTo("...WW...\n".repeat(2) + "........\n".repeat(6));
  }

  record Cut(
      @Position Vec4 position,
      @ClipDistance @Length(2) float[] sides,
      @CullDistance float cull,
      @Flat float first,
      @NoPerspective float column,
      @ClipDistance float top) {}

  /** Covers a target of 4 by 4, and keeps the columns from 1 to 3 of the rows from 2 on. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Window(float cullOffset) {
    void main(MeshInvocation mesh, Triangles<Cut> out) {
      int i = mesh.localIndex();
      float x = 2 * corner(i).x() + 2;
      float y = 2 * corner(i).y() + 2;
      out.setCounts(3, 1);
      out.vertex(
          i, new Cut(corner(i), new float[] {x - 1, 3 - x}, x + cullOffset, 10 + i, x, y - 2));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  @Test
  void clipDistancesCutATriangleWhoseFragmentsDoNotReadThem() {
    assertThat(Pictures.text(draw(4, 4, null, new Window(1), new White(), groups(1))))
        .isEqualTo("....\n....\n.WW.\n.WW.\n");
  }

  @Test
  void aCullDistanceDropsATriangleOnlyIfItIsNegativeAtAllVertices() {
    assertThat(Pictures.text(draw(4, 4, null, new Window(-7), new White(), groups(1))))
        .isEqualTo("....\n....\n.WW.\n.WW.\n");
    assertThat(Pictures.text(draw(4, 4, null, new Window(-9), new White(), groups(1))))
        .isEqualTo("....\n".repeat(4));
  }

  @FragmentShader
  record NoteCut(FloatStorage seen) {
    Vec4 main(Cut in) {
      if ((int) in.position().x() == 1 && (int) in.position().y() == 3) {
        seen.set(0, in.sides()[0]);
        seen.set(1, in.sides()[1]);
        seen.set(2, in.top());
        seen.set(3, in.cull());
        seen.set(4, in.first());
        seen.set(5, in.column());
      }
      return Vec4.ONE;
    }
  }

  @Test
  void aFragmentOfAClippedTriangleReadsTheDistancesAndTheFirstVertexThatWasCutAway() {
    DeviceFloatStorage seen = device.floats(6);

    draw(4, 4, null, new Window(5), new NoteCut(seen), groups(1));

    assertThat(seen.toArray())
        .containsExactly(new float[] {0.5f, 1.5f, 1.5f, 6.5f, 10, 1.5f}, within(1e-4f));
  }

  record End(@Position Vec4 position, @ClipDistance float distance) {}

  @MeshShader(workgroup = 1, maxVertices = 2, maxPrimitives = 1)
  record Stroke() {
    void main(Lines<End> out) {
      out.setCounts(2, 1);
      out.vertex(0, new End(Shaders.at(0, 1.5f, 4), -1));
      out.vertex(1, new End(Shaders.at(4, 1.5f, 4), 3));
      out.line(0, 0, 1);
    }
  }

  @Test
  void aClipDistanceCutsALine() {
    assertThat(Pictures.text(draw(4, 4, null, new Stroke(), new White(), groups(1))))
        .isEqualTo("....\n.WWW\n....\n....\n");
  }

  record Aim(
      @PrimitiveId int id,
      @Layer int layer,
      @ViewportIndex int viewport,
      @CullPrimitive boolean culled) {}

  /** Triangles that all have the same three vertices, and each cover their viewport. */
  @MeshShader(workgroup = 4, maxVertices = 3, maxPrimitives = 4)
  record Aimed(Storage<Aim> aims) {
    void main(MeshInvocation mesh, Triangles<Nothing> out, PerPrimitive<Aim> primitives) {
      int i = mesh.localIndex();
      out.setCounts(3, aims.length());
      if (i < 3) {
        out.vertex(i, new Nothing(corner(i)));
      }
      if (i < aims.length()) {
        out.triangle(i, 0, 1, 2);
        primitives.set(i, aims.get(i));
      }
    }
  }

  /** Shows the primitive id, the layer and the viewport as red, green and blue. */
  @FragmentShader
  record ShowAim() {
    Vec4 main(Nothing in, Aim aim) {
      return new Vec4(aim.id(), aim.layer(), aim.viewport(), 0).mul(1 / 255f);
    }
  }

  private RenderTarget drawAimed(
      Object fragment, int layers, List<Viewport> viewports, Aim... aims) {
    RenderTarget target = device.renderTarget(4, 2, TargetOptions.DEFAULT.withLayers(layers));
    MeshPipeline pipeline = pipeline(null, Aimed.class, fragment.getClass());
    Aimed mesh = new Aimed(device.storage(Aim.class, List.of(aims)));
    device.render(
        target,
        pass -> {
          pass.setViewports(viewports);
          pipeline.bind(pass, null, mesh, fragment).drawMeshTasks(1, 1, 1);
        });
    return target;
  }

  @Test
  void aCulledPrimitiveGivesWayToTheNextWhoseIdTheFragmentReads() {
    RenderTarget target =
        drawAimed(
            new ShowAim(),
            1,
            WHOLE,
            new Aim(0x11, 0, 0, true),
            new Aim(0x22, 0, 0, false),
            new Aim(0x33, 0, 0, false));

    assertThat(target.read().toArray()).containsOnly(0x22_00_00);
  }

  @Test
  void eachPrimitiveGoesToItsLayer() {
    RenderTarget target =
        drawAimed(new ShowAim(), 3, WHOLE, new Aim(0x11, 2, 0, false), new Aim(0x22, 0, 0, false));

    assertThat(target.read(0, 0).toArray()).containsOnly(0x22_00_00);
    assertThat(target.read(0, 1).toArray()).containsOnly(0);
    assertThat(target.read(0, 2).toArray()).containsOnly(0x11_02_00);
    assertThat(target.readDepth(1)).containsOnly(1);
    assertThat(target.readDepth(2)).containsOnly(0.5f);
  }

  @Test
  void eachPrimitiveFillsItsViewportAndNoMore() {
    List<Viewport> viewports = List.of(new Viewport(0, 0, 1, 2), new Viewport(2, 1, 2, 1));

    RenderTarget target =
        drawAimed(
            new ShowAim(), 1, viewports, new Aim(0x11, 0, 1, false), new Aim(0x22, 0, 0, false));

    assertThat(target.read().toArray())
        .containsExactly(0x22_00_00, 0, 0, 0, 0x22_00_00, 0, 0x11_00_01, 0x11_00_01);
  }

  @Test
  void builtInsOfAPrimitiveSteerItEvenIfNoFragmentReadsThem() {
    List<Viewport> viewports = List.of(new Viewport(0, 0, 1, 2), new Viewport(2, 1, 1, 1));

    RenderTarget target =
        drawAimed(new White(), 2, viewports, new Aim(0, 1, 1, false), new Aim(0, 0, 0, true));

    assertThat(target.read(0, 0).toArray()).containsOnly(0);
    assertThat(target.read(0, 1).toArray()).containsExactly(0, 0, 0, 0, 0, 0, -1, 0);
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record NoteDraw(IntStorage seen, int slot) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(0, 0);
      seen.set(slot, mesh.drawIndex());
    }
  }

  @Test
  void everyDirectDrawHasIndexZero() {
    DeviceIntStorage seen = device.ints(new int[] {-1, -1});
    MeshPipeline pipeline = pipeline(null, NoteDraw.class, White.class);

    device.render(
        device.renderTarget(1, 1),
        pass -> {
          pipeline.bind(pass, null, new NoteDraw(seen, 0), new White()).drawMeshTasks(1, 1, 1);
          pipeline.bind(pass, null, new NoteDraw(seen, 1), new White()).drawMeshTasks(1, 1, 1);
        });

    assertThat(seen.toArray()).containsExactly(0, 0);
  }

  static final class Carried {
    int draw = -1;
  }

  @TaskShader(workgroup = 1)
  record PassDraw() {
    void main(TaskInvocation task, @Payload Carried carried) {
      carried.draw = task.drawIndex() + 7;
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record TakeDraw(IntStorage seen) {
    void main(@Payload Carried carried, Points<Nothing> out) {
      out.setCounts(0, 0);
      seen.set(0, carried.draw);
    }
  }

  @Test
  void aPayloadCarriesTheDrawIndex() {
    DeviceIntStorage seen = device.ints(1);

    run(new PassDraw(), new TakeDraw(seen), groups(1));

    assertThat(seen.toArray()).containsExactly(7);
  }
}
