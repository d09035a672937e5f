package io.meshwright.examples.gallery;

import io.meshwright.examples.asteroids.AsteroidsLesson;
import io.meshwright.examples.cubes.CubesLesson;
import io.meshwright.examples.grass.GrassLesson;
import io.meshwright.examples.model.Model;
import io.meshwright.examples.outline.OutlineLesson;
import io.meshwright.examples.stereo.StereoLesson;
import io.meshwright.examples.terrain.TerrainLesson;
import io.meshwright.examples.triangle.TriangleLesson;
import io.meshwright.examples.viewer.ViewerLesson;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import java.util.Arrays;
import java.util.Locale;

/** The lessons, in the order in which to read them. */
public enum Example {
  TRIANGLE,
  MESHLETS,
  GRASS,
  TERRAIN,
  CUBES,
  OUTLINES,
  ASTEROIDS,
  STEREO;

  /** Returns the name of its picture, such as {@code 3-grass}. */
  public String fileName() {
    return (Arrays.asList(values()).indexOf(this) + 1) + "-" + name().toLowerCase(Locale.ROOT);
  }

  /** Returns its picture. What it creates lasts until the device closes. */
  public Pixels draw(Device device, int width, int height) {
    return switch (this) {
      case TRIANGLE -> TriangleLesson.draw(device, width, height);
      case MESHLETS -> ViewerLesson.draw(device, width, height, Model.knot());
      case GRASS -> GrassLesson.draw(device, width, height, 100, 384);
      case TERRAIN -> TerrainLesson.draw(device, width, height, 64);
      case CUBES -> CubesLesson.draw(device, width, height, 288);
      case OUTLINES -> OutlineLesson.draw(device, width, height, Model.knot(), 120_000);
      case ASTEROIDS ->
          AsteroidsLesson.draw(device, width, height, AsteroidsLesson.ROCKS, AsteroidsLesson.QUADS);
      case STEREO -> StereoLesson.draw(device, width, height);
    };
  }

  /** Returns the picture of a much smaller scene, for a back end as slow as the reference. */
  public Pixels sketch(Device device, int width, int height) {
    return switch (this) {
      case TRIANGLE, STEREO -> draw(device, width, height);
      case MESHLETS -> ViewerLesson.draw(device, width, height, Model.knot(96, 6));
      case GRASS -> GrassLesson.draw(device, width, height, 18, 24);
      case TERRAIN -> TerrainLesson.draw(device, width, height, 16);
      case CUBES -> CubesLesson.draw(device, width, height, 30);
      case OUTLINES -> OutlineLesson.draw(device, width, height, Model.knot(64, 5), 2_000);
      case ASTEROIDS -> AsteroidsLesson.draw(device, width, height, 300, 16);
    };
  }
}
