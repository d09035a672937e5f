package io.meshwright.runtime.vulkan;

import static io.meshwright.runtime.vulkan.Rig.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_HOST_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_NOT_READY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** That textures are uploaded whole, reach their shaders, and are freed. */
class TextureTest {
  private static final TextureShape ONE_FLOAT =
      new TextureShape(TextureKind.FLAT, TextureFormat.R32F, 1, 1, 1, 1);

  @RegisterExtension final Rig rig = new Rig();

  private BoundTexture number(int value, Sampler sampler) {
    return rig.texture(ONE_FLOAT, sampler, Rig.bytes(Float.floatToRawIntBits(value)));
  }

  private BoundTexture[] numbers(int... values) {
    return IntStream.of(values)
        .mapToObj(value -> number(value, Sampler.NEAREST))
        .toArray(BoundTexture[]::new);
  }

  /** Returns a pipeline that writes its texture's first texel to element {@code u}. */
  private DriverPipeline copying() {
    return rig.pipeline(
        Source.mesh("r[u] = int(textureLod(t, vec2(0.5), 0).r); SetMeshOutputsEXT(0, 0);")
            .uniform(1, 0)
            .writes("r")
            .texture("t", TextureKind.FLAT, 1));
  }

  private static Source indexing(Source source) {
    return source
        .writes("r")
        .texture("many", TextureKind.FLAT, 3)
        .texture("one", TextureKind.FLAT, 1)
        .declare(
            "void copy() { r[0] = int(texelFetch(many[nonuniformEXT(r[0])], ivec2(0), 0).r); r[1] = int(texelFetch(one, ivec2(0), 0).r); }")
        .needs(Feature.DIVERGENT_TEXTURE_INDEXING);
  }

  @Test
  void everyStageIndexesItsOwnTextures() {
    DriverPipeline pipeline =
        rig.pipeline(
            indexing(Source.task("copy(); EmitMeshTasksEXT(1, 1, 1);")),
            indexing(Source.mesh("copy(); cover(0);")),
            indexing(Source.fragment("copy(); color = vec4(1);")).needs(Feature.FRAGMENT_STORES),
            RenderState.DEFAULT);
    DriverBuffer a = rig.ints(2, 0);
    DriverBuffer b = rig.ints(0, 0);
    DriverBuffer c = rig.ints(1, 0);
    rig.render(
        rig.target(1, 1),
        pass -> {
          pass.bind(
              pipeline,
              Values.of(a).with(numbers(10, 11, 12)).with(numbers(13)),
              Values.of(b).with(numbers(20, 21, 22)).with(numbers(23)),
              Values.of(c).with(numbers(30, 31, 32)).with(numbers(33)));
          pass.drawMeshTasks(1, 1, 1);
        });
    assertThat(Rig.read(a, 2)).containsExactly(12, 13);
    assertThat(Rig.read(b, 2)).containsExactly(20, 23);
    assertThat(Rig.read(c, 2)).containsExactly(31, 33);
  }

  @Test
  void drawsOutlastADescriptorPoolAndTheClosingOfTheirTextures() {
    DriverPipeline pipeline =
        rig.pipeline(
            Source.mesh("r[u] = int(texelFetch(t[15], ivec2(0), 0).r); SetMeshOutputsEXT(0, 0);")
                .uniform(1, 0)
                .writes("r")
                .texture("t", TextureKind.FLAT, 16));
    DriverBuffer result = rig.buffer(4 * 200);
    List<DriverTexture> made = new ArrayList<>();
    rig.render(
        rig.target(1, 1),
        pass -> {
          for (int i = 0; i < 200; i++) {
            made.add(
                rig.driver()
                    .createTexture(ONE_FLOAT, List.of(Rig.bytes(Float.floatToRawIntBits(i)))));
            BoundTexture[] all = new BoundTexture[16];
            Arrays.fill(all, new BoundTexture(made.get(i), ONE_FLOAT, Sampler.NEAREST));
            draw(pass, pipeline, Values.of(result).uniforms(i, 0, 0, 0).with(all));
          }
        });
    made.forEach(DriverTexture::close);
    assertThat(Rig.read(result, 200)).isEqualTo(IntStream.range(0, 200).toArray());
  }

