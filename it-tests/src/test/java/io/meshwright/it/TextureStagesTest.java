package io.meshwright.it;

import static io.meshwright.it.Pictures.BLUE;
import static io.meshwright.it.Pictures.GREEN;
import static io.meshwright.it.Pictures.RED;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Binding;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.DeviceTexture2D;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Textures in each stage, in arrays, and at explicit bindings. */
@SuppressWarnings("ArrayRecordComponent")
class TextureStagesTest extends OnEachBackend {
  private static final int R = 0xFFFF0000;
  private static final int G = 0xFF00FF00;
  private static final int B = 0xFF0000FF;
  private static final int W = 0xFFFFFFFF;

  private Soup cover() {
    return new Soup(device.storage(Colored.class, Shaders.cover(0.5f, RED)));
  }

  private String paint(int width, int height, Object fragment) {
    return Pictures.text(draw(width, height, null, cover(), fragment, groups(1)));
  }

  private DeviceTexture2D plain(int argb) {
    return device.texture2D(Texels.plain(1, 1, argb), Sampler.NEAREST);
  }

  @FragmentShader
  record Stretch(Texture2D texture, Vec2 step) {
    Vec4 main(FragmentInvocation fragment) {
      return texture.sample(new Vec2(fragment.coord().x(), fragment.coord().y()).mul(step));
    }
  }

  @Test
  void anImageIsDrawnTheRightWayUp() {
    BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_3BYTE_BGR);
    image.setRGB(0, 0, 2, 2, new int[] {R, G, B, W}, 0, 2);
    Texture2D texture =
        device.texture2D(TextureData.ofImage(TextureFormat.RGBA8_SRGB, image), Sampler.NEAREST);

