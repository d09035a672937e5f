package io.meshwright.compiler.ir;

/** A value that the pipeline gives an invocation. */
public enum BuiltIn {
  LOCAL_INDEX,
  LOCAL_ID,
  WORKGROUP_ID,
  WORKGROUP_COUNT,
  /** The draw's number within a multi-draw; only the first stage of a pipeline has it. */
  DRAW_INDEX,
  VIEW_INDEX,
  VERTEX_INDEX,
  INSTANCE_INDEX,
  SUBGROUP_SIZE,
  SUBGROUP_LANE,
  SUBGROUP_INDEX,
  SUBGROUP_COUNT,
  /** Four floats: the pixel's centre, the depth and 1/w. */
  FRAG_COORD,
  /** Two floats. */
  POINT_COORD,
  /** 0 or 1. */
  FRONT_FACING;

  /** Returns the type of each component. */
  public ValueType type() {
    return this == FRAG_COORD || this == POINT_COORD ? ValueType.FLOAT : ValueType.INT;
  }
}
