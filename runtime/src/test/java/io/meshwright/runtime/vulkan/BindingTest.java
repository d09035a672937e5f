package io.meshwright.runtime.vulkan;

import static io.meshwright.runtime.vulkan.Rig.draw;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** That each value reaches the shader that it was bound to. */
class BindingTest {
  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({"0, 1, 2", "0, 0, 0", "3, 3, 1", "2, 0, 2"})
  void stagesUseAnySetsAndBindings(int taskSet, int meshSet, int fragmentSet) {
    // The bindings fall from stage to stage, so dynamic offsets in stage order would be wrong.
    Source task =
        Source.task("r[0] = u; r[1] = p; EmitMeshTasksEXT(1, 1, 1);")
            .uniform(taskSet, 40)
            .storage("r", meshSet, 7, Scalar.INT, true)
            .push(20, Scalar.INT);
    Source mesh =
        Source.mesh("r[0] = u; r[1] = int(p); cover(0);")
            .uniform(meshSet, 9)
            .storage("r", fragmentSet, 1, Scalar.INT, true)
            .push(5, Scalar.BYTE)
            .needs(Feature.PUSH_8BIT);
    Source fragment =
        Source.fragment("r[0] = u; r[1] = int(p); color = vec4(1);")
            .uniform(fragmentSet, 0)
            .storage("r", taskSet, 100, Scalar.INT, true)
            .push(6, Scalar.SHORT)
            .needs(Feature.PUSH_16BIT)
            .needs(Feature.FRAGMENT_STORES);
    DriverPipeline pipeline = rig.pipeline(task, mesh, fragment, RenderState.DEFAULT);
    DriverBuffer a = rig.buffer(8);
    DriverBuffer b = rig.buffer(8);
    DriverBuffer c = rig.buffer(8);
    rig.render(
        rig.target(1, 1),
        pass -> {
          pass.bind(
              pipeline,
              Values.of(a).uniforms(11, 0, 0, 0).push(Rig.bytes(12)),
              Values.of(b).uniforms(21, 0, 0, 0).push(Rig.bytes(22).slice(0, 1)),
              Values.of(c).uniforms(31, 0, 0, 0).push(Rig.bytes(3200).slice(0, 2)));
          pass.drawMeshTasks(1, 1, 1);
        });
    assertThat(Rig.read(a, 2)).containsExactly(11, 12);
    assertThat(Rig.read(b, 2)).containsExactly(21, 22);
    assertThat(Rig.read(c, 2)).containsExactly(31, 3200);
  }

  @Test
  void everyDrawOfALongPassKeepsItsOwnValues() {
    // More draws than a batch holds, with more sets than a pool holds, from one refilled block.
    int draws = 9000;
    DriverPipeline pipeline =
        rig.pipeline(
            null,
            Source.mesh(
                    "vec2 at = (vec2(u % 100, u / 100) + 0.5) / 50 - 1;"
                        + "triangle(at + vec2(-0.008, -0.005), at + vec2(0, 0.008), at + vec2(0.008, -0.005), 0);")
                .uniform(1, 0),
            Source.fragment("color = unpackUnorm4x8(u + base[0]).bgra;")
                .uniform(2, 0)
                .reads("base"),
            RenderState.DEFAULT);
    Values mesh = Values.NONE.uniforms(0, 0, 0, 0);
    Values even = Values.of(rig.ints(100_000)).uniforms(0, 0, 0, 0);
    Values odd = Values.of(rig.ints(200_000)).uniforms(0, 0, 0, 0);
    DriverTarget target = rig.target(100, 100);
    rig.render(
        target,
        pass -> {
          for (int i = 0; i < draws; i++) {
            Values fragment = i / 10 % 2 == 0 ? even : odd;
            mesh.uniforms().putInt(0, i);
            fragment.uniforms().putInt(0, i);
            pass.bind(pipeline, null, mesh, fragment);
            pass.drawMeshTasks(1, 1, 1);
          }
        });
    assertThat(Rig.colors(target, 10_000))
        .isEqualTo(
            IntStream.range(0, 10_000)
                .map(i -> i < draws ? i + 100_000 * (1 + i / 10 % 2) : 0)
                .toArray());
  }

