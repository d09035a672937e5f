package io.meshwright.runtime.cpu.stage;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where varyings lie, in 32-bit words. A vertex is {@link #HEADER} words of the rasterizer's own,
 * then the clip position, then the other varyings that are delivered. Members are numbered as in
 * the mesh stage's reflection. Built-in varyings are always delivered, since the rasterizer reads
 * them.
 *
 * <p>The layout also says which built-in inputs of {@link Fragments} are valid: the fragment
 * coordinate, the facing and the point coordinate.
 */
public final class VaryingLayout {
  /** The words that the rasterizer keeps before the clip position of each vertex. */
  public static final int HEADER = 4;

  /** The offset of the first user varying in a vertex. */
  public static final int USER = HEADER + 4;

  /** The offset of a member that is not delivered. */
  public static final int DROPPED = -1;

  private final List<Varying> perVertex;
  private final int[] vertexOffsets;
  private final int[] primitiveOffsets;
  private final List<Varying.Interpolation> userWords = new ArrayList<>();
  private final int primitiveWords;
  private final int positionRow;
  private final List<Varying> perPrimitive;
  private final boolean windowPosition;
  private final boolean facingOrPointCoord;

  private VaryingLayout(
      Reflection mesh,
      Predicate<Varying> delivered,
      Predicate<Varying> deliveredPerPrimitive,
      Set<BuiltIn> builtIns) {
    perVertex = members(mesh.perVertex());
    vertexOffsets = new int[perVertex.size()];
    boolean position = builtIns.contains(BuiltIn.FRAG_COORD);
    for (int i = 0; i < vertexOffsets.length; i++) {
      Varying member = perVertex.get(i);
      if (member.role() == Varying.Role.POSITION) {
        vertexOffsets[i] = HEADER;
        position |= delivered.test(member);
      } else if (member.role() != Varying.Role.USER || delivered.test(member)) {
        vertexOffsets[i] = USER + userWords.size();
        userWords.addAll(Collections.nCopies(member.components(), member.interpolation()));
      } else {
        vertexOffsets[i] = DROPPED;
      }
    }
    windowPosition = position;
    facingOrPointCoord =
        builtIns.contains(BuiltIn.FRONT_FACING) || builtIns.contains(BuiltIn.POINT_COORD);
    perPrimitive = members(mesh.perPrimitive());
    primitiveOffsets = new int[perPrimitive.size()];
    int words = 0;
    for (int i = 0; i < primitiveOffsets.length; i++) {
      Varying member = perPrimitive.get(i);
      boolean kept = member.role() != Varying.Role.USER || deliveredPerPrimitive.test(member);
      primitiveOffsets[i] = kept ? words : DROPPED;
      words += kept ? member.components() : 0;
    }
    primitiveWords = words;
    MeshShape shape = mesh.mesh();
    positionRow = (shape == null ? Vertices.CAPACITY : shape.maxVertices()) + Fragments.SPARE;
  }

  /**
   * Returns a layout that delivers everything that the mesh stage writes, and all built-in inputs.
   */
  public static VaryingLayout all(Reflection mesh) {
    return new VaryingLayout(mesh, member -> true, member -> true, EnumSet.allOf(BuiltIn.class));
  }

  /** Returns a layout that delivers only what {@code fragment} reads, if there is one. */
  public static VaryingLayout readBy(Reflection mesh, @Nullable Shader fragment) {
    if (fragment == null) {
      return new VaryingLayout(mesh, member -> false, member -> false, Set.of());
    }
    Set<Varying> perVertex = new HashSet<>();
    Set<Varying> perPrimitive = new HashSet<>();
    for (Memory memory : fragment.memories()) {
      if (memory.space() == Space.VERTEX_INPUT) {
        perVertex.add(members(mesh.perVertex()).get(memory.index()));
      } else if (memory.space() == Space.PRIMITIVE_INPUT) {
        perPrimitive.add(members(mesh.perPrimitive()).get(memory.index()));
      }
    }
    Set<BuiltIn> builtIns = EnumSet.noneOf(BuiltIn.class);
    Stmt.walk(
        fragment.body(),
        stmt -> {
          if (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Input input) {
            builtIns.add(input.builtIn());
          }
        });
    return new VaryingLayout(mesh, perVertex::contains, perPrimitive::contains, builtIns);
  }

  private static List<Varying> members(@Nullable Varyings varyings) {
    return varyings == null ? List.of() : varyings.members();
  }

  /** Returns a per-vertex member. */
  public Varying vertexMember(int member) {
    return perVertex.get(member);
  }

  /** Returns where a member starts in a vertex, or {@link #DROPPED}. */
  public int vertexOffset(int member) {
    return vertexOffsets[member];
  }

  /** Returns where a member starts among the values of a primitive, or {@link #DROPPED}. */
  public int primitiveOffset(int member) {
    return primitiveOffsets[member];
  }

  /** Returns where the members of a built-in role lie, in a vertex or a primitive's values. */
  public int[] offsets(Varying.Role role) {
    List<Varying> members = role.isPerVertex() ? perVertex : perPrimitive;
    int[] offsets = role.isPerVertex() ? vertexOffsets : primitiveOffsets;
    return IntStream.range(0, offsets.length)
        .filter(i -> members.get(i).role() == role)
        .map(i -> offsets[i])
        .toArray();
  }

  /** Returns whether fragments need their facing or their place within a point. */
  public boolean needsFacingOrPointCoord() {
    return facingOrPointCoord;
  }

  /** Returns the size of a vertex. */
  public int vertexWords() {
    return USER + userWords.size();
  }

  /** Returns the size of the values of a primitive. */
  public int primitiveWords() {
    return primitiveWords;
  }

  /** Returns how the word at {@code offset}, from {@link #USER} on, is interpolated. */
  public Varying.Interpolation interpolation(int offset) {
    return userWords.get(offset - USER);
  }

  /** Returns whether fragments need their window position. */
  public boolean needsPosition() {
    return windowPosition;
  }

  /** Returns the offsets of the words, from {@link #USER} on, that are interpolated in one way. */
  public int[] offsets(Varying.Interpolation kind) {
    return IntStream.range(USER, vertexWords())
        .filter(offset -> interpolation(offset) == kind)
        .toArray();
  }

  /** Returns the length of a row of {@link MeshWriter#positions}. */
  public int positionRow() {
    return positionRow;
  }
}
