package io.meshwright.it;

import static io.meshwright.it.Pictures.BLUE;
import static io.meshwright.it.Pictures.GREEN;
import static io.meshwright.it.Pictures.RED;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Layer;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.DeviceTexture2D;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.Viewport;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What one pass draws, as the texture of a later one. */
class TargetTextureTest extends OnEachBackend {

  private Soup cover(float depth, Vec4 color) {
    return new Soup(device.storage(Colored.class, Shaders.cover(depth, color)));
  }

  private void render(RenderTarget target, Object mesh, Object fragment, int groups) {
    MeshPipeline pipeline = pipeline(null, mesh.getClass(), fragment.getClass());
    device.render(
        target, pass -> pipeline.bind(pass, null, mesh, fragment).drawMeshTasks(groups, 1, 1));
  }

  /** Moves the picture one pixel to the right, and each channel to the next. */
  @FragmentShader
  record Shift(Texture2D source) {
    Vec4 main(FragmentInvocation fragment) {
      Vec2 size = new Vec2(source.width(0), source.height(0));
      Vec4 c = source.sample(new Vec2(fragment.coord().x() - 1, fragment.coord().y()).div(size));
      return new Vec4(c.z(), c.x(), c.y(), c.w());
    }
  }

  @Test
  void twoTargetsTakeTurnsWithNoReadBetween() {
    RenderTarget first = device.renderTarget(3, 2);
    RenderTarget second = device.renderTarget(3, 2);
    Shift fromFirst = new Shift(first.color(0).asTexture2D(Sampler.NEAREST));
    Shift fromSecond = new Shift(second.color(0).asTexture2D(Sampler.NEAREST));
    MeshPipeline paint = pipeline(null, Soup.class, Paint.class);
    Soup red = cover(0.5f, RED);
    device.render(
        first,
        pass -> {
          pass.setViewports(new Viewport(0, 1, 1, 1));
          paint.bind(pass, null, red, new Paint()).drawMeshTasks(1, 1, 1);
        });

    render(second, red, fromFirst, 1);
    render(first, red, fromSecond, 1);
    render(second, red, fromFirst, 1);

    assertThat(Pictures.text(first)).isEqualTo("...\n..B\n");
    assertThat(Pictures.text(second)).isEqualTo("...\nR..\n");
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Peek(Texture2D color, Texture2D depth, int x, int y, Storage<Vec4> results) {
    void main(Points<Nothing> out) {
      results.set(0, color.fetch(x, y, 0));
      results.set(1, depth.fetch(x, y, 0));
      Vec2 uv = new Vec2((x + 0.5f) / depth.width(0), (y + 0.5f) / depth.height(0));
      results.set(2, depth.sampleLod(uv, 0));
      out.setCounts(0, 0);
    }
  }

  private void assertHolds(
      RenderTarget target, int attachment, int x, int y, Vec4 color, float depth) {
    DeviceStorage<Vec4> results = device.storage(Vec4.class, 3);
    Texture2D colors = target.color(attachment).asTexture2D(Sampler.NEAREST);
    run(
        null,
        new Peek(colors, target.depth().asTexture2D(Sampler.NEAREST), x, y, results),
        groups(1));
    Vec4 depthTexel = new Vec4(depth, 0, 0, 1);
    Texels.assertClose(
        x + ", " + y, results.toList(), List.of(color, depthTexel, depthTexel), 1e-6);
  }

  @Test
  void aTargetHoldsItsStartingValuesThenWhatEachPassLeaves() {
    RenderTarget target = device.renderTarget(150, 70);
    assertHolds(target, 0, 149, 69, Vec4.ZERO, 1);

    MeshPipeline paint = pipeline(null, Soup.class, Paint.class);
    Soup green = cover(0.375f, GREEN);
    device.render(
        target,
        Clear.DEFAULT.withColor(0, 0, 1, 1).withDepth(0.75f),
        pass -> {
          pass.setViewports(new Viewport(130, 65, 10, 3));
          paint.bind(pass, null, green, new Paint()).drawMeshTasks(1, 1, 1);
        });

    assertHolds(target, 0, 131, 66, GREEN, 0.375f);
    assertHolds(target, 0, 129, 66, BLUE, 0.75f);
    assertHolds(target, 0, 0, 0, BLUE, 0.75f);
  }

  @Test
  void closingATargetsTextureLeavesTheTarget() {
    RenderTarget target = draw(1, 1, null, cover(0.5f, RED), new Paint(), groups(1));
    DeviceTexture2D texture = target.color(0).asTexture2D(Sampler.NEAREST);

    texture.close();

    assertHolds(target, 0, 0, 0, RED, 0.5f);
  }

  record Two(Vec4 first, Vec4 second) {}

  @FragmentShader
  record PaintTwo() {
    Two main(Colored in) {
      return new Two(in.color(), Vec4.ONE.sub(in.color()));
    }
  }

  @Test
  void eachColourAttachmentIsATexture() {
    RenderTarget target = device.renderTarget(2, 2, TargetOptions.DEFAULT.withColors(2));

    render(target, cover(0.25f, RED), new PaintTwo(), 1);

    assertHolds(target, 0, 1, 1, RED, 0.25f);
    assertHolds(target, 1, 1, 1, new Vec4(0, 1, 1, 0), 0.25f);
    assertThat(target.read(1, 0).toArray()).containsOnly(0x0000FFFF);
  }

  record ToLayer(@Layer int layer) {}

  /** Each workgroup draws the next three vertices into the next layer. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Layers(Storage<Colored> vertices) {
    void main(MeshInvocation mesh, Triangles<Colored> out, PerPrimitive<ToLayer> layers) {
      out.setCounts(3, 1);
      out.vertex(mesh.localIndex(), vertices.get(mesh.globalId().x()));
      if (mesh.localIndex() == 0) {
        out.triangle(0, 0, 1, 2);
        layers.set(0, new ToLayer(mesh.workgroupId().x()));
      }
    }
  }

  @MeshShader(workgroup = 6, maxVertices = 1, maxPrimitives = 1)
  record PeekLayers(
      Texture2DArray colors,
      TextureCube colorCube,
      Texture2DArray depths,
      TextureCube depthCube,
      Storage<Vec4> results) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.localIndex();
      float sign = i % 2 == 0 ? 1 : -1;
      Vec3 axis = new Vec3(i < 2 ? sign : 0, i == 2 || i == 3 ? sign : 0, i > 3 ? sign : 0);
      results.set(
          i,
          new Vec4(
              colors.fetch(1, 0, i, 0).z(),
              colorCube.sampleLod(axis, 0).z(),
              depths.sampleLod(Vec2.ZERO, i, 0).x(),
              depthCube.sampleLod(axis, 0).x()));
      out.setCounts(0, 0);
    }
  }

  @Test
  void layersAreAnArrayAndTheFacesOfACube() {
    RenderTarget target =
        device.renderTarget(4, 4, TargetOptions.DEFAULT.withLayers(6).withColors(2));
    List<Colored> vertices = new ArrayList<>();
    List<Vec4> expected = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      vertices.addAll(Shaders.cover(i / 8f, new Vec4(0, 0, i / 5f, 1)));
      expected.add(new Vec4(1 - i / 5f, 1 - i / 5f, i / 8f, i / 8f));
    }
    DeviceStorage<Vec4> results = device.storage(Vec4.class, 6);

    render(target, new Layers(device.storage(Colored.class, vertices)), new PaintTwo(), 6);
    run(
        null,
        new PeekLayers(
            target.color(1).asTexture2DArray(Sampler.NEAREST),
            target.color(1).asTextureCube(Sampler.NEAREST),
            target.depth().asTexture2DArray(Sampler.NEAREST),
            target.depth().asTextureCube(Sampler.NEAREST),
            results),
        groups(1));

    Texels.assertClose("layer", results.toList(), expected, 1e-6);
    assertThat(target.read(0, 2).toArray()).containsOnly(0xFF000066);
    assertThat(target.read(1, 4).toArray()).containsOnly(0x00FFFF33);
    assertThat(target.readDepth(3)).containsOnly(0.375f);
  }
}
