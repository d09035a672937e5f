package io.meshwright.benchmarks;

import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Copies of a model on a grid that fills the view, with the depth test on, back faces culled, and
 * Lambert shading from one normal.
 *
 * @param offsets where each copy is
 */
record Scene(Model model, List<Vec3> offsets, Mat4 camera, int width, int height) {
  /** The direction to the light. */
  static final Vec3 LIGHT = new Vec3(0.2f, 0.6f, 0.8f).normalize();

  static Scene of(Model model, int side, int width, int height) {
    Framing framing = Framing.of(model, side, (float) width / height);
    List<Vec3> offsets = IntStream.range(0, side * side).mapToObj(framing.grid()::offset).toList();
    return new Scene(model, offsets, framing.camera(), width, height);
  }

  long triangles() {
    return (long) model.triangleCount() * offsets.size();
  }
}
