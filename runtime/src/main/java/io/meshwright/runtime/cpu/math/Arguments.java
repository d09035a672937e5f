package io.meshwright.runtime.cpu.math;

import io.meshwright.dsl.Flat;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.math.IVec4;
import io.meshwright.dsl.math.Vec4;

/** What a shader that serves as a routine takes of each lane, posing as a vertex. */
public record Arguments(@Position Vec4 first, Vec4 second, @Flat IVec4 ints) {}
