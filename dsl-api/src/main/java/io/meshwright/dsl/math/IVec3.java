package io.meshwright.dsl.math;

/** Its components, in order. */
public record IVec3(int x, int y, int z) {}
