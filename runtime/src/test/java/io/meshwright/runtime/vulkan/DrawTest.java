package io.meshwright.runtime.vulkan;

import static io.meshwright.runtime.vulkan.Rig.colors;
import static io.meshwright.runtime.vulkan.Rig.draw;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What reaches the pixels. The expected values follow from the specification. */
class DrawTest {
  private static final int WHITE = 0xffffffff;

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void newTargetIsTransparentAndFar() {
    DriverTarget target = rig.target(3, 2);
    assertThat(colors(target, 6)).containsOnly(0);
    assertThat(depths(target, 6)).containsOnly(1);
  }

  @Test
  void passWithoutDrawsClears() {
    DriverTarget target = rig.target(3, 2);
    rig.driver().beginPass(target, new ClearValues(1, 0.2f, 0.4f, 0.6f, 0.25f)).end();
    assertThat(colors(target, 6)).containsOnly(0x99ff3366);
    assertThat(depths(target, 6)).containsOnly(0.25f);
  }

  @Test
  void rowsRunFromTheTop() {
    DriverTarget target = rig.target(2, 2);
    DriverPipeline corner =
        rig.pipeline(Source.mesh("triangle(vec2(0, -1), vec2(1, 0.2), vec2(1, -1), 0.5);"));
    rig.render(target, pass -> draw(pass, corner, Values.NONE));
    assertThat(colors(target, 4)).containsExactly(0, WHITE, 0, 0);
    assertThat(depths(target, 4)).containsExactly(1, 0.5f, 1, 1);
  }

  @Test
  void targetLargerThanOneReadbackComesBackWhole() {
    int width = 4096;
    int height = Readback.PIECE / 4 / width + 3;
    DriverTarget target = rig.target(width, height);
    Source coordinates =
        Source.fragment(
            "color = unpackUnorm4x8(uint(gl_FragCoord.y) * 4096 + uint(gl_FragCoord.x)).bgra;");
    DriverPipeline pipeline =
        rig.pipeline(null, Source.mesh("cover(0);"), coordinates, RenderState.DEFAULT);
    rig.render(target, pass -> draw(pass, pipeline, Values.NONE));
    int[] expected = IntStream.range(0, width * height).toArray();
    assertThat(Arrays.mismatch(colors(target, width * height), expected)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, COUNTER_CLOCKWISE, true",
    "NONE, CLOCKWISE, true",
    "BACK, COUNTER_CLOCKWISE, true",
    "BACK, CLOCKWISE, false",
    "FRONT, COUNTER_CLOCKWISE, false",
    "FRONT, CLOCKWISE, true"
  })
  void cullsByWinding(CullMode cull, FrontFace front, boolean drawn) {
    DriverTarget target = rig.target(1, 1);
    RenderState state = RenderState.DEFAULT.withCull(cull).withFrontFace(front);
    DriverPipeline pipeline =
        rig.pipeline(null, Source.mesh("cover(0);"), Source.fragment("color = vec4(1);"), state);
    rig.render(target, pass -> draw(pass, pipeline, Values.NONE));
    assertThat(colors(target, 1)).containsExactly(drawn ? WHITE : 0);
  }

  @ParameterizedTest
  @CsvSource({
    "NEVER, false, false, false",
    "LESS, true, false, false",
    "EQUAL, false, true, false",
    "LESS_OR_EQUAL, true, true, false",
    "GREATER, false, false, true",
    "NOT_EQUAL, true, false, true",
    "GREATER_OR_EQUAL, false, true, true",
    "ALWAYS, true, true, true"
  })
  void comparesDepth(CompareOp op, boolean less, boolean equal, boolean greater) {
    DriverTarget target = rig.target(1, 1);
    DriverPipeline pipeline =
        rig.pipeline(
            null,
            Source.mesh("cover(u / 4.0);").uniform(1, 0),
            Source.fragment("color = vec4(1);"),
            RenderState.DEFAULT.withDepthCompare(op).withDepthWrite(false));
    List<Boolean> passed = new ArrayList<>();
    for (int quarters = 1; quarters <= 3; quarters++) {
      DriverPass pass = rig.driver().beginPass(target, new ClearValues(0, 0, 0, 0, 0.5f));
      draw(pass, pipeline, Values.NONE.uniforms(quarters, 0, 0, 0));
      pass.end();
      passed.add(colors(target, 1)[0] == WHITE);
      assertThat(depths(target, 1)).containsExactly(0.5f);
    }
    assertThat(passed).containsExactly(less, equal, greater);
  }

