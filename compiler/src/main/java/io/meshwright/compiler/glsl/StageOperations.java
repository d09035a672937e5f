package io.meshwright.compiler.glsl;

import static io.meshwright.compiler.glsl.Operations.call;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the operations that GLSL has for a stage: built-ins, atomics, subgroups and textures. */
final class StageOperations {
  private static final String FIRST_LANE = "if (gl_LocalInvocationIndex == 0u) ";

  private final Globals globals;
  private final Function<Value, String> operand;

  /** Takes what writes an operand as an argument of a call. */
  StageOperations(Globals globals, Function<Value, String> operand) {
    this.globals = globals;
    this.operand = operand;
  }

  private List<String> texts(List<Value> values) {
    return values.stream().map(operand).toList();
  }

  String input(Expr.Input input) {
    String component = "." + "xyzw".charAt(input.component());
    String name =
        switch (input.builtIn()) {
          case LOCAL_INDEX -> "gl_LocalInvocationIndex";
          case LOCAL_ID -> "gl_LocalInvocationID" + component;
          case WORKGROUP_ID -> "gl_WorkGroupID" + component;
          case WORKGROUP_COUNT -> "gl_NumWorkGroups" + component;
          case DRAW_INDEX -> "gl_DrawID";
          case VIEW_INDEX -> globals.stage().viewIndex(input.component());
          case VERTEX_INDEX -> "gl_VertexIndex";
          case INSTANCE_INDEX -> "gl_InstanceIndex";
          case SUBGROUP_SIZE -> "gl_SubgroupSize";
          case SUBGROUP_LANE -> "gl_SubgroupInvocationID";
          case SUBGROUP_INDEX -> "gl_SubgroupID";
          case SUBGROUP_COUNT -> "gl_NumSubgroups";
          case FRAG_COORD -> "gl_FragCoord" + component;
          case POINT_COORD -> "gl_PointCoord" + component;
          case FRONT_FACING -> "gl_FrontFacing";
        };
    return input.type() == ValueType.INT ? "int(" + name + ")" : name;
  }

  /** Returns what a mesh shader begins with. NV does not say that the count starts at 0. */
  List<String> startMesh() {
    return isNv() ? List.of(FIRST_LANE + "gl_PrimitiveCountNV = 0u;") : List.of();
  }

  String setCounts(Stmt.SetCounts counts) {
    String primitives = "uint(" + operand.apply(counts.primitives()) + ")";
    return isNv()
        ? FIRST_LANE + "gl_PrimitiveCountNV = " + primitives + ";"
        : "SetMeshOutputsEXT(uint(" + operand.apply(counts.vertices()) + "), " + primitives + ");";
  }

  List<String> setPrimitive(Stmt.SetPrimitive primitive) {
    List<String> vertices = texts(primitive.vertices());
    int corners = vertices.size();
    String index = operand.apply(primitive.index());
    if (isNv()) {
      return IntStream.range(0, corners)
          .mapToObj(
              i ->
                  "gl_PrimitiveIndicesNV["
                      + corners
                      + " * ("
                      + index
                      + ") + "
                      + i
                      + "] = uint("
                      + vertices.get(i)
                      + ");")
          .toList();
    }
    return List.of(
        "gl_Primitive"
            + List.of("Point", "Line", "Triangle").get(corners - 1)
            + "IndicesEXT["
            + index
            + "] = "
            + call(corners == 1 ? "uint" : "uvec" + corners, vertices)
            + ";");
  }

  /** Returns what launches the mesh workgroups that the uvec3 {@code groups} counts. */
  String launch() {
    return isNv()
        ? FIRST_LANE + "gl_TaskCountNV = groups.x;"
        : "EmitMeshTasksEXT(groups.x, groups.y, groups.z);";
  }

  private boolean isNv() {
    return globals.stage().dialect() == Dialect.NV;
  }

  String atomic(Expr.Atomic atomic) {
    String function =
        switch (atomic.op()) {
          case EXCHANGE -> "Exchange";
          case COMPARE_EXCHANGE -> "CompSwap";
          default -> capitalized(atomic.op());
        };
    return call(
        "atomic" + function,
        Stream.concat(
                Stream.of(globals.place(atomic.place(), operand)),
                texts(atomic.arguments()).stream())
            .toList());
  }

  private static String capitalized(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }

  String subgroup(Expr.Subgroup operation) {
    List<String> operands = texts(operation.operands());
    String combiner = operation.combiner() == null ? "" : capitalized(operation.combiner());
    return switch (operation.op()) {
      case ELECT, ALL, ANY -> call("subgroup" + capitalized(operation.op()), operands);
      case BALLOT -> "int(subgroupBallot(" + operands.get(0) + ")[" + operands.get(1) + "])";
      case BROADCAST_FIRST -> call("subgroupBroadcastFirst", operands);
      case BROADCAST, SHUFFLE ->
          call(
              "subgroup" + capitalized(operation.op()),
              List.of(operands.get(0), "uint(" + operands.get(1) + ")"));
      case REDUCE -> call("subgroup" + combiner, operands);
      case INCLUSIVE_SCAN -> call("subgroupInclusive" + combiner, operands);
      case EXCLUSIVE_SCAN -> call("subgroupExclusive" + combiner, operands);
    };
  }

  private String sampler(Place texture) {
    Value index = texture.path().get(0);
    String subscript =
        index instanceof Value.Const
            ? operand.apply(index)
            : "nonuniformEXT(" + operand.apply(index) + ")";
    return globals.name(texture.memory())
        + (globals.texture(texture.memory()).arrayed() ? "[" + subscript + "]" : "");
  }

  /** Returns a level within the texture: any other would be undefined behaviour. */
  private String level(String sampler, Value level) {
    return level.equals(Value.Const.of(0))
        ? "0"
        : "clamp(" + operand.apply(level) + ", 0, textureQueryLevels(" + sampler + ") - 1)";
  }

  String size(Expr.TextureSize size) {
    String sampler = sampler(size.texture());
    String extents = call("textureSize", List.of(sampler, level(sampler, size.level())));
    return switch (size.extent()) {
      case WIDTH -> extents + ".x";
      case HEIGHT -> extents + ".y";
      case LAYERS -> extents + ".z";
      case LEVELS -> call("textureQueryLevels", List.of(sampler));
    };
  }

  String sample(Stmt.Sample sample) {
    String sampler = sampler(sample.texture());
    List<Value> levels = sample.levels();
    String at = vector(sample.coordinates());
    return switch (sample.mode()) {
      case IMPLICIT -> call("texture", List.of(sampler, at));
      case LOD -> call("textureLod", List.of(sampler, at, operand.apply(levels.get(0))));
      case GRADIENT ->
          call(
              "textureGrad",
              List.of(
                  sampler,
                  at,
                  vector(levels.subList(0, levels.size() / 2)),
                  vector(levels.subList(levels.size() / 2, levels.size()))));
      case FETCH -> {
        String level = level(sampler, levels.get(0));
        String inside =
            "clamp("
                + at
                + ", ivec"
                + sample.coordinates().size()
                + "(0), textureSize("
                + sampler
                + ", "
                + level
                + ") - 1)";
        yield call("texelFetch", List.of(sampler, inside, level));
      }
    };
  }

  private String vector(List<Value> values) {
    return call(
        (values.get(0).type() == ValueType.INT ? "ivec" : "vec") + values.size(), texts(values));
  }
}
