package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.dsl.Depth;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.cpu.texture.CpuTexture;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TextureShape;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs fragment kernels without a rasterizer, on quads that lie side by side from (0, 0). */
@SuppressWarnings({"ArrayRecordComponent", "UnusedMethod", "UnusedVariable"}) // found by reflection
class FragmentTest {
  private static final Stages.Code MESH = Stages.Code.of(Stages.bare(Stage.MESH, 1), List.of());

  private record Bindings(List<CpuBuffer> buffers, BoundTexture[]... textures)
      implements StageBindings {
    @Override
    public Object shader() {
      return "";
    }

    @Override
    public ByteBuffer uniforms() {
      return ByteBuffer.allocate(0);
    }

    @Override
    public ByteBuffer push() {
      return ByteBuffer.allocate(0);
    }

    @Override
    public DriverBuffer storage(int index) {
      return buffers.get(index);
    }

    @Override
    public BoundTexture texture(int index, int element) {
      return textures[index][element];
    }
  }

  private static int x(int fragment) {
    return fragment / 4 * 2 + fragment % 2;
  }

  private static int y(int fragment) {
    return fragment / 2 % 2;
  }

  private static Fragments quads(int count) {
    Fragments fragments = new Fragments(VaryingLayout.all(MESH.reflection()));
    fragments.setCount(4 * count);
    for (int i = 0; i < 4 * count; i++) {
      fragments.setPosition(i, x(i) + 0.5f, y(i) + 0.5f, 0.25f, 2);
      fragments.setKind(i, true, false);
    }
    return fragments;
  }

  private static Program link(Class<?> shader) {
    return new KernelLinker().link(null, MESH, Stages.Code.compile(shader));
  }

  private static FragmentKernel kernel(Program program, Bindings bindings) {
    FragmentKernel kernel = program.fragment().get();
    kernel.bind(bindings);
    return kernel;
  }