  @Test
  void steadyDrawsAllocateNothing() {
    DriverPipeline pipeline =
        rig.pipeline(
            Source.mesh("cover(u + p + data[0] + textureLod(t, vec2(0), 0).r);")
                .uniform(1, 0)
                .push(0, Scalar.INT)
                .reads("data")
                .texture("t", TextureKind.FLAT, 1));
    TextureShape shape = new TextureShape(TextureKind.FLAT, TextureFormat.RGBA8, 1, 1, 1, 1);
    Values first =
        Values.of(rig.ints(0))
            .uniforms(0, 0, 0, 0)
            .push(Rig.bytes(0))
            .with(rig.texture(shape, Sampler.LINEAR, Rig.bytes(0)));
    Values second =
        Values.of(rig.ints(0))
            .uniforms(0, 0, 0, 0)
            .push(Rig.bytes(0))
            .with(rig.texture(shape, Sampler.NEAREST, Rig.bytes(0)));
    List<Viewport> viewports = List.of(new Viewport(0, 0, 1, 1));
    DriverTarget target = rig.target(1, 1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = -1;
    for (int frame = 0; frame < 3; frame++) {
      DriverPass pass = rig.driver().beginPass(target, Rig.BLACK);
      draw(pass, pipeline, first);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1000; i++) {
        pass.setViewports(viewports);
        draw(pass, pipeline, i % 2 == 0 ? second : first);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
      pass.end();
      assertThat(Rig.colors(target, 1)).containsExactly(-1);
    }
    // An object a draw would be 16,000 bytes; the JVM itself may allocate a little as it compiles.
    assertThat(allocated).isBetween(0L, 999L);
  }

  @Test
  void everyKindOfDrawAllocatesNothing() {
    DriverPipeline mesh = rig.pipeline(Source.mesh("cover(TASK + view());").readsView(2));
    DriverPipeline vertex =
        rig.vertexPipeline(Source.vertex("cover(0);"), null, RenderState.DEFAULT);
    DriverPipeline compute = rig.computePipeline(Source.compute("data[0] = 0;").writes("data"));
    DriverBuffer zeros = rig.buffer(20);
    Values values = Values.of(zeros);
    List<Scissor> scissors = List.of(new Scissor(0, 0, 1, 1));
    DriverTarget target = rig.target(new TargetShape(1, 1, 2, List.of(TextureFormat.RGBA8), 1, 2));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = Long.MAX_VALUE;
    // The first frame makes pipelines, and the first in each batch makes its pools.
    for (int frame = 0; frame < 4; frame++) {
      DriverPass pass = rig.driver().beginPass(target, Rig.BLACK);
      draw(pass, mesh, Values.NONE);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 20; i++) {
        pass.setScissors(scissors);
        rig.driver().dispatch(compute, values, 1, 1, 1);
        rig.driver().dispatchIndirect(compute, values, zeros, 0);
        pass.bind(mesh, null, Values.NONE, Values.NONE);
        pass.drawMeshTasksNV(1, 1 + i);
        pass.drawIndirect(CommandKind.MESH_TASKS_NV, zeros, 0, 2, 8, zeros, 0);
        pass.bind(vertex, null, Values.NONE, null);
        pass.bindIndices(zeros, IndexType.UINT16);
        pass.drawIndexed(3, 1, 0, 0, 0);
        pass.drawIndirect(CommandKind.VERTICES, zeros, 0, 1, 16, null, 0);
      }
      allocated = Math.min(allocated, threads.getCurrentThreadAllocatedBytes() - before);
      pass.end();
      assertThat(Rig.colors(target, 1)).containsExactly(-1);
    }
    assertThat(allocated).isZero();
  }

