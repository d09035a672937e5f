package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.meshwright.dsl.ClipDistance;
import io.meshwright.dsl.CullDistance;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Layer;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.VertexShader;
import io.meshwright.dsl.ViewportMask;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.Viewport;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Targets with several views, and each output that may differ between them. */
class ViewsTest extends OnEachBackend {
  private RenderTarget views(int count) {
    return device.renderTarget(4, 1, TargetOptions.DEFAULT.withViews(count));
  }

  private static List<String> layers(RenderTarget target) {
    return IntStream.range(0, target.layers())
        .mapToObj(layer -> Pictures.text(target.read(0, layer)).strip())
        .toList();
  }

  private List<String> drawOne(
      RenderTarget target, Object mesh, Object fragment, Viewport... viewports) {
    MeshPipeline pipeline = pipeline(null, mesh.getClass(), fragment.getClass());
    device.render(
        target,
        pass -> {
          if (viewports.length > 0) {
            pass.setViewports(viewports);
          }
          pipeline.bind(pass, null, mesh, fragment).drawMeshTasks(1, 1, 1);
        });
    return layers(target);
  }

  /** Returns a corner of a triangle that covers one of four columns. */
  static Vec4 column(int column, int index) {
    return new Vec4(
        (index == 2 ? column + 1 : column) / 2f - 1, index == 0 ? -9 : index == 1 ? 9 : 0, 0.5f, 1);
  }

  static Vec4 color(int view) {
    return new Vec4(view == 0 ? 1 : 0, view == 1 ? 1 : 0, view == 2 ? 1 : 0, 1);
  }

  @FragmentShader
  record ByView() {
    Vec4 main(FragmentInvocation fragment) {
      return color(fragment.viewIndex());
    }
  }