  @Test
  void textureLargerThanABatchArrivesWhole() {
    int width = 1501;
    int height = 1000;
    int texels = 3 * width * height;
    ByteBuffer bytes =
        ByteBuffer.allocate(4 + 4 * texels).order(ByteOrder.LITTLE_ENDIAN).position(4);
    for (int i = 0; i < texels; i++) {
      bytes.putFloat(4 + 4 * i, (float) i);
    }
    BoundTexture texture =
        rig.texture(
            new TextureShape(TextureKind.ARRAY, TextureFormat.R32F, width, height, 3, 1),
            Sampler.NEAREST,
            bytes);
    DriverPipeline pipeline =
        rig.pipeline(
            Source.mesh(
                    "for (int i = 0; i < 3000; i++) r[i] = int(texelFetch(t, ivec3(1500, i % 1000, i / 1000), 0).r); SetMeshOutputsEXT(0, 0);")
                .writes("r")
                .texture("t", TextureKind.ARRAY, 1));
    DriverBuffer result = rig.buffer(4 * 3000);
    rig.render(rig.target(1, 1), pass -> draw(pass, pipeline, Values.of(result).with(texture)));
    assertThat(Rig.read(result, 3000))
        .isEqualTo(IntStream.range(0, 3000).map(row -> row * width + 1500).toArray());
    assertThat(bytes.position()).isEqualTo(4);
  }

  @Test
  void equalSamplersAreMadeOnce() {
    AtomicInteger made = new AtomicInteger();
    rig.open(
        gpu ->
            Tap.before(
                gpu,
                "vkCreateSampler",
                () -> {
                  made.incrementAndGet();
                  return VK_SUCCESS;
                }));
    DriverPipeline pipeline = copying();
    DriverBuffer result = rig.buffer(24);
    rig.render(
        rig.target(1, 1),
        pass -> {
          for (int i = 0; i < 6; i++) {
            Sampler sampler =
                Sampler.NEAREST.withAddress(
                    i % 2 == 0 ? AddressMode.REPEAT : AddressMode.CLAMP_TO_EDGE);
            draw(pass, pipeline, Values.of(result).uniforms(i, 0, 0, 0).with(number(i, sampler)));
          }
        });
    assertThat(Rig.read(result, 6)).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(made).hasValue(2);
  }

  @Test
  void refusesToFilterWhatTheDeviceCannot() {
    rig.open(
        gpu -> Altered.named(Altered.formats(gpu, new Formats.Support(false, true, 1)), "Coarse"));
    DriverPipeline pipeline = copying();
    DriverBuffer result = rig.buffer(4);
    Values values = Values.of(result).uniforms(0, 0, 0, 0);
    rig.render(
        rig.target(1, 1),
        pass -> {
          for (Sampler sampler :
              List.of(
                  Sampler.NEAREST.withFilters(Filter.LINEAR, Filter.NEAREST),
                  Sampler.NEAREST.withFilters(Filter.NEAREST, Filter.LINEAR),
                  Sampler.NEAREST.withMipmapFilter(Filter.LINEAR))) {
            assertThatThrownBy(() -> draw(pass, pipeline, values.with(number(1, sampler))))
                .isInstanceOf(DeviceException.class)
                .hasMessageStartingWith(
                    "TestMESH.t is given an R32F texture with a linear filter, and Coarse cannot filter that format. Use Sampler.NEAREST");
          }
          draw(pass, pipeline, values.with(numbers(7)));
        });
    assertThat(Rig.read(result, 1)).containsExactly(7);
  }

  @Test
  void uploadThatFailsHalfwayLeaksNothing() {
    AtomicInteger fences = new AtomicInteger();
    rig.open(
        gpu -> {
          Tap.before(gpu, "vkGetFenceStatus", () -> VK_NOT_READY);
          return Tap.before(
              gpu,
              "vkCreateFence",
              () -> fences.incrementAndGet() == 2 ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS);
        });
    TextureShape shape = new TextureShape(TextureKind.FLAT, TextureFormat.RGBA8, 4096, 1100, 1, 1);
    assertThatThrownBy(
            () -> rig.texture(shape, Sampler.NEAREST, ByteBuffer.allocate(4 * 4096 * 1100)))
        .hasMessageContaining("the host is out of memory");
    assertThat(Rig.read(rig.ints(42), 1)).containsExactly(42);
  }
}
