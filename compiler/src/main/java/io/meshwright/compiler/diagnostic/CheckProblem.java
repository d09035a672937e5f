package io.meshwright.compiler.diagnostic;

/**
 * What the checks report of a shader that compiles. Numbers from 200 are about device limits, from
 * 400 about the rules of mesh shading, and from 600 are warnings.
 */
public enum CheckProblem implements Problem {
  WORKGROUP_SIZE(200),
  VERTEX_COUNT(201),
  PRIMITIVE_COUNT(202),
  OUTPUT_MEMORY(203),
  OUTPUT_COMPONENTS(204),
  PAYLOAD_SIZE(205),
  SHARED_SIZE(206),
  FRAGMENT_INPUTS(207),
  COLOR_COUNT(208),
  PUSH_SIZE(209),
  UNIFORM_SIZE(210),
  DESCRIPTOR_COUNT(211),
  SET_COUNT(212),
  GROUP_COUNT(213),
  LAYER_OR_VIEWPORT(214),
  VIEW_COUNT(215),
  NOT_IN_NV(216, "%s is for VK_NV_mesh_shader, which has no %s. %s."),

  DIVERGENT_CALL(
      400,
      "Only some invocations may reach this %s, and all of a workgroup must. The branch at %s"
          + " depends on %s, from %s. Move the call out of the branch or loop.%s"),
  REPEATED_CALL(
      401, "%s may have been called already when this call is reached. Call it once. (%s)"),
  OUTPUT_BEFORE_COUNTS(
      402,
      "This output may be written before setCounts has been called. Call it first,"
          + " from all invocations. (VUID-StandaloneSpirv-MeshEXT-07106)"),
  MISSING_EMIT(
      403,
      "%s can end without calling emitMeshTasks. Call it on every path; to launch nothing,"
          + " pass a count of 0. (VUID-RuntimeSpirv-TaskEXT-07117)"),
  OUT_OF_RANGE(404, "%s is %s here, but must be from 0 to %,d%s."),

  VIEW_DEPENDENT(
      405,
      "This %s depends on viewIndex, but all views share it. Let only vertices and"
          + " per-primitive values differ between views.%s"),
  SLOW_WORKGROUP(600, "%s has %,d %s; %s runs best with at most %,d.\n%s\n(%s)"),
  DOUBLE_ARITHMETIC(
      601,
      "This computes with floats in double precision, which needs shaderFloat64 and is slow"
          + " on most GPUs. Write constants with an f, and cast Math's results and Math.PI to float at once."),
  DIVERGENT_COUNT(
      602,
      "Invocations may give %s different counts, and only those of the first are taken. One depends on"
          + " %s, from %s. Sum it in a @Shared AtomicInteger, and read that after a barrier.");

  private final int number;
  private final String template;

  /** A limit. The arguments: shader, need, unit, profile, allowance, way out, Vulkan's names. */
  CheckProblem(int number) {
    this(number, "%s needs %,d %s; %s allows %,d.\n%s\n(%s)");
  }

  CheckProblem(int number, String template) {
    this.number = number;
    this.template = template;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public String template() {
    return template;
  }

  @Override
  public boolean isWarning() {
    return number >= SLOW_WORKGROUP.number;
  }

  /** The flow errors say what may happen; a user may know that the data never lets it. */
  @Override
  public boolean isSuppressible() {
    return isWarning() || (number >= DIVERGENT_CALL.number && number <= MISSING_EMIT.number);
  }
}
