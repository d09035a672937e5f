package io.meshwright.examples.flower;

import static io.meshwright.dsl.math.Scalars.cos;
import static io.meshwright.dsl.math.Scalars.pow;
import static io.meshwright.dsl.math.Scalars.sin;
import static io.meshwright.dsl.math.Scalars.sqrt;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;

/** Each workgroup grows one petal, turned from the last by the golden angle. */
@Pipeline(mesh = Flower.Petal.class, fragment = Flower.Paint.class)
interface Flower {
  record Vertex(@Position Vec4 position, float age, float along, float across) {}

  @MeshShader(workgroup = 64, maxVertices = 64, maxPrimitives = 62)
  record Petal(int petals) {
    void main(MeshInvocation mesh, Triangles<Vertex> out) {
      int i = mesh.localIndex(), petal = mesh.workgroupId().x();
      float age = (petal + 1f) / (petals + 1), along = (i >> 1) / 31f;
      float across = (i % 2 * 2 - 1) * (1 - pow(along, 7));
      float angle = petal * 2.39996f + 0.14f * across / sqrt(age);
      Vec2 at = new Vec2(cos(angle), sin(angle)).mul(age * sqrt(along));
      out.setCounts(64, 62);
      out.vertex(i, new Vertex(new Vec4(at, age, 1), age, along, across));
      if (i < 62) out.triangle(i, i, i + 1, i + 2);
    }
  }

  @FragmentShader
  record Paint(Vec3 heart, Vec3 rim) {
    Vec4 main(Vertex in) {
      float light = in.along() * in.along() * (1 + 0.4f * Math.abs(in.across()));
      return new Vec4(heart.mix(rim, in.age()).mul(light).add(0.2f * light * light), 1);
    }
  }
}
