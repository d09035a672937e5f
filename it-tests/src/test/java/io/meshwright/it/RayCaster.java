package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderTarget;
import java.util.ArrayList;
import java.util.List;

/**
 * Works out a picture of triangles with no rasterizer and no clipper: for each pixel it solves, in
 * doubles, for the point of each triangle that lies behind it in clip space.
 */
final class RayCaster {
  /**
   * Vulkan lets a device move a vertex by 1/16 pixel, so nearer to an edge either side is right.
   */
  private static final double MARGIN = 1 / 16.0;

  private record Hit(int triangle, double depth, int argb) {}

  private static final Hit MISS = new Hit(-1, 1, 0);

  private final List<Colored> vertices;
  private final int width;
  private final int height;

  private RayCaster(List<Colored> vertices, int width, int height) {
    this.vertices = vertices;
    this.width = width;
    this.height = height;
  }

  /**
   * Asserts that {@code target} shows the triangles, depth-tested; returns the pixels they cover.
   *
   * @param coarse whether the device has only 4 sub-pixel bits, so that a value may be that of any
   *     point within the margin
   */
  static int check(RenderTarget target, List<Colored> vertices, boolean coarse) {
    RayCaster caster = new RayCaster(vertices, target.width(), target.height());
    Pixels pixels = target.read();
    float[] depths = target.readDepth();
    List<String> wrong = new ArrayList<>();
    int covered = 0;
    for (int y = 0; y < target.height(); y++) {
      for (int x = 0; x < target.width(); x++) {
        Hit hit = caster.nearest(x + 0.5, y + 0.5);
        if (caster.isNearAnEdge(hit, x + 0.5, y + 0.5)) {
          continue;
        }
        covered += hit.triangle < 0 ? 0 : 1;
        float depth = depths[y * target.width() + x];
        int colorSpread = 0;
        double depthSpread = 0;
        for (Hit near : coarse ? caster.around(x + 0.5, y + 0.5) : List.<Hit>of()) {
          colorSpread = Math.max(colorSpread, Pictures.distance(near.argb, hit.argb));
          depthSpread = Math.max(depthSpread, Math.abs(near.depth - hit.depth));
        }
        if (Pictures.distance(pixels.argb(x, y), hit.argb) > Math.max(2, colorSpread + 1)
            || !(Math.abs(depth - hit.depth) < Math.max(1e-3, depthSpread))) {
          wrong.add(
              "(%d, %d) is %08X at %f, not %08X at %f"
                  .formatted(x, y, pixels.argb(x, y), depth, hit.argb, hit.depth));
        }
      }
    }
    assertThat(wrong.subList(0, Math.min(10, wrong.size()))).as("%d wrong", wrong.size()).isEmpty();
    return covered;
  }

  private boolean isNearAnEdge(Hit hit, double x, double y) {
    return around(x, y).stream().anyMatch(near -> near.triangle != hit.triangle);
  }

  private List<Hit> around(double x, double y) {
    return List.of(
        nearest(x - MARGIN, y - MARGIN),
        nearest(x - MARGIN, y + MARGIN),
        nearest(x + MARGIN, y - MARGIN),
        nearest(x + MARGIN, y + MARGIN));
  }

  private Hit nearest(double x, double y) {
    Hit nearest = MISS;
    for (int triangle = 0; triangle < vertices.size() / 3; triangle++) {
      Hit hit = cast(triangle, 2 * x / width - 1, 2 * y / height - 1);
      nearest = hit.depth < nearest.depth ? hit : nearest;
    }
    return nearest;
  }

  private Hit cast(int triangle, double x, double y) {
    List<Colored> corners = vertices.subList(3 * triangle, 3 * triangle + 3);
    double[] weights = new double[3];
    for (int i = 0; i < 3; i++) {
      Vec4 p = corners.get((i + 1) % 3).position();
      Vec4 q = corners.get((i + 2) % 3).position();
      weights[i] =
          (p.x() - x * p.w()) * (q.y() - y * q.w()) - (p.y() - y * p.w()) * (q.x() - x * q.w());
    }
    double sum = weights[0] + weights[1] + weights[2];
    double[] color = new double[4];
    double z = 0;
    double w = 0;
    for (int i = 0; i < 3; i++) {
      double weight = weights[i] / sum;
      if (!(weight >= 0)) {
        return MISS;
      }
      z += weight * corners.get(i).position().z();
      w += weight * corners.get(i).position().w();
      for (int channel = 0; channel < 4; channel++) {
        color[channel] += weight * corners.get(i).color().get(channel);
      }
    }
    return z < 0 || z > w
        ? MISS
        : new Hit(triangle, z / w, Pictures.argb(color[0], color[1], color[2], color[3]));
  }
}
