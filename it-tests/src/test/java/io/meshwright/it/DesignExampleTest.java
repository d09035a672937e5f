package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A culling task shader, a meshlet mesh shader and a lit fragment shader, on a grid of patches. */
class DesignExampleTest {
  record Vertex(Vec3 position, Vec3 normal) {}

  record Meshlet(
      Vec4 bounds, int firstVertex, int vertexCount, int firstTriangle, int triangleCount) {}

  record Frustum(Vec4 plane) {
    boolean sees(Vec4 sphere) {
      return plane.xyz().dot(sphere.xyz()) + plane.w() > -sphere.w();
    }
  }

  record Varyings(@Position Vec4 position, Vec3 normal) {}

  static final class Visible {
    final int[] meshlets = new int[32];
  }

  @TaskShader(workgroup = 32)
  record Cull(Storage<Meshlet> meshlets, Frustum frustum) {
    void main(TaskInvocation task, @Payload Visible visible, @Shared AtomicInteger count) {
      int id = task.globalId().x();
      if (id < meshlets.length() && frustum.sees(meshlets.get(id).bounds())) {
        visible.meshlets[count.getAndIncrement()] = id;
      }
      task.barrier();
      task.emitMeshTasks(count.get(), 1, 1);
    }
  }

  @MeshShader(workgroup = 64, maxVertices = 64, maxPrimitives = 124)
  record Expand(
      Storage<Meshlet> meshlets, Storage<Vertex> vertices, IntStorage indices, Mat4 camera) {
    void main(MeshInvocation mesh, @Payload Visible visible, Triangles<Varyings> out) {
      Meshlet m = meshlets.get(visible.meshlets[mesh.workgroupId().x()]);
      out.setCounts(m.vertexCount(), m.triangleCount());
      int i = mesh.localIndex();
      if (i < m.vertexCount()) {
        Vertex v = vertices.get(indices.get(m.firstVertex() + i));
        out.vertex(i, new Varyings(camera.mul(new Vec4(v.position(), 1)), v.normal()));
      }
      for (int t = i; t < m.triangleCount(); t += 64) {
        int packed = indices.get(m.firstTriangle() + t);
        out.triangle(t, packed & 255, (packed >> 8) & 255, packed >>> 16);
      }
    }
  }

  @FragmentShader
  record Shade(Vec3 light) {
    Vec4 main(Varyings in) {
      float lit = Math.max(in.normal().normalize().dot(light), 0.1f);
      return new Vec4(lit, lit, lit, 1);
    }
  }

  @Pipeline(task = Cull.class, mesh = Expand.class, fragment = Shade.class)
  interface Scene {}

  private static final int SIZE = 192;
  private static final int PATCHES = 12;
  private static final int QUADS = 7;
  private static final int SIDE = PATCHES * QUADS + 1;
  private static final Vec3 LIGHT = new Vec3(-0.48f, 0.6f, 0.64f);
  private static final Frustum ALL = new Frustum(new Vec4(0, 0, 0, 1));
  private static final Mat4 FROM_THE_FRONT = Mat4.orthographic(-1.25f, 1.25f, -1.25f, 1.25f, -2, 2);

