package io.meshwright.examples.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.Fixtures;
import io.meshwright.examples.common.Frustum;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Grid;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletMesh;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ViewerTest {
  private static final Model KNOT = Model.knot();

  @Test
  void aGridOfKnotsLooksOnVulkanAsItDoesOnTheCpu() {
    Framing framing = Framing.of(KNOT, 2, 1);
    Pixels picture = draw(Backend.VULKAN, KNOT, framing, 400);
    assertThat(Fixtures.agreement(picture, draw(Backend.CPU, KNOT, framing, 400)))
        .isGreaterThan(0.999);
    assertThat(Arrays.stream(picture.toArray()).filter(p -> p != picture.argb(0, 0)).count())
        .isBetween(400 * 400 / 4L, 400 * 400 * 3 / 4L);
  }

  /** With a close camera, meshlets lie beyond each side of the frustum and across it. */
  @Test
  void cullingRemovesNothingThatShows() {
    Vec3 eye = new Vec3(0.3f, 0.2f, 1.4f);
    Mat4 camera = Mat4.perspective(0.7f, 1, 0.1f, 5).mul(Mat4.lookAt(eye, Vec3.ZERO, Vec3.UNIT_Y));
    Framing framing = new Framing(new Grid(1, Vec3.ZERO, Vec3.ZERO), eye, camera);
    MeshletMesh mesh = MeshletMesh.build(KNOT.positions(), KNOT.indices());
    Frustum frustum = Frustum.of(camera);
    int[] indices = mesh.indices();
    int outside = 0;
    for (Meshlet meshlet : mesh.meshlets()) {
      if (!frustum.touches(meshlet.bounds().center(), meshlet.bounds().radius())) {
        outside++;
        for (int i = 0; i < meshlet.vertexCount(); i++) {
          Vec4 clip = camera.mul(new Vec4(KNOT.position(indices[meshlet.firstVertex() + i]), 1));
          assertThat(clip.xy().abs().maxComponent()).isGreaterThan(clip.w());
        }
      }
    }
    assertThat(outside).isGreaterThan(mesh.meshlets().size() / 10);

    // Each vertex that is well inside the picture has the model, and not the background, on it.
    Pixels picture = draw(Backend.CPU, KNOT, framing, 400);
    int background =
        draw(
                Backend.CPU,
                KNOT,
                new Framing(framing.grid(), eye, camera.mul(Mat4.translation(new Vec3(9, 0, 0)))),
                1)
            .argb(0, 0);
    int seen = 0;
    for (int i = 0; i < KNOT.vertexCount(); i++) {
      Vec4 clip = camera.mul(new Vec4(KNOT.position(i).sub(KNOT.normal(i).mul(0.01f)), 1));
      if (clip.xy().abs().maxComponent() < 0.999f * clip.w()) {
        IVec2 pixel = clip.xy().div(clip.w()).add(1).mul(200).toInt();
        assertThat(picture.argb(pixel.x(), pixel.y())).isNotEqualTo(background);
        seen++;
      }
    }
    assertThat(seen).isGreaterThan(1000);
  }

  @Test
  void theSwitchesChangeWhatTheySay() {
    Model knot = Model.knot(96, 6);
    Framing front = Framing.of(knot, 1, 1);

    Framing away =
        new Framing(
            front.grid(), front.eye(), front.camera().mul(Mat4.translation(new Vec3(0.9f, 0, 0))));

    try (Device device = Device.open(Backend.CPU)) {
      Viewer viewer = new Viewer(device, knot);
      RenderTarget target = device.renderTarget(400, 400);
      Function<Switches, int[]> draw =
          switches -> {
            viewer.draw(target, front, switches);
            int[] pixels = target.read().toArray();
            return Arrays.stream(pixels).filter(p -> p != pixels[0]).toArray();
          };
      int[] plain = draw.apply(Switches.DEFAULT);

      assertThat(draw.apply(Switches.DEFAULT.withFrozen(front))).isEqualTo(plain);
      assertThat(draw.apply(Switches.DEFAULT.withFrozen(away)).length)
          .isBetween(1, plain.length * 9 / 10);
      assertThat(draw.apply(Switches.DEFAULT.withWireframe(true)).length)
          .isBetween(1, plain.length * 9 / 10);
      int[] clay = draw.apply(Switches.DEFAULT.withMeshletColors(false));
      assertThat(clay.length).isEqualTo(plain.length);
      IntPredicate vivid = p -> Math.abs((p >> 16 & 255) - (p >> 8 & 255)) > 60;
      assertThat(Arrays.stream(clay).filter(vivid).count()).isZero();
      assertThat(Arrays.stream(plain).filter(vivid).count()).isGreaterThan(1000);
    }
  }

  /** The largest grid has more copies than one draw may launch along an axis. */
  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void theLargestGridHasEveryCopy(Backend backend, @TempDir Path folder) throws Exception {
    Model square =
        Model.load(
            Files.writeString(
                folder.resolve("square.obj"), "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n"));
    Framing framing = Framing.of(square, Framing.MAX_SIDE, 1);
    Pixels picture = draw(backend, square, framing, 1024);
    assertThat(
            IntStream.range(0, framing.grid().count())
                .filter(
                    copy -> {
                      Vec4 clip = framing.camera().mul(new Vec4(framing.grid().offset(copy), 1));
                      IVec2 pixel = clip.xy().div(clip.w()).add(1).mul(512).toInt();
                      return picture.argb(pixel.x(), pixel.y()) == picture.argb(0, 0);
                    })
                .count())
        .as("missing copies")
        .isZero();
  }

  private static Pixels draw(Backend backend, Model model, Framing framing, int size) {
    try (Device device = Fixtures.open(backend)) {
      RenderTarget target = device.renderTarget(size, size);
      new Viewer(device, model).draw(target, framing);
      return target.read();
    }
  }
}
