package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.ComputeInvocation;
import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.command.DispatchCommand;
import io.meshwright.dsl.command.DrawCommand;
import io.meshwright.dsl.command.MeshTasksCommand;
import io.meshwright.dsl.command.MeshTasksCommandNV;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.it.Commands.Fetch;
import io.meshwright.it.Commands.Tally;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.VertexDraw;
import io.meshwright.runtime.Viewport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Dispatches, and the draws that read what they wrote with no barrier asked for. */
class ComputeTest extends OnEachBackend {
  private static final int WIDTH = 8;

  @ComputeShader(workgroup = {2, 3})
  record Ids(IntStorage seen) {
    void main(ComputeInvocation invocation) {
      IVec3 id = invocation.globalId();
      IVec3 count = invocation.workgroupCount();
      seen.getAndAdd(
          id.x() + 4 * (id.y() + 3 * id.z()),
          100 * count.x() + 10 * count.z() + invocation.localIndex());
    }
  }

  @Pipeline(compute = Ids.class)
  interface Named {}

  @Test
  void eachInvocationRunsOnceWithItsIds() {
    int[] expected = IntStream.range(0, 36).map(i -> 230 + i % 2 + 2 * (i / 4 % 3)).toArray();
    NamedPipeline pipeline = NamedPipeline.create(device);
    DeviceIntStorage direct = device.ints(36);
    DeviceIntStorage indirect = device.ints(36);
    DeviceBuffer commands =
        device.storage(
            DispatchCommand.class,
            List.of(new DispatchCommand(1, 0, 1), new DispatchCommand(2, 1, 3)));
    pipeline.dispatch(new Ids(direct), 2, 1, 3);
    pipeline.dispatchIndirect(new Ids(indirect), commands, 0);
    pipeline.dispatchIndirect(new Ids(indirect), commands, DispatchCommand.BYTES);
    assertThat(direct.toArray()).isEqualTo(expected);
    assertThat(indirect.toArray()).isEqualTo(expected);
  }

  /** Reverses 64 numbers through shared memory, and then scales and moves them. */
  @ComputeShader(workgroup = 64)
  record Reverse(IntStorage values, @Specialized int factor, @Push int step, Texture2D bias) {
    void main(ComputeInvocation invocation, @Shared @Length(64) int[] copy) {
      int i = invocation.localIndex();
      copy[i] = values.get(i);
      invocation.barrier();
      values.set(i, factor * copy[63 - i] + step + Math.round(bias.fetch(0, 0, 0).x()));
    }
  }

  @Pipeline(compute = Reverse.class)
  interface Reversed {}

  @Test
  void eachDispatchSeesTheOneBeforeAndATargetThatWasDrawn() {
    RenderTarget target =
        device.renderTarget(1, 1, TargetOptions.DEFAULT.withFormats(TextureFormat.R32F));
    Texture2D bias = target.color(0).asTexture2D(Sampler.NEAREST);
    DeviceIntStorage values = device.ints(IntStream.range(0, 64).toArray());
    ReversedPipeline pipeline = ReversedPipeline.create(device);
    pipeline.dispatch(new Reverse(values, 2, 1, bias), 1, 1, 1);
    device.render(target, Clear.DEFAULT.withColor(1000, 0, 0, 0), pass -> {});
    pipeline.dispatch(new Reverse(values, 3, 5, bias), 1, 1, 1);
    assertThat(values.toArray())
        .isEqualTo(IntStream.range(0, 64).map(i -> 3 * (2 * i + 1) + 1005).toArray());
  }

  @Test
  void aDispatchWritesTheCommandOfTheNext() {
    TalliedPipeline pipeline = TalliedPipeline.create(device);
    DeviceIntStorage command = device.ints(new int[] {0, 2, 1});
    DeviceIntStorage count = device.ints(1);
    pipeline.dispatch(new Tally(command), 7, 1, 1);
    pipeline.dispatchIndirect(new Tally(count), command, 0);
    pipeline.dispatch(new Tally(command), 3, 1, 1);
    pipeline.dispatchIndirect(new Tally(count), command, 0);
    assertThat(count.get(0)).isEqualTo(14 + 20);
  }

  /** Keeps the objects whose bits are set, and writes what each kind of draw needs for them. */
  @ComputeShader(workgroup = WIDTH)
  record Cull(
      int visible,
      IntStorage count,
      Storage<MeshTasksCommandNV> tasks,
      Storage<MeshTasksCommand> grids,
      Storage<DrawCommand> draws,
      IntStorage indices,
      IntStorage indexed) {
    void main(ComputeInvocation invocation) {
      int object = invocation.localIndex();
      int shown = (visible >> object) & 1;
      grids.set(object, new MeshTasksCommand(shown, 1, 1));
      draws.set(object, new DrawCommand(3, shown, 3 * object, 0));
      if (shown == 1) {
        tasks.set(count.getAndAdd(0, 1), new MeshTasksCommandNV(1, object));
        int first = indexed.getAndAdd(0, 3);
        for (int i = 0; i < 3; i++) {
          indices.set(first + i, 3 * object + i);
        }
      }
    }
  }

