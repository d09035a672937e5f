package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.Vertices;
import io.meshwright.runtime.driver.Assembly;
import io.meshwright.runtime.driver.CommandKind;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a vertex shader. The primitives of a command, one instance after another, are cut into
 * pieces. A worker assembles a piece, shades its vertices, most of them once, and has a mesh.
 */
final class VertexGeometry implements Geometry {
  private static final int PIECES_PER_ROUND = 512;
  private static final int[] NO_INDICES = {};

  /** A place among the primitives of a command. */
  private static final class Cursor {
    final Assembly assembly;
    int command;
    int instance;

    Cursor(Topology topology) {
      assembly = new Assembly(topology, 0);
    }
  }

  /** What one worker keeps. */
  private static final class Scratch {
    final Vertices vertices = new Vertices();
    final int[] primitive = new int[6];
  }

  private final boolean restarts;
  private final MeshShape shape;
  private final int[] cornerSlots;
  private final Crew<MeshKernel> crew;
  private final @Nullable Scratch[] scratches;
  private final Cursor next;
  private final Cursor[] pieces = new Cursor[PIECES_PER_ROUND];
  private final IntUnaryOperator shortIndices = this::shortIndex;
  private final IntUnaryOperator intIndices = this::intIndex;

  private @Nullable Commands commands;
  private int[] indexWords = NO_INDICES;
  private IndexType indexType = IndexType.UINT32;

  VertexGeometry(int workers, Program program, RenderState state) {
    restarts = state.primitiveRestart();
    next = new Cursor(state.topology());
    Arrays.setAll(pieces, i -> new Cursor(state.topology()));
    cornerSlots = IntStream.range(0, next.assembly.corners()).map(next.assembly::slotOf).toArray();
    OutputMode mode =
        switch (cornerSlots.length) {
          case 1 -> OutputMode.POINTS;
          case 2 -> OutputMode.LINES;
          default -> OutputMode.TRIANGLES;
        };
    shape = new MeshShape(mode, Vertices.CAPACITY, Vertices.CAPACITY / cornerSlots.length);
    crew = new Crew<>(program.mesh(), workers);
    scratches = new Scratch[workers];
  }

  /** Returns the shape of the meshes. */
  MeshShape shape() {
    return shape;
  }

  @Override
  public void start(CpuPass pass, int view) {
    commands = pass.commands();
    if (isIndexed()) {
      indexWords = pass.indices().words();
      indexType = pass.indexType();
    }
    crew.start(pass.mesh(), view);
    moveTo(0);
  }

  @Override
  public long nextRound() {
    int count = 0;
    while (count < pieces.length && next.command < requireNonNull(commands).count()) {
      Cursor piece = pieces[count++];
      piece.command = next.command;
      piece.instance = next.instance;
      piece.assembly.moveTo(next.assembly);
      int left = shape.maxPrimitives();
      do {
        left -= next.assembly.skip(left);
      } while (left > 0 && nextInstance(next));
      if (left > 0) {
        moveTo(next.command + 1);
      }
    }
    return count == 0 ? END : count;
  }

  /** Moves to the start of the first command, from this one on, that has any primitive. */
  private void moveTo(int command) {
    for (next.command = command; next.command < requireNonNull(commands).count(); next.command++) {
      next.instance = -1;
      if (nextInstance(next) && next.assembly.hasNext()) {
        return;
      }
    }
  }

  private boolean nextInstance(Cursor cursor) {
    if (cursor.instance + 1 == word(cursor, 1)) {
      return false;
    }
    cursor.instance++;
    boolean narrow = indexType == IndexType.UINT16;
    IntUnaryOperator indices = narrow ? shortIndices : intIndices;
    if (restarts && isIndexed()) {
      cursor.assembly.start(indices, word(cursor, 0), narrow ? 0xFFFF : -1);
    } else {
      cursor.assembly.start(isIndexed() ? indices : IntUnaryOperator.identity(), word(cursor, 0));
    }
    cursor.assembly.shiftBy(word(cursor, 2));
    return true;
  }

  @Override
  public void write(int worker, long mesh, MeshWriter out) {
    Scratch scratch = scratches[worker];
    if (scratch == null) {
      scratch = new Scratch();
      scratches[worker] = scratch;
    }
    Cursor piece = pieces[(int) mesh];
    int vertexOffset = isIndexed() ? word(piece, 3) : 0;
    int firstInstance = word(piece, isIndexed() ? 4 : 3);
    Vertices vertices = scratch.vertices;
    vertices.clear();
    int[] indices = out.indices();
    int count = 0;
    while (count < shape.maxPrimitives()) {
      if (piece.assembly.next(scratch.primitive)) {
        for (int corner = 0; corner < cornerSlots.length; corner++) {
          indices[3 * count + corner] =
              vertices.add(
                  scratch.primitive[cornerSlots[corner]] + vertexOffset,
                  firstInstance + piece.instance);
        }
        count++;
      } else if (!nextInstance(piece)) {
        break;
      }
    }
    out.setCounts(vertices.count(), count);
    Crew.Member<MeshKernel> member = crew.of(worker);
    member.group.setDraw(piece.command, 0);
    member.kernel.run(member.group, vertices, out);
  }

  private boolean isIndexed() {
    return requireNonNull(commands).kind() == CommandKind.INDEXED;
  }

  private int word(Cursor cursor, int member) {
    return requireNonNull(commands).word(cursor.command, member);
  }

  private int shortIndex(int position) {
    return indexWords[position >> 1] >>> ((position & 1) * Short.SIZE) & 0xFFFF;
  }

  private int intIndex(int position) {
    return indexWords[position];
  }

  @Override
  public void finish() {
    commands = null;
    indexWords = NO_INDICES;
    crew.finish();
  }
}
