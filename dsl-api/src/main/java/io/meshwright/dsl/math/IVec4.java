package io.meshwright.dsl.math;

/** Its components, in order. */
public record IVec4(int x, int y, int z, int w) {}
