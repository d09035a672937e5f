package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.TextureShape;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Dispatches, on both software drivers and without mesh shaders. */
@ParameterizedClass
@ValueSource(strings = {"llvmpipe", "SwiftShader"})
class ComputeTest {
  @RegisterExtension final Rig rig = new Rig();
  @Parameter String device;
  private VulkanDriver driver;

  @BeforeEach
  void open() {
    driver = rig.openPlain(device);
  }

  @Test
  void eachDispatchSeesTheLast() {
    DriverPipeline add =
        rig.computePipeline(
            Source.compute(
                    "uvec3 id = gl_WorkGroupID; uint i = id.x + 2 * id.y + 2 * id.z; data[i] = data[i] * u + p + int(i);")
                .writes("data")
                .uniform(0, 0)
                .push(0, Scalar.INT));
    DriverBuffer data = rig.ints(1, 1, 1, 1, 1);
    driver.dispatch(add, Values.of(data).uniforms(2, 0, 0, 0).push(Rig.bytes(3)), 2, 2, 1);
    driver.dispatch(add, Values.of(data).uniforms(10, 0, 0, 0).push(Rig.bytes(0)), 2, 1, 2);
    assertThat(Rig.read(data, 5)).containsExactly(50, 61, 72, 83, 1);
  }

  @Test
  void aDispatchMayOverwriteItsOwnCommand() {
    DriverPipeline count =
        rig.computePipeline(
            Source.compute("atomicAdd(data[0], int(gl_NumWorkGroups.y)); data[2] = 1;")
                .writes("data"));
    DriverBuffer data = rig.ints(0, 5, 3, 2);
    driver.dispatchIndirect(count, Values.of(data), data, 4);
    assertThat(Rig.read(data, 1)).containsExactly(30 * 3);
    DriverBuffer other = rig.ints(0, 0, 0);
    driver.dispatchIndirect(count, Values.of(other), data, 4);
    assertThat(Rig.read(other, 1)).containsExactly(10);
  }

  @Test
  void aPassGoesOnAfterADispatch() {
    DriverPipeline write =
        rig.computePipeline(
            Source.compute(
                    "command[0] = 3; command[1] = 1; for (int i = 0; i < 3; i++) indices[i] = p + i;")
                .writes("command")
                .writes("indices")
                .push(0, Scalar.INT));
    DriverPipeline draw =
        rig.vertexPipeline(
            Source.vertex("cover(0);"),
            Source.fragment("color = vec4(0, 0, p / 255.0, 0);").push(0, Scalar.INT),
            RenderState.DEFAULT.withDepthWrite(false).withBlend(Blend.ADDITIVE));
    DriverBuffer command = rig.buffer(20);
    DriverBuffer indices = rig.buffer(12);
    DriverTarget target = rig.target(2, 1);
    rig.render(
        target,
        pass -> {
          pass.bind(draw, null, Values.NONE, Values.NONE.push(Rig.bytes(7)));
          pass.bindIndices(indices, IndexType.UINT32);
          pass.setViewports(List.of(new Viewport(1, 0, 1, 1)));
          pass.draw(3, 1, 0, 0);
          pass.drawIndirect(CommandKind.INDEXED, command, 0, 1, 20, null, 0);
          driver.dispatch(write, Values.of(command, indices).push(Rig.bytes(30)), 1, 1, 1);
          pass.drawIndirect(CommandKind.INDEXED, command, 0, 1, 20, null, 0);
        });
    assertThat(Rig.colors(target, 2)).containsExactly(0, 14);
  }

  @Test
  void samplesWhatAPassDrew() {
    DriverTarget target = rig.target(1, 1);
    driver.beginPass(target, new ClearValues(0, 0.2f, 0, 0, 1)).end();
    TextureShape shape = new TextureShape(TextureKind.FLAT, TextureFormat.RGBA8, 1, 1, 1, 1);
    DriverPipeline fetch =
        rig.computePipeline(
            Source.compute("data[0] = int(round(255 * textureLod(t, vec2(0), 0).g));")
                .writes("data")
                .texture("t", TextureKind.FLAT, 1));
    DriverBuffer data = rig.buffer(4);
    BoundTexture texture =
        new BoundTexture(target.texture(0, TextureKind.FLAT), shape, Sampler.NEAREST);
    driver.dispatch(fetch, Values.of(data).with(texture), 1, 1, 1);
    assertThat(Rig.read(data, 1)).containsExactly(51);
  }

  @Test
  void meshPipelinesAreRefused() {
    assertThat(driver.meshApi()).isEqualTo(MeshApi.NONE);
    assertThatThrownBy(() -> rig.pipeline(Source.mesh("cover(0);")))
        .isInstanceOf(DeviceException.class)
        .hasMessageEndingWith("was opened without mesh shaders.");
  }
}
