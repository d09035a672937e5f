package io.meshwright.examples.asteroids;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Packing;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Noise;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.TextureFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Stands in for an artist: it makes the rocks' meshes and their texture. */
final class Boulder {
  private Boulder() {}

  /** Returns the vertices of a cube with n by n quads on a face, pressed onto a rock. */
  static List<Shapes.Vertex> vertices(int shape, int n) {
    List<Shapes.Vertex> vertices = new ArrayList<>();
    for (int face = 0; face < 6; face++) {
      float sign = face < 3 ? 1 : -1;
      Vec3 out = Mat3.IDENTITY.column(face % 3).mul(sign);
      Vec3 u = out.zxy();
      Vec3 v = out.cross(u);
      for (int i = 0; i < (n + 1) * (n + 1); i++) {
        int row = i / (n + 1);
        Vec3 on = out.mul(n).add(u.mul(i % (n + 1) * 2 - n)).add(v.mul(row * 2 - n)).normalize();
        Vec3 across = on.cross(new Vec3(0.31f, 0.87f, 0.43f)).normalize().mul(0.02f);
        Vec3 point = surface(shape, on);
        Vec3 a = surface(shape, on.add(across).normalize()).sub(point);
        Vec3 b = surface(shape, on.add(on.cross(across)).normalize()).sub(point);
        vertices.add(Shapes.Vertex.of(point, a.cross(b).normalize()));
      }
    }
    return vertices;
  }

  static int[] triangles(int n) {
    IntStream.Builder corners = IntStream.builder();
    for (int face = 0; face < 6; face++) {
      for (int quad = 0; quad < n * n; quad++) {
        int a = face * (n + 1) * (n + 1) + quad + quad / n;
        corners.add(a).add(a + 1).add(a + n + 2).add(a).add(a + n + 2).add(a + n + 1);
      }
    }
    return corners.build().toArray();
  }

  /** A ball with slices cut off, lumps and craters. It stays within the unit sphere. */
  private static Vec3 surface(int shape, Vec3 direction) {
    float radius = 0.9f;
    float craters = 0;
    for (int i = 0; i < 36; i++) {
      Vec3 axis = Noise.random3(shape, i).sub(0.5f).normalize();
      float size = Noise.random(i, shape + 100);
      if (i < 12) {
        radius = Math.min(radius, (0.55f + 0.3f * size) / Math.max(direction.dot(axis), 0.01f));
      } else {
        float width = 0.08f + 0.26f * size * size;
        float d = direction.distance(axis) / width;
        craters += 0.3f * width * Math.min(d * d - 0.75f, 0.25f * Scalars.smoothstep(1.7f, 1, d));
      }
    }
    float lumps = 0.14f * Noise.smooth(direction.mul(2.5f).add(9 * shape));
    float grit = 0.035f * Noise.smooth(direction.mul(8));
    return direction.mul(Math.min(radius + craters + lumps + grit - 0.08f, 0.99f));
  }

  /** Returns a tile that repeats: slopes along x and y in red and green, and a tone in blue. */
  static TextureData texture(int side) {
    int[] texels = new int[side * side];
    for (int i = 0; i < texels.length; i++) {
      Vec2 at = new IVec2(i % side, i / side).toFloat().div(side);
      float here = grain(at);
      Vec2 slope = new Vec2(grain(at.add(new Vec2(0.004f, 0))), grain(at.add(new Vec2(0, 0.004f))));
      texels[i] =
          Packing.packUnorm4x8(new Vec4(new Vec3(slope.sub(here).mul(5).add(0.5f), here).zyx(), 1));
    }
    return TextureData.ofArgb(TextureFormat.RGBA8, side, side, texels).withMipmaps();
  }

  private static float grain(Vec2 at) {
    float sum = 0;
    for (Vec2 shift : List.of(Vec2.ZERO, Vec2.UNIT_X, Vec2.UNIT_Y, Vec2.ONE)) {
      // Each copy fades out towards its own borders, so that the tile has no seam.
      Vec2 p = at.fract().sub(shift);
      Vec2 weight = Vec2.ONE.sub(p.abs());
      sum += weight.x() * weight.y() * Noise.fractal(p.mul(12), 5);
    }
    return sum;
  }
}
