package io.meshwright.dsl.math;

/** Its components, in order. */
public record Quat(float x, float y, float z, float w) {}
