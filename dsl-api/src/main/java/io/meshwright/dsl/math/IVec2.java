package io.meshwright.dsl.math;

/** Its components, in order. */
public record IVec2(int x, int y) {}
