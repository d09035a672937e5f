package io.meshwright.benchmarks;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;

/** A {@link TexturedScene}'s shaders in Java. ripples.vert and ripples.frag are the peer's. */
@Pipeline(mesh = Ripples.Cover.class, fragment = Ripples.Shade.class)
interface Ripples {
  int LIGHTS = 4;

  record Surface(@Position Vec4 position, Vec2 place) {}

  /** One triangle that covers the picture. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Cover(float aspect) {
    void main(MeshInvocation mesh, Triangles<Surface> out) {
      out.setCounts(3, 1);
      int i = mesh.localIndex();
      Vec2 corner = new Vec2(i == 1 ? 3 : -1, i == 2 ? 3 : -1);
      out.vertex(
          i,
          new Surface(new Vec4(corner.x(), corner.y(), 0.5f, 1), corner.mul(new Vec2(aspect, 1))));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  /** Rings on a glossy floor under four lamps, with a GGX highlight and Schlick's Fresnel term. */
  @FragmentShader
  record Shade(Texture2D floor, float time) {
    Vec4 main(Surface in) {
      Vec2 place = in.place();
      float phase = 9 * place.lengthSquared() + time;
      Vec2 tilt = place.mul(0.15f * Scalars.cos(phase));
      Vec3 normal = new Vec3(tilt, 1).normalize();
      Vec3 point = new Vec3(place, 0.02f * Scalars.sin(phase));
      Vec3 toEye = new Vec3(0, 0, 3).sub(point).normalize();
      Vec3 albedo = floor.sample(place.mul(1.5f).add(tilt.mul(0.1f))).xyz();
      float roughness = 0.1f + 0.1f * floor.sample(place.mul(0.25f)).y();
      Vec3 color = albedo.mul(0.1f);
      for (int i = 0; i < LIGHTS; i++) {
        Vec3 way = new Vec3(0.8f * i - 1.2f, (i & 1) - 0.5f, 1).sub(point);
        float inverse = Scalars.inverseSqrt(way.lengthSquared());
        Vec3 toLight = way.mul(inverse);
        Vec3 half = toLight.add(toEye).normalize();
        float aligned = normal.dot(half);
        float spread = aligned * aligned * (roughness - 1) + 1;
        float grazing = 1 - half.dot(toEye);
        float squared = grazing * grazing;
        float fresnel = 0.04f + 0.96f * squared * squared * grazing;
        float gloss = fresnel * roughness / (spread * spread);
        float light = 0.35f * Math.max(normal.dot(toLight), 0) * inverse * inverse;
        color = color.add(albedo.add(gloss).mul(light));
      }
      return new Vec4(color.div(color.mul(0.25f).add(1)), 1);
    }
  }
}
