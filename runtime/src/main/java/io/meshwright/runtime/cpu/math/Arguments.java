package io.meshwright.runtime.cpu.math;

import io.meshwright.dsl.Position;
import io.meshwright.dsl.math.Vec4;

/** What a shader that serves as a routine takes: twelve words of each lane, posing as a vertex. */
public record Arguments(@Position Vec4 first, Vec4 second, Vec4 third) {}
