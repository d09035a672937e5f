package io.meshwright.runtime.cpu.math;

import io.meshwright.dsl.math.Vec4;

/**
 * What a routine gives if that includes ints, posing as two colours.
 *
 * @param ints floats with their bits
 */
public record Results(Vec4 floats, Vec4 ints) {}