    assertThat(paint(5, 3, new Stretch(texture, new Vec2(0.25f, 0.25f))))
        .isEqualTo("RRGGR\nRRGGR\nBBWWB\n");
  }

  @Test
  void theFasterAxisGivesTheLevel() {
    Texture2D texture = device.texture2D(Texels.levels(8, R, G, B, W), Sampler.NEAREST);

    assertThat(paint(3, 1, new Stretch(texture, new Vec2(1 / 8f, 1 / 16f)))).isEqualTo("RRR\n");
    assertThat(paint(3, 1, new Stretch(texture, new Vec2(2 / 8f, 1 / 8f)))).isEqualTo("GGG\n");
    assertThat(paint(3, 1, new Stretch(texture, new Vec2(1 / 8f, 4 / 8f)))).isEqualTo("BBB\n");
    assertThat(paint(3, 1, new Stretch(texture, new Vec2(40, 40)))).isEqualTo("WWW\n");
  }

  /**
   * Each column shows another way to sample, with coordinates that move by {@code step} a pixel.
   */
  @FragmentShader
  record Kinds(Texture2D flat, Texture2DArray array, TextureCube cube, float step) {
    Vec4 main(FragmentInvocation fragment) {
      Vec2 uv = new Vec2(0.3f, (fragment.coord().y() - 1) * step);
      Vec2 ddy = new Vec2(0, step);
      // A face spans two units.
      Vec3 direction = new Vec3(0.1f, 2 * uv.y(), 1);
      Vec4[] ways = {
        array.sample(uv, 1),
        cube.sample(direction),
        flat.sampleGrad(uv, Vec2.ZERO, ddy),
        array.sampleGrad(uv, 1, ddy, Vec2.ZERO),
        cube.sampleGrad(direction, Vec3.ZERO, new Vec3(0, 2 * step, 0))
      };
      return ways[(int) fragment.coord().x() % ways.length];
    }
  }

  @Test
  void everyKindTakesItsLevelFromDerivativesOrGradients() {
    TextureData layer = Texels.levels(32, R, G, B, W);
    Texture2D flat = device.texture2D(layer, Sampler.NEAREST);
    Texture2DArray array =
        device.texture2DArray(
            TextureData.ofLayers(List.of(Texels.levels(32, 0, 0, 0, 0), layer)), Sampler.NEAREST);
    TextureCube cube =
        device.textureCube(TextureData.ofLayers(Collections.nCopies(6, layer)), Sampler.NEAREST);

    assertThat(paint(5, 2, new Kinds(flat, array, cube, 2 / 32f))).isEqualTo("GGGGG\nGGGGG\n");
    assertThat(paint(5, 2, new Kinds(flat, array, cube, 4 / 32f))).isEqualTo("BBBBB\nBBBBB\n");
  }

  static final class Carried {
    Vec4 color = Vec4.ZERO;
  }

  @TaskShader(workgroup = 1)
  record SampleInTask(Texture2D texture) {
    void main(TaskInvocation task, @Payload Carried carried) {
      carried.color = texture.sampleLod(new Vec2(0.5f, 0.5f), 1);
      task.emitMeshTasks(texture.levels(), 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record SampleInMesh(Texture2D texture, Storage<Vec4> sums) {
    void main(MeshInvocation mesh, @Payload Carried carried, Points<Nothing> out) {
      int i = mesh.workgroupId().x();
      sums.set(i, carried.color.add(texture.sampleLod(new Vec2(0.5f, 0.5f), (float) i)));
      out.setCounts(0, 0);
    }
  }

  @Test
  void taskAndMeshStagesSampleAtAGivenLevel() {
    DeviceStorage<Vec4> sums = device.storage(Vec4.class, 3);

    run(
        new SampleInTask(device.texture2D(Texels.levels(4, R, G), Sampler.NEAREST)),
        new SampleInMesh(device.texture2D(Texels.levels(4, B, R, G), Sampler.NEAREST), sums),
        groups(1));

    assertThat(sums.toList()).containsExactly(GREEN.add(BLUE), GREEN.add(RED), Vec4.ZERO);
  }

  @MeshShader(workgroup = 16, maxVertices = 1, maxPrimitives = 1)
  record PickInMesh(@Length(3) Texture2D[] textures, IntStorage picks, Storage<Vec4> results) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      Texture2D texture = textures[picks.get(mesh.localIndex())];
      results.set(mesh.localIndex(), texture.sampleLod(Vec2.ZERO, 0).mul((float) texture.width(0)));
      out.setCounts(0, 0);
    }
  }

  @Test
  void invocationsOfOneWorkgroupPickDifferentTextures() {
    Texture2D[] textures = {
      plain(R), device.texture2D(Texels.plain(2, 1, G), Sampler.NEAREST), plain(B)
    };
    int[] picks = {2, 0, 1, 1, 0, 2, 2, 1, 0, 0, 2, 1, 2, 0, 1, 0};
    List<Vec4> answers = List.of(RED, GREEN.mul(2), BLUE);
    DeviceStorage<Vec4> results = device.storage(Vec4.class, picks.length);

    run(null, new PickInMesh(textures, device.ints(picks), results), groups(1));

    assertThat(results.toList().stream().map(scaled -> scaled.div(scaled.w())))
        .isEqualTo(Arrays.stream(picks).mapToObj(List.of(RED, GREEN, BLUE)::get).toList());
    MissingFeatures.endOnSwiftShader(device, "size queries of textures that differ among lanes");
    assertThat(results.toList()).isEqualTo(Arrays.stream(picks).mapToObj(answers::get).toList());
  }

  @FragmentShader
  record PickInFragment(@Length(3) Texture2D[] textures) {
    Vec4 main(FragmentInvocation fragment) {
      int pick = ((int) fragment.coord().x() + (int) fragment.coord().y()) % textures.length;
      return textures[pick].sampleLod(new Vec2(0.5f, 0.5f), 0);
    }
  }

  @Test
  void pixelsOfOneQuadPickDifferentTextures() {
    assertThat(paint(4, 2, new PickInFragment(new Texture2D[] {plain(R), plain(G), plain(B)})))
        .isEqualTo("RGBR\nGBRG\n");
  }

  @Test
  void eachBindOfAPassHasItsOwnTextures() {
    RenderTarget target = device.renderTarget(4, 1);
    MeshPipeline pipeline = pipeline(null, Soup.class, Stretch.class);
    Soup cover = cover();
    int[] colors = {B, R, W, G};

    device.render(
        target,
        pass -> {
          for (int i = 0; i < colors.length; i++) {
            pass.setViewports(new Viewport(i, 0, 1, 1));
            pipeline
                .bind(pass, null, cover, new Stretch(plain(colors[i]), Vec2.ONE))
                .drawMeshTasks(1, 1, 1);
          }
        });

    assertThat(Pictures.text(target)).isEqualTo("BRWG\n");
  }

  @Binding(set = 3, binding = 7)
  @MeshShader(workgroup = 1, maxVertices = 3, maxPrimitives = 1)
  record PlacedMesh(
      float red,
      @Binding(set = 0, binding = 5) FloatStorage green,
      @Binding(set = 3, binding = 0) Texture2D blue,
      Storage<Colored> vertices) {
    void main(Triangles<Colored> out) {
      out.setCounts(3, 1);
      Vec4 color = new Vec4(red, green.get(0), blue.fetch(0, 0, 0).z(), 0);
      for (int i = 0; i < 3; i++) {
        out.vertex(i, new Colored(vertices.get(i).position(), color));
      }
      out.triangle(0, 0, 1, 2);
    }
  }

  @Binding(set = 0, binding = 0)
  @FragmentShader
  record PlacedFragment(
      float gain,
      @Binding(set = 3, binding = 2) Texture2D alpha,
      @Binding(set = 1, binding = 0) FloatStorage lift) {
    Vec4 main(Colored in) {
      return in.color().mul(gain).add(new Vec4(lift.get(0), 0, 0, alpha.fetch(0, 0, 0).w()));
    }
  }

  @Test
  void stagesShareSetsAtExplicitBindings() {
    PlacedMesh mesh =
        new PlacedMesh(
            10 / 255f, device.floats(new float[] {20 / 255f}), plain(0x1E), cover().vertices());
    PlacedFragment fragment =
        new PlacedFragment(2, plain(0x77000000), device.floats(new float[] {5 / 255f}));

    assertThat(draw(1, 1, null, mesh, fragment, groups(1)).read().argb(0, 0)).isEqualTo(0x7719283C);
  }
}
