package io.meshwright.examples.common;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.math.Vec4;

/** Paints a sky. */
@Pipeline(mesh = Backdrop.class, fragment = Heavens.class)
@FragmentShader
record Heavens(Sky sky) {
  Vec4 main(Backdrop.Ray in) {
    return Film.expose(sky.light(in.direction().normalize()));
  }
}
