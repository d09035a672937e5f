package io.meshwright.compiler.analysis;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds which storages a shader's code writes, whether it discards, and which device features it
 * needs.
 */
public final class Usage {
  private Usage() {}

  /** Returns {@code shader} with these in its reflection. */
  public static Shader record(Shader shader) {
    Reflection reflection = shader.reflection();
    Set<Integer> written =
        shader.written().stream()
            .filter(memory -> memory.space() == Space.STORAGE)
            .map(Memory::index)
            .collect(Collectors.toSet());
    List<StorageBinding> storages = new ArrayList<>();
    for (StorageBinding storage : reflection.resources().storages()) {
      storages.add(storage.withWritten(written.contains(storages.size())));
    }
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (!reflection.stage().hasWorkgroups() && !written.isEmpty()) {
      features.add(
          reflection.stage() == Stage.FRAGMENT ? Feature.FRAGMENT_STORES : Feature.VERTEX_STORES);
    }
    for (Memory memory : shader.memories()) {
      addFor(memory.type(), memory.space(), features);
      if (memory.space() == Space.STORAGE
          && storages.get(memory.index()).layout() == Layout.SCALAR) {
        features.add(Feature.SCALAR_LAYOUT);
      }
      Varying input = reflection.stage() == Stage.FRAGMENT ? shader.varying(memory) : null;
      if (input != null) {
        features.addAll(needed(input.role(), true));
      }
    }
    Stream.of(reflection.perVertex(), reflection.perPrimitive())
        .filter(varyings -> varyings != null && reflection.stage() != Stage.FRAGMENT)
        .flatMap(varyings -> varyings.members().stream())
        .forEach(output -> features.addAll(needed(output.role(), false)));
    if (reflection.payload() != null) {
      addFor(reflection.payload(), Space.PAYLOAD, features);
    }
    Stmt.walk(
        shader.body(),
        stmt -> {
          stmt.operands().forEach(operand -> addFor(operand.type(), features));
          if (stmt instanceof Stmt.Let let) {
            addFor(let.target().type(), features);
            features.addAll(needed(let.expr()));
          } else if (stmt instanceof Stmt.Sample sample) {
            features.addAll(needed(sample.texture()));
          }
        });
    FragmentOutputs declared = reflection.fragment();
    FragmentOutputs outputs =
        declared == null
            ? null
            : new FragmentOutputs(
                declared.colors(),
                declared.depth(),
                Flow.contains(shader.body(), Stmt.Discard.class::isInstance));
    return new Shader(
        reflection.with(reflection.resources().withStorages(storages), outputs, features),
        shader.tables(),
        shader.body());
  }

  private static void addFor(ValueType type, Set<Feature> features) {
    if (type == ValueType.LONG || type == ValueType.DOUBLE) {
      features.add(type == ValueType.LONG ? Feature.INT64 : Feature.FLOAT64);
    }
  }

  private static void addFor(DataType type, Space space, Set<Feature> features) {
    if (!(type instanceof Scalar scalar)) {
      IntStream.range(0, type instanceof DataType.Array ? 1 : type.childCount())
          .forEach(i -> addFor(type.child(i), space, features));
    } else if (scalar.bytes() == 1) {
      features.add(
          space == Space.UNIFORM
              ? Feature.UNIFORM_8BIT
              : space == Space.PUSH ? Feature.PUSH_8BIT : Feature.STORAGE_8BIT);
    } else if (scalar.bytes() == 2) {
      features.add(
          space == Space.UNIFORM
              ? Feature.UNIFORM_16BIT
              : space == Space.PUSH ? Feature.PUSH_16BIT : Feature.STORAGE_16BIT);
    } else {
      addFor(ValueType.of(scalar), features);
    }
  }

  private static List<Feature> needed(Varying.Role role, boolean read) {
    return switch (role) {
      case POINT_SIZE -> List.of(Feature.LARGE_POINTS);
      case CLIP_DISTANCE -> List.of(Feature.CLIP_DISTANCE);
      case CULL_DISTANCE -> List.of(Feature.CULL_DISTANCE);
      case PRIMITIVE_ID -> read ? List.of(Feature.GEOMETRY_SHADER) : List.of();
      case LAYER -> List.of(read ? Feature.GEOMETRY_SHADER : Feature.OUTPUT_LAYER);
      case VIEWPORT_INDEX, VIEWPORT_MASK ->
          List.of(Feature.MULTI_VIEWPORT, Feature.OUTPUT_VIEWPORT);
      case USER, POSITION, CULL_PRIMITIVE -> List.of();
    };
  }

  private static List<Feature> needed(Place texture) {
    return texture.path().get(0) instanceof Value.Const
        ? List.of()
        : List.of(Feature.TEXTURE_INDEXING, Feature.DIVERGENT_TEXTURE_INDEXING);
  }

  private static List<Feature> needed(Expr expr) {
    if (expr instanceof Expr.TextureSize size) {
      return needed(size.texture());
    } else if (expr instanceof Expr.Subgroup subgroup) {
      return List.of(
          Feature.SUBGROUP_BASIC,
          switch (subgroup.op()) {
            case ELECT -> Feature.SUBGROUP_BASIC;
            case ALL, ANY -> Feature.SUBGROUP_VOTE;
            case BALLOT, BROADCAST, BROADCAST_FIRST -> Feature.SUBGROUP_BALLOT;
            case SHUFFLE -> Feature.SUBGROUP_SHUFFLE;
            case REDUCE, INCLUSIVE_SCAN, EXCLUSIVE_SCAN -> Feature.SUBGROUP_ARITHMETIC;
          });
    }
    return !(expr instanceof Expr.Input input)
        ? List.of()
        : switch (input.builtIn()) {
          case VIEW_INDEX -> List.of(Feature.MULTIVIEW);
          case DRAW_INDEX -> List.of(Feature.DRAW_INDEX);
          case SUBGROUP_SIZE, SUBGROUP_LANE, SUBGROUP_INDEX, SUBGROUP_COUNT ->
              List.of(Feature.SUBGROUP_BASIC);
          default -> List.of();
        };
  }
}