  @Test
  void creatingThingsDuringAPassKeepsWhatWasDrawn() {
    DriverTarget target = rig.target(2, 1);
    DriverPipeline pipeline =
        rig.pipeline(
            null,
            Source.mesh("triangle(vec2(x[0], -3), vec2(x[0], 3), vec2(x[0] + 1, 0), 0.5);")
                .reads("x"),
            Source.fragment("color = vec4(1);"),
            RenderState.DEFAULT);
    rig.render(
        target,
        pass -> {
          draw(pass, pipeline, Values.of(rig.ints(-1)));
          rig.target(5, 5);
          draw(pass, pipeline, Values.of(rig.ints(0)));
        });
    assertThat(colors(target, 2)).containsExactly(WHITE, WHITE);
    assertThat(depths(target, 2)).containsExactly(0.5f, 0.5f);
  }

  @Test
  void taskStageLaunchesGroupsAlongEachAxis() {
    String payload = "struct P { int id; }; taskPayloadSharedEXT P payload;";
    Source task =
        Source.task(
                "payload.id = int(gl_WorkGroupID.x + 2 * gl_WorkGroupID.y + 6 * gl_WorkGroupID.z); EmitMeshTasksEXT(u, 1, 1);")
            .declare(payload)
            .uniform(0, 0);
    Source mesh =
        Source.mesh("atomicAdd(counts[payload.id], 1); SetMeshOutputsEXT(0, 0);")
            .declare(payload)
            .writes("counts");
    DriverPipeline pipeline =
        rig.pipeline(task, mesh, Source.fragment("color = vec4(1);"), RenderState.DEFAULT);
    DriverBuffer counts = rig.buffer(4 * 24);
    rig.render(
        rig.target(1, 1),
        pass -> {
          pass.bind(pipeline, Values.NONE.uniforms(5, 0, 0, 0), Values.of(counts), Values.NONE);
          pass.drawMeshTasks(2, 3, 4);
        });
    assertThat(Rig.read(counts, 24)).containsOnly(5);
  }

  @Test
  void fragmentStageMayIgnoreSomeVaryings() {
    Source mesh =
        Source.mesh(
                "cover(0); for (int i = 0; i < 3; i++) { used[i] = vec2(1, 0.2); unused[i] = vec3(0); } face[0] = 102; spare[0] = 0;")
            .declare(
                "layout(location = 0) out vec3 unused[]; layout(location = 1) out vec2 used[];")
            .declare("layout(location = 2) perprimitiveEXT flat out int face[];")
            .declare("layout(location = 3) perprimitiveEXT out float spare[];");
    Source fragment =
        Source.fragment("color = vec4(used, face / 255.0, 1);")
            .declare("layout(location = 1) in vec2 used;")
            .declare("layout(location = 2) perprimitiveEXT flat in int face;");
    DriverPipeline pipeline = rig.pipeline(null, mesh, fragment, RenderState.DEFAULT);
    DriverTarget target = rig.target(1, 1);
    rig.render(target, pass -> draw(pass, pipeline, Values.NONE));
    assertThat(colors(target, 1)).containsExactly(0xffff3366);
  }

  private static float[] depths(DriverTarget target, int count) {
    float[] depths = new float[count];
    target.readDepth(0, depths);
    return depths;
  }
}
