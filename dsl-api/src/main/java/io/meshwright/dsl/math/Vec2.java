package io.meshwright.dsl.math;

/** Its components, in order. */
public record Vec2(float x, float y) {}