  /** Returns a unit sphere as a grid of longitudes and latitudes. */
  private static List<Vertex> sphere() {
    List<Vertex> vertices = new ArrayList<>();
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      double longitude = 2 * Math.PI * (i % SIDE) / (SIDE - 1);
      double latitude = Math.PI * row / (SIDE - 1) - Math.PI / 2;
      Vec3 point =
          new Vec3(
              (float) (Math.cos(latitude) * Math.sin(longitude)),
              (float) Math.sin(latitude),
              (float) (Math.cos(latitude) * Math.cos(longitude)));
      vertices.add(new Vertex(point, point));
    }
    return vertices;
  }

  private static Meshlet patch(int patch, List<Vertex> vertices, List<Integer> indices) {
    int corner = patch / PATCHES * QUADS * SIDE + patch % PATCHES * QUADS;
    int firstVertex = indices.size();
    for (int i = 0; i < 64; i++) {
      indices.add(corner + i / 8 * SIDE + i % 8);
    }
    for (int quad = 0; quad < QUADS * QUADS; quad++) {
      int a = quad / QUADS * 8 + quad % QUADS;
      indices.add(a | ((a + 1) << 8) | ((a + 9) << 16));
      indices.add(a | ((a + 9) << 8) | ((a + 8) << 16));
    }
    Vec4 bounds = new Vec4(vertices.get(corner + 4 * SIDE + 4).position(), 0.4f);
    return new Meshlet(bounds, firstVertex, 64, firstVertex + 64, 2 * QUADS * QUADS);
  }

  static Pixels render(Device device, Mat4 camera, Frustum frustum) {
    List<Vertex> vertexList = sphere();
    List<Integer> indexList = new ArrayList<>();
    List<Meshlet> meshletList = new ArrayList<>();
    for (int patch = 0; patch < PATCHES * PATCHES; patch++) {
      meshletList.add(patch(patch, vertexList, indexList));
    }
    var meshlets = device.storage(Meshlet.class, meshletList);
    var vertices = device.storage(Vertex.class, vertexList);
    var indices = device.ints(indexList.stream().mapToInt(i -> i).toArray());
    RenderTarget target = device.renderTarget(SIZE, SIZE);
    ScenePipeline scene = ScenePipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));
    device.render(
        target,
        pass ->
            scene
                .bind(
                    pass,
                    new Cull(meshlets, frustum),
                    new Expand(meshlets, vertices, indices, camera),
                    new Shade(LIGHT))
                .drawMeshTasks((meshletList.size() + 31) / 32, 1, 1));
    return target.read();
  }

  private static Pixels render(Backend backend, String vulkanDevice, Mat4 camera, Frustum frustum) {
    try (Device device = Devices.open(backend, vulkanDevice, DeviceOptions.DEFAULT)) {
      return render(device, camera, frustum);
    }
  }

  @ParameterizedTest
  @MethodSource("io.meshwright.it.Devices#backends")
  void theSphereIsLitAsItsEquationSays(Backend backend, String vulkanDevice) {
    Pixels pixels = render(backend, vulkanDevice, FROM_THE_FRONT, ALL);

    List<String> wrong = new ArrayList<>();
    for (int row = 0; row < SIZE; row++) {
      for (int column = 0; column < SIZE; column++) {
        double x = 2.5 * (column + 0.5) / SIZE - 1.25;
        double y = 1.25 - 2.5 * (row + 0.5) / SIZE;
        double radius = Math.hypot(x, y);
        double z = Math.sqrt(1 - radius * radius);
        double lit = Math.max(x * LIGHT.x() + y * LIGHT.y() + z * LIGHT.z(), 0.1);
        int expected = radius > 1 ? 0 : Pictures.argb(lit, lit, lit, 1);
        // At the rim, flat facets stand for the sphere too poorly.
        boolean onTheRim = radius > 0.98 && radius < 1.001;
        if (!onTheRim && Pictures.distance(pixels.argb(column, row), expected) > 2) {
          wrong.add(column + "," + row);
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("io.meshwright.it.Devices#backends")
  void theTaskStageDropsMeshletsBehindThePlane(Backend backend, String vulkanDevice) {
    Pixels pixels =
        render(backend, vulkanDevice, FROM_THE_FRONT, new Frustum(new Vec4(1, 0, 0, -0.4f)));

    assertThat(pixels.argb(SIZE / 4, SIZE / 2)).isZero();
    assertThat(pixels.argb(3 * SIZE / 4, SIZE / 2)).isNotZero();
  }

  @ParameterizedTest
  @CsvSource({"CPU, 0", "VULKAN, 36", "VULKAN_EMULATED, 36"})
  void aPerspectiveViewAgreesWithTheReference(Backend backend, int allowed) {
    Mat4 camera =
        Mat4.perspective(1, 1, 0.8f, 10)
            .mul(Mat4.lookAt(new Vec3(1, 0.9f, 1.1f), new Vec3(0.3f, 0, 0), Vec3.UNIT_Y));
    Frustum frustum = new Frustum(new Vec4(0.6f, -0.8f, 0, 0));

    int[] actual = render(backend, null, camera, frustum).toArray();
    int[] expected = render(Backend.REFERENCE, null, camera, frustum).toArray();

    assertThat(Arrays.stream(expected).filter(argb -> argb != 0).count()).isGreaterThan(10_000);
    // CPU shares its rasterizer with the reference; Vulkan may differ in one pixel of a thousand.
    assertThat(
            IntStream.range(0, expected.length)
                .filter(i -> Pictures.distance(actual[i], expected[i]) > 2)
                .count())
        .isLessThanOrEqualTo(allowed);
  }
}
