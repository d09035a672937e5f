package io.meshwright.dsl.math;

/** Its components, in order. */
public record Mat4(Vec4 c0, Vec4 c1, Vec4 c2, Vec4 c3) {}