  @Test
  void longsAndDoublesAreEnabled() {
    DriverPipeline pipeline =
        rig.pipeline(
            Source.mesh(
                    "wide[0] = wide[0] * wide[0] + int64_t(double(wide[0]) + 0.5lf); SetMeshOutputsEXT(0, 0);")
                .storage("wide", 1, 1, Scalar.LONG, true)
                .needs(Feature.INT64)
                .needs(Feature.FLOAT64));
    DriverBuffer wide = rig.ints(1_000_000_007, 0);
    rig.render(rig.target(1, 1), pass -> draw(pass, pipeline, Values.of(wide)));
    long expected = 1_000_000_007L * 1_000_000_008L;
    assertThat(Rig.read(wide, 2)).containsExactly((int) expected, (int) (expected >> 32));
  }

  @Test
  void eachStageHasItsOwnSpecializationConstants() {
    String constants =
        "layout(constant_id = 0) const int i = 1; layout(constant_id = 1) const bool b = false; layout(constant_id = 2) const float f = 1;";
    ShaderCode mesh =
        Source.mesh("r[0] = i; r[1] = int(b); r[2] = int(f); cover(0);")
            .declare(constants)
            .writes("r")
            .compile(-7, 1, Float.floatToRawIntBits(250));
    ShaderCode fragment =
        Source.fragment("color = unpackUnorm4x8(i).bgra;")
            .declare(constants)
            .compile(0x12345678, 0, 0);
    DriverPipeline pipeline =
        rig.own(rig.driver().createPipeline(null, mesh, fragment, RenderState.DEFAULT));
    DriverBuffer result = rig.buffer(12);
    DriverTarget target = rig.target(1, 1);
    rig.render(target, pass -> draw(pass, pipeline, Values.of(result)));
    assertThat(Rig.read(result, 3)).containsExactly(-7, 1, 250);
    assertThat(Rig.colors(target, 1)).containsExactly(0x12345678);
  }

  @Test
  void subgroupsDrawIndexAndScalarLayoutAreEnabled() {
    DriverPipeline pipeline =
        rig.pipeline(
            Source.mesh(
                    "r[0] = int(gl_SubgroupSize); r[1] = subgroupAdd(5) + gl_DrawID; r[2] = tight[1].x; SetMeshOutputsEXT(0, 0);")
                .declare(
                    "layout(scalar, set = 1, binding = 1) readonly buffer Packed { ivec3 tight[]; };")
                .writes("r")
                .needs(Feature.SUBGROUP_BASIC)
                .needs(Feature.SUBGROUP_ARITHMETIC)
                .needs(Feature.DRAW_INDEX)
                .needs(Feature.SCALAR_LAYOUT));
    DriverBuffer result = rig.ints(0, 0, 0, 33, 44, 55);
    rig.render(rig.target(1, 1), pass -> draw(pass, pipeline, Values.of(result)));
    assertThat(Rig.read(result, 3)).containsExactly(rig.driver().subgroupSize(), 5, 33);
  }

  @Test
  void moduleLargerThanTheNativeStackLoads() {
    String table =
        IntStream.range(0, 6000)
            .mapToObj(i -> Integer.toString(7 * i))
            .collect(Collectors.joining(","));
    Source mesh =
        Source.mesh("result[0] = table[5999]; SetMeshOutputsEXT(0, 0);")
            .declare("int table[] = int[](" + table + ");")
            .writes("result");
    assertThat(mesh.compile().spirv().length).isGreaterThan(64 << 10);
    DriverPipeline pipeline = rig.pipeline(mesh);
    DriverBuffer result = rig.buffer(4);
    rig.render(rig.target(1, 1), pass -> draw(pass, pipeline, Values.of(result)));
    assertThat(Rig.read(result, 1)).containsExactly(7 * 5999);
  }
}
