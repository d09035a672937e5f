package io.meshwright.runtime.driver;

/** What a pass starts from. All values are from 0 to 1. */
public record ClearValues(float red, float green, float blue, float alpha, float depth) {}
