package io.meshwright.dsl.math;

/** Its components, in order. */
public record Mat3(Vec3 c0, Vec3 c1, Vec3 c2) {}