  @Pipeline(compute = Cull.class)
  interface Culled {}

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record OneADraw(Storage<Colored> vertices) {
    void main(MeshInvocation mesh, Triangles<Colored> out) {
      out.setCounts(3, 1);
      out.vertex(mesh.localIndex(), vertices.get(3 * mesh.drawIndex() + mesh.localIndex()));
      if (mesh.localIndex() == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  /** Returns a triangle for each column. */
  private Storage<Colored> columns() {
    List<Colored> soup = new ArrayList<>();
    for (int x = 0; x < WIDTH; x++) {
      soup.add(new Colored(Shaders.at(x, -40, WIDTH), Pictures.GREEN));
      soup.add(new Colored(Shaders.at(x, 48, WIDTH), Pictures.GREEN));
      soup.add(new Colored(Shaders.at(x + 1, 4, WIDTH), Pictures.GREEN));
    }
    return device.storage(Colored.class, soup);
  }

  @Test
  void theDeviceCullsAndWritesItsOwnCommandsCountsAndIndicesInEachFrame() {
    CulledPipeline culled = CulledPipeline.create(device);
    PaintedPipeline painted = PaintedPipeline.create(device);
    MeshPipeline byDraw = pipeline(null, OneADraw.class, Paint.class);
    FetchedPipeline fetched = FetchedPipeline.create(device);
    Storage<Colored> columns = columns();
    DeviceIntStorage count = device.ints(1);
    var tasks = device.storage(MeshTasksCommandNV.class, WIDTH);
    var grids = device.storage(MeshTasksCommand.class, WIDTH);
    var draws = device.storage(DrawCommand.class, WIDTH);
    DeviceIntStorage indices = device.ints(3 * WIDTH);
    DeviceIntStorage indexed = device.ints(5);

    List<RenderTarget> frames = new ArrayList<>();
    for (int visible : new int[] {0b1011_0101, 0b0100_0010, 0}) {
      RenderTarget target = device.renderTarget(WIDTH, 4);
      frames.add(target);
      count.set(0, 0);
      indexed.setAll(0, new int[] {0, 1, 0, 0, 0});
      culled.dispatch(new Cull(visible, count, tasks, grids, draws, indices, indexed), 1, 1, 1);
      device.render(
          target,
          pass -> {
            pass.setViewports(new Viewport(0, 0, WIDTH, 1));
            VertexDraw vertices = fetched.bind(pass, new Fetch(columns), new Paint());
            vertices.drawIndirect(draws, 0, WIDTH, 16);
            pass.setViewports(new Viewport(0, 1, WIDTH, 1));
            vertices.drawIndexedIndirect(indices, IndexType.UINT32, indexed, 0, 1, 20);
            pass.setViewports(new Viewport(0, 2, WIDTH, 1));
            byDraw
                .bind(pass, null, new OneADraw(columns), new Paint())
                .drawMeshTasksIndirect(grids, 0, WIDTH, 12);
            pass.setViewports(new Viewport(0, 3, WIDTH, 1));
            painted
                .bind(pass, new Soup(columns), new Paint())
                .drawMeshTasksIndirectCountNV(tasks, 0, count, 0, WIDTH, 8);
          });
    }
    assertThat(frames)
        .map(frame -> Pictures.text(frame))
        .containsExactly("G.G.GG.G\n".repeat(4), ".G....G.\n".repeat(4), "........\n".repeat(4));
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Raise(IntStorage command) {
    void main(Points<Nothing> out) {
      command.getAndAdd(0, 1);
      out.setCounts(0, 0);
    }
  }

  @Test
  void aDrawWritesTheCommandOfTheNextInItsPassAndOfALaterDispatch() {
    MeshPipeline raise = pipeline(null, Raise.class, null);
    PaintedPipeline painted = PaintedPipeline.create(device);
    DeviceIntStorage command = device.ints(new int[] {0, 1, 1});
    Soup columns = new Soup(columns());
    RenderTarget target = device.renderTarget(WIDTH, 1);
    device.render(
        target,
        pass -> {
          raise.bind(pass, null, new Raise(command), null).drawMeshTasks(2, 1, 1);
          painted.bind(pass, columns, new Paint()).drawMeshTasksIndirect(command, 0, 1, 12);
          raise.bind(pass, null, new Raise(command), null).drawMeshTasks(1, 1, 1);
          painted.bind(pass, columns, new Paint()).drawMeshTasksIndirectNV(command, 0, 1, 8);
        });
    DeviceIntStorage count = device.ints(1);
    TalliedPipeline.create(device).dispatchIndirect(new Tally(count), command, 0);
    assertThat(Pictures.text(target)).isEqualTo("GGGG....\n");
    assertThat(count.get(0)).isEqualTo(3);
  }
}