  private static float[] color(Fragments fragments, int i, int attachment) {
    float[] color = new float[4];
    for (int channel = 0; channel < 4; channel++) {
      color[channel] = fragments.color(i, attachment, channel);
    }
    return color;
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 2400})
  void quadsRunInLockstep(int budget) {
    for (int seed = budget; seed < budget + 40; seed++) {
      int quads = seed % 8 == 0 ? Fragments.CAPACITY / 4 : 1 + seed % 3;
      Ir ir = RandomProgram.ofFragments(seed).ir;
      Reflection reflection = Stages.bare(Stage.FRAGMENT, 1, DataType.Scalar.INT);
      Program program =
          new KernelLinker(budget).link(null, MESH, Stages.Code.of(reflection, ir.body));
      CpuBuffer buffer = new CpuBuffer(16 * quads);
      FragmentKernel kernel = kernel(program, new Bindings(List.of(buffer)));
      // An earlier batch of another size must leave nothing behind.
      for (int count : new int[] {2, quads}) {
        Fragments fragments = quads(count);
        for (int i = 0; i < 4 * count; i++) {
          fragments.setPosition(i, count == quads ? i : -1 - i, 0, 0, 1);
        }
        kernel.run(fragments);
      }
      assertThat(buffer.words())
          .as("seed %s", seed)
          .isEqualTo(Lockstep.run(ir.body, 4, 4 * quads, 1));
    }
  }

  record Outputs(Vec4 coord, @Depth float depth, Vec4 kind) {}

  @FragmentShader
  record BuiltIns() {
    Outputs main(FragmentInvocation self) {
      Vec4 coord = self.coord();
      if (coord.x() > 3) {
        self.discard();
      }
      Vec2 point = self.pointCoord();
      return new Outputs(
          coord, coord.x() / 8, new Vec4(point.x(), point.y(), self.frontFacing() ? 1 : 0, 7));
    }
  }

  @Test
  void builtInsGoInAndColoursDepthsAndDiscardsComeOut() {
    Fragments fragments = quads(2);
    for (int i = 0; i < 8; i++) {
      fragments.setKind(i, i < 3, false);
      fragments.setPointCoord(i, i / 8f, i / 16f);
    }
    Program program = link(BuiltIns.class);
    kernel(program, new Bindings(List.of())).run(fragments);
    assertThat(program.quads()).isFalse();
    for (int i = 0; i < 8; i++) {
      assertThat(color(fragments, i, 0)).containsExactly(x(i) + 0.5f, y(i) + 0.5f, 0.25f, 2);
      assertThat(color(fragments, i, 1)).containsExactly(i / 8f, i / 16f, i < 3 ? 1 : 0, 7);
      assertThat(fragments.depth(i)).isEqualTo((x(i) + 0.5f) / 8);
      assertThat(fragments.isDiscarded(i)).isEqualTo(x(i) == 3);
    }
  }

  @FragmentShader
  record Counting(IntStorage marks, IntStorage counters) {
    Vec4 main(FragmentInvocation self) {
      Vec4 at = self.coord();
      marks.set((int) at.x() + 2 * (int) at.y(), 1);
      counters.getAndAdd(0, 1);
      int seen;
      do {
        seen = counters.get(1);
      } while (counters.compareAndExchange(1, seen, 2 * seen) != seen);
      return new Vec4(self.ddx(at.x() * at.y()), self.ddy(at.x() * at.y()), 0, 0);
    }
  }

  @Test
  void helpersGiveDerivativesAndChangeNoStorage() {
    Fragments fragments = quads(1);
    fragments.setKind(1, true, true);
    fragments.setKind(2, true, true);
    CpuBuffer marks = new CpuBuffer(16);
    CpuBuffer counters = Stages.buffer(0, 5);
    Program program = link(Counting.class);
    kernel(program, new Bindings(List.of(marks, counters))).run(fragments);
    assertThat(program.quads()).isTrue();
    assertThat(marks.words()).containsExactly(1, 0, 0, 1);
    assertThat(counters.words()).containsExactly(2, 20);
    assertThat(color(fragments, 0, 0)).containsExactly(0.5f, 0.5f, 0, 0);
    assertThat(color(fragments, 3, 0)).containsExactly(1.5f, 1.5f, 0, 0);
  }

  /** Returns a texture of five levels whose texels hold their x, y, layer + tag, and level. */
  private static BoundTexture telling(TextureKind kind, int height, int layers, int tag) {
    TextureShape shape = new TextureShape(kind, TextureFormat.RGBA32F, 16, height, layers, 5);
    List<ByteBuffer> levels = new ArrayList<>();
    for (int level = 0; level < 5; level++) {
      int columns = 16 >> level;
      int rows = Math.max(height >> level, 1);
      ByteBuffer bytes =
          ByteBuffer.allocate(16 * columns * rows * layers).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; bytes.hasRemaining(); i++) {
        int row = i / columns;
        int layer = row / rows;
        bytes.putFloat(i % columns).putFloat(row % rows).putFloat(layer + tag).putFloat(level);
      }
      levels.add(bytes.flip());
    }
    return new BoundTexture(CpuTexture.of(shape, levels), shape, Sampler.NEAREST);
  }

  record Samples(Vec4 implicit, Vec4 lod, Vec4 gradient, Vec4 fetched, Vec4 sizes) {}

  @FragmentShader
  record Flat(Texture2D unused, @Length(2) Texture2D[] pair) {
    Samples main(FragmentInvocation self) {
      Vec4 at = self.coord();
      int quad = (int) at.x() / 2;
      Texture2D texture = pair[quad];
      Vec2 uv = new Vec2(0.8f, 0.3f);
      return new Samples(
          texture.sample(new Vec2(at.x() / 8, at.y() * (quad + 1) / 4)),
          texture.sampleLod(uv, 1),
          texture.sampleGrad(uv, new Vec2(0, 0.5f), new Vec2(0.125f, 0)),
          texture.fetch(5, 3, 1),
          new Vec4(texture.width(1), texture.height(2), texture.levels(), 0));
    }
  }

  private static Bindings flatTextures() {
    return new Bindings(
        List.of(),
        new BoundTexture[] {telling(TextureKind.FLAT, 8, 1, 99)},
        new BoundTexture[] {
          telling(TextureKind.FLAT, 8, 1, 10), telling(TextureKind.FLAT, 8, 1, 20)
        });
  }

  @Test
  void flatTexturesAreReadInEveryMode() {
    Fragments fragments = quads(2);
    kernel(link(Flat.class), flatTextures()).run(fragments);
    // A pixel spans 2 by 2 texels in the first quad, and 2 by 4 in the second.
    assertThat(color(fragments, 3, 0)).containsExactly(1, 1, 10, 1);
    assertThat(color(fragments, 7, 0)).containsExactly(1, 1, 20, 2);
    for (int i = 0; i < 8; i++) {
      int tag = i < 4 ? 10 : 20;
      assertThat(color(fragments, i, 1)).containsExactly(6, 1, tag, 1);
      assertThat(color(fragments, i, 2)).containsExactly(3, 0, tag, 2);
      assertThat(color(fragments, i, 3)).containsExactly(5, 3, tag, 1);
      assertThat(color(fragments, i, 4)).containsExactly(8, 2, 5, 0);
    }
  }

  @FragmentShader
  record Layered(Texture2DArray texture) {
    Samples main(FragmentInvocation self) {
      Vec4 at = self.coord();
      Vec2 uv = new Vec2(0.8f, 0.3f);
      return new Samples(
          texture.sample(new Vec2(at.x() / 8, at.y() / 4), 2 * (int) at.x()),
          texture.sampleLod(uv, 2, 1),
          texture.sampleGrad(uv, 1, new Vec2(0, 0.5f), new Vec2(0.125f, 0)),
          texture.fetch(5, 3, 2, 1),
          new Vec4(texture.layers(), 0, 0, 0));
    }
  }

  @Test
  void arrayTexturesAreReadInEveryMode() {
    Fragments fragments = quads(1);
    BoundTexture[] bound = {telling(TextureKind.ARRAY, 8, 3, 0)};
    kernel(link(Layered.class), new Bindings(List.of(), bound)).run(fragments);
    assertThat(color(fragments, 3, 0)).containsExactly(1, 1, 2, 1);
    assertThat(color(fragments, 3, 1)).containsExactly(6, 1, 2, 1);
    assertThat(color(fragments, 3, 2)).containsExactly(3, 0, 1, 2);
    assertThat(color(fragments, 3, 3)).containsExactly(5, 3, 2, 1);
    assertThat(color(fragments, 3, 4)).containsExactly(3, 0, 0, 0);
  }

  record CubeSamples(Vec4 implicit, Vec4 lod, Vec4 gradient) {}

  @FragmentShader
  record Cube(TextureCube texture) {
    CubeSamples main(FragmentInvocation self) {
      Vec4 at = self.coord();
      Vec3 ahead = new Vec3(0.6f, 0.4f, 1);
      return new CubeSamples(
          texture.sample(new Vec3(1, -at.y() / 8, -at.x() / 2)),
          texture.sampleLod(ahead, 1),
          texture.sampleGrad(ahead, new Vec3(0.125f, 0, 0), new Vec3(0, 0.5f, 0)));
    }
  }

  @Test
  void cubesAreReadInEveryMode() {
    Fragments fragments = quads(1);
    BoundTexture[] bound = {telling(TextureKind.CUBE, 16, 6, 0)};
    kernel(link(Cube.class), new Bindings(List.of(), bound)).run(fragments);
    // On the face +x, s grows with -z: here by a quarter for each pixel, from 0.625.
    assertThat(color(fragments, 3, 0)).containsExactly(3, 2, 0, 2);
    assertThat(color(fragments, 3, 1)).containsExactly(6, 2, 4, 1);
    assertThat(color(fragments, 3, 2)).containsExactly(3, 1, 4, 2);
  }

  @Test
  void shadingAllocatesNothing() {
    Fragments fragments = quads(2);
    FragmentKernel kernel = kernel(link(Flat.class), flatTextures());
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 20; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      kernel.run(fragments);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
