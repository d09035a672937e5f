package io.meshwright.compiler.reflection;

import io.meshwright.compiler.layout.DataType;

/**
 * A scalar or vector that passes from the mesh stage to the fragment stage.
 *
 * @param name the path of components that leads to it, as in {@code light.colors[2]}
 * @param type an int, a float, or a vector of either; narrower Java types pass as int
 * @param location its location, or -1 if it is a built-in
 * @param perView whether a mesh shader makes it depend on the view index
 */
public record Varying(
    String name,
    DataType type,
    Role role,
    int location,
    Interpolation interpolation,
    boolean perView) {

  /** Describes a varying that is the same in every view. */
  public Varying(String name, DataType type, Role role, int location, Interpolation interpolation) {
    this(name, type, role, location, interpolation, false);
  }

  /** Returns this varying with a value for each view. */
  public Varying forEachView() {
    return new Varying(name, type, role, location, interpolation, true);
  }

  /** What the fixed stages do with a varying. */
  public enum Role {
    /** Nothing: it is the user's own. */
    USER,
    /** The clip position on the way out; the window position and 1/w on the way in. */
    POSITION,
    /** A float. No fragment shader reads it. */
    POINT_SIZE,
    /** One float; several count up in the order of the members, as do cull distances. */
    CLIP_DISTANCE,
    CULL_DISTANCE,
    /** An int of the primitive, as are the rest. */
    PRIMITIVE_ID,
    LAYER,
    VIEWPORT_INDEX,
    /** A bit for each viewport. No fragment shader reads it. */
    VIEWPORT_MASK,
    /** 0 or 1. No fragment shader reads it. */
    CULL_PRIMITIVE;

    /** Returns whether this is a built-in of the vertex. */
    public boolean isPerVertex() {
      return this == POSITION || this == POINT_SIZE || isDistance();
    }

    /** Returns whether this is a clip or cull distance. */
    public boolean isDistance() {
      return this == CLIP_DISTANCE || this == CULL_DISTANCE;
    }
  }

  /** How a value varies across a primitive. */
  public enum Interpolation {
    SMOOTH,
    NO_PERSPECTIVE,
    FLAT
  }

  /** Returns the number of scalars. */
  public int components() {
    return Math.max(1, type.childCount());
  }
}