  @Test
  void aMeshShaderThatKnowsNoViewsDrawsIntoEachAndTheFragmentShaderTellsThemApart() {
    Soup soup = new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Vec4.ONE)));
    assertThat(drawOne(views(3), soup, new ByView())).containsExactly("RRRR", "GGGG", "BBBB");
    assertThat(drawOne(views(1), soup, new ByView())).containsExactly("RRRR");
  }

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1, maxViews = 3)
  record Shifted() {
    void main(MeshInvocation mesh, Triangles<Colored> out) {
      int i = mesh.localIndex();
      int view = mesh.viewIndex();
      out.setCounts(3, 1);
      out.vertex(i, new Colored(column(mesh.workgroupId().x() + view, i), color(view)));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  @Test
  void eachViewHasItsOwnPositionsAndValues() {
    assertThat(drawOne(views(3), new Shifted(), new Paint()))
        .containsExactly("R...", ".G..", "..B.");
    assertThat(drawOne(views(1), new Shifted(), new Paint())).containsExactly("R...");
  }

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1, maxViews = 2)
  @SuppressWarnings("ArrayRecordComponent")
  record Eyes(@Length(2) Mat4[] eyes) {
    void main(MeshInvocation mesh, Triangles<Nothing> out) {
      int i = mesh.localIndex();
      out.setCounts(3, 1);
      out.vertex(i, new Nothing(eyes[mesh.viewIndex()].mul(column(0, i))));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  @Test
  void theViewIndexPicksACamera() {
    Mat4[] eyes = {Mat4.translation(new Vec3(1.5f, 0, 0)), Mat4.translation(new Vec3(0.5f, 0, 0))};
    assertThat(drawOne(views(2), new Eyes(eyes), new White())).containsExactly("...W", ".W..");
  }

  @Test
  void onePipelineServesEveryDrawAndAnyNumberOfViews() {
    MeshPipeline pipeline = pipeline(null, Shifted.class, Paint.class);
    DeviceBuffer grid = device.ints(new int[] {2, 1, 1});
    DeviceBuffer row = device.ints(new int[] {1, 1});
    RenderTarget two = views(2);
    RenderTarget three = views(3);
    device.render(
        two,
        pass ->
            pipeline
                .bind(pass, null, new Shifted(), new Paint())
                .drawMeshTasksIndirect(grid, 0, 1, 0));
    device.render(
        three,
        pass ->
            pipeline
                .bind(pass, null, new Shifted(), new Paint())
                .drawMeshTasksIndirectCountNV(row, 0, row, 0, 1, 8));
    assertThat(layers(two)).containsExactly("RR..", ".GG.");
    assertThat(layers(three)).containsExactly(".R..", "..G.", "...B");
    device.render(
        two,
        Clear.NONE,
        pass -> pipeline.bind(pass, null, new Shifted(), new Paint()).drawMeshTasksNV(1, 2));
    assertThat(layers(two)).containsExactly("RRR.", ".GGG");
  }

  @Test
  void aTaskStageLaunchesForEveryView() {
    MeshPipeline pipeline = pipeline(MisuseTest.Once.class, Shifted.class, Paint.class);
    RenderTarget target = views(2);
    device.render(
        target,
        pass ->
            pipeline
                .bind(pass, new MisuseTest.Once(), new Shifted(), new Paint())
                .drawMeshTasks(1, 1, 1));
    assertThat(layers(target)).containsExactly("R...", ".G..");
  }

  @Test
  void aTargetHasNoMoreViewsThanTheMeshShaderAllowsOrThanLayers() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> drawOne(views(4), new Shifted(), new Paint()))
        .withMessageContainingAll("Shifted", "maxViews = 3", "4 views");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> device.renderTarget(1, 1, TargetOptions.DEFAULT.withViews(3).withLayers(2)))
        .withMessageContainingAll("3 views", "given 2");
    assertThatIllegalArgumentException().isThrownBy(() -> TargetOptions.DEFAULT.withViews(0));
  }

  record Cut(@Position Vec4 position, @ClipDistance float clip, @CullDistance float cull) {}

  /** Keeps the columns from the view's number plus one on, and drops view 1 altogether. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1, maxViews = 3)
  record Distances() {
    void main(MeshInvocation mesh, Triangles<Cut> out) {
      int i = mesh.localIndex();
      int view = mesh.viewIndex();
      Vec4 corner = Commands.corner(i);
      out.setCounts(3, 1);
      out.vertex(i, new Cut(corner, 2 * corner.x() + 1 - view, view == 1 ? -1 : i - 1));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  @Test
  void eachViewHasItsOwnClipAndCullDistances() {
    assertThat(drawOne(views(3), new Distances(), new White()))
        .containsExactly(".WWW", "....", "...W");
  }

  static void cover(MeshInvocation mesh, Triangles<Nothing> out) {
    out.setCounts(3, 1);
    out.vertex(mesh.localIndex(), new Nothing(Commands.corner(mesh.localIndex())));
    if (mesh.localIndex() == 0) {
      out.triangle(0, 0, 1, 2);
    }
  }

  record Layered(@Layer int layer, Vec4 color) {}

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1, maxViews = 2)
  record ToLayers() {
    void main(MeshInvocation mesh, Triangles<Nothing> out, PerPrimitive<Layered> primitives) {
      cover(mesh, out);
      if (mesh.localIndex() == 0) {
        primitives.set(0, new Layered(3 - 3 * mesh.viewIndex(), color(1 + mesh.viewIndex())));
      }
    }
  }

  @FragmentShader
  record ByPrimitive() {
    Vec4 main(Nothing in, Layered primitive) {
      return primitive.color();
    }
  }

  @Test
  void eachViewHasItsOwnLayerAndPerPrimitiveValues() {
    RenderTarget target =
        device.renderTarget(4, 1, TargetOptions.DEFAULT.withLayers(4).withViews(2));
    assertThat(drawOne(target, new ToLayers(), new ByPrimitive()))
        .containsExactly("BBBB", "....", "....", "GGGG");
  }

  record Masked(@ViewportMask int mask) {}

  /** Each hexadecimal digit is the mask of a view, the lowest first. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1, maxViews = 3)
  record ToViewports(int masks) {
    void main(MeshInvocation mesh, Triangles<Nothing> out, PerPrimitive<Masked> primitives) {
      cover(mesh, out);
      if (mesh.localIndex() == 0) {
        primitives.set(0, new Masked((masks >> (4 * mesh.viewIndex())) & 15));
      }
    }
  }

  @Test
  void eachViewHasItsOwnViewportMask() {
    Viewport[] columns =
        IntStream.range(0, 4).mapToObj(x -> new Viewport(x, 0, 1, 1)).toArray(Viewport[]::new);
    assertThat(drawOne(views(3), new ToViewports(0xE05), new ByView(), columns))
        .containsExactly("R.R.", "....", ".BBB");
    assertThat(drawOne(views(1), new ToViewports(0xA), new ByView(), columns))
        .containsExactly(".R.R");
  }

  @Test
  void eachViewHasItsOwnSamples() {
    RenderTarget target =
        device.renderTarget(4, 1, TargetOptions.DEFAULT.withViews(3).withSamples(4));
    assertThat(drawOne(target, new ToViewports(0x101), new ByView()))
        .containsExactly("RRRR", "....", "BBBB");
    assertThat(target.readDepth(1)).containsOnly(1);
    assertThat(target.readDepth(2)).containsOnly(0.5f);
  }

  @VertexShader
  record ShiftedVertex() {
    Colored main(VertexInvocation vertex) {
      int view = vertex.viewIndex();
      return new Colored(
          column(2 * vertex.instanceIndex() + view, vertex.vertexIndex()), color(view));
    }
  }

  @Pipeline(vertex = ShiftedVertex.class, fragment = Paint.class)
  interface Stereo {}

  @Test
  void aVertexShaderHasViewsAndEachViewHasItsOwnDepths() {
    StereoPipeline pipeline = StereoPipeline.create(device);
    RenderTarget target = views(2);
    device.render(
        target, pass -> pipeline.bind(pass, new ShiftedVertex(), new Paint()).draw(3, 2, 0, 0));
    assertThat(layers(target)).containsExactly("R.R.", ".G.G");
    assertThat(target.readDepth(1)).containsExactly(1, 0.5f, 1, 0.5f);
  }
}
