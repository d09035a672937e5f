package io.meshwright.compiler.ir;

import io.meshwright.compiler.layout.DataType;

/**
 * A typed piece of memory.
 *
 * @param index tells it from others in its space; see {@link Space}
 * @param name what the user calls it
 */
public record Memory(Space space, int index, String name, DataType type) {

  /** Where memory is. Unless said otherwise, a space has one memory, with index 0. */
  public enum Space {
    /** An unsized array; the index is into the reflection's storages. */
    STORAGE,
    /** The reflection's uniform block. */
    UNIFORM,
    /** The reflection's push block. */
    PUSH,
    /** Starts unspecified: the shader's own code initializes it. Read-only in the mesh stage. */
    PAYLOAD,
    /** Starts unspecified; the index is into the reflection's shared objects. */
    SHARED,
    /** An array, or a texel, of one invocation. Starts unspecified; any unique index. */
    PRIVATE,
    /** A read-only array; the index is into the shader's tables. */
    CONSTANT,
    /**
     * A write-only array of one varying, with one element in the vertex stage; the index is into
     * the per-vertex members.
     */
    VERTEX_OUTPUT,
    /** A write-only array of one varying; the index is into the per-primitive members. */
    PRIMITIVE_OUTPUT,
    /** One varying at this fragment; the index is into the per-vertex members. */
    VERTEX_INPUT,
    /** One varying of this fragment's primitive; the index is into the per-primitive members. */
    PRIMITIVE_INPUT,
    /** A write-only vector of four floats; the index is the attachment. */
    COLOR_OUTPUT,
    /** A write-only float, which is stored within the range from 0 to 1. */
    DEPTH_OUTPUT,
    /** One read-only scalar; the index is into the reflection's specialization constants. */
    SPECIALIZED,
    /**
     * An array with an element for each texture of a binding, which is only sampled or measured.
     * The index is into the reflection's textures.
     */
    TEXTURE
  }
}
