package io.meshwright.runtime.cpu.math;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.math.Vec4;

/** The routine for one of {@link Functions#OPS}, by its place there. */
@FragmentShader
public record FunctionShader(@Specialized int function) {
  Vec4 main(Arguments in) {
    return new Vec4(Functions.apply(function, in.first().x(), in.first().y()), 0, 0, 0);
  }
}
