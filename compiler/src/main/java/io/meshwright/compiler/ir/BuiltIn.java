package io.meshwright.compiler.ir;

/** A value that the pipeline gives an invocation. */
public enum BuiltIn {
  LOCAL_INDEX,
  LOCAL_ID,
  WORKGROUP_ID,
  WORKGROUP_COUNT
}
