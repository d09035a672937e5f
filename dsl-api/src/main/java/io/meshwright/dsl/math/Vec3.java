package io.meshwright.dsl.math;

/** Its components, in order. */
public record Vec3(float x, float y, float z) {}
