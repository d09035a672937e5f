package io.meshwright.dsl.math;

/** Its components, in order. */
public record Vec4(float x, float y, float z, float w) {}
