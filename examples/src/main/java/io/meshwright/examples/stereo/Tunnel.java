package io.meshwright.examples.stereo;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Film;

/** A spiral of blocks. Each workgroup makes one block, for all views of the target. */
@Pipeline(mesh = Tunnel.Block.class, fragment = Tunnel.Tile.class)
interface Tunnel {
  Vec3 GLOW = new Vec3(2.2f, 1.5f, 0.9f);

  record Corner(@Position Vec4 position, Vec2 onFace, Vec3 light) {}

  @MeshShader(workgroup = 32, maxVertices = 24, maxPrimitives = 12, maxViews = 2)
  @SuppressWarnings("ArrayRecordComponent") // A uniform array is a Java array.
  record Block(@Length(2) Mat4[] eyes) {
    void main(MeshInvocation mesh, Triangles<Corner> out) {
      out.setCounts(24, 12);
      int i = mesh.localIndex();
      if (i < 12) {
        int first = i / 2 * 4;
        out.triangle(i, first, first + 1 + 2 * (i % 2), first + 3 - i % 2);
      }
      if (i < 24) {
        int block = mesh.workgroupId().x();
        float depth = 0.8f + 0.026f * block;
        // Blocks a golden angle apart fall into spirals by themselves.
        float angle = (Scalars.fract(block * 0.381966f) - 0.5f) * Scalars.TAU;
        Quat turn = Quat.rotation(Vec3.UNIT_Z, angle).mul(Quat.rotation(Vec3.UNIT_Y, 0.45f));
        Vec3 center = new Vec3(Scalars.cos(angle), Scalars.sin(angle), -depth);

        Vec3 face = Mat3.IDENTITY.column(i / 4 % 3).mul(i < 12 ? 1 : -1);
        Vec2 onFace = new Vec2(i & 1, i >> 1 & 1).mul(2).sub(1);
        Vec3 corner =
            face.add(face.zxy().mul(onFace.x())).add(face.cross(face.zxy()).mul(onFace.y()));
        Vec3 point = center.add(turn.rotate(corner.mul(0.16f)));

        Vec3 toLamp = new Vec3(0, 0.5f, 0.9f - depth).sub(point).normalize();
        float lit =
            (0.05f + Scalars.saturate(turn.rotate(face).dot(toLamp))) * (0.12f + 0.16f * depth);
        Vec3 color = Film.hue(-0.95f + 0.27f * depth + 0.45f * Scalars.sin(angle)).mul(lit);
        Vec3 light = GLOW.mix(color, Scalars.exp(-0.00004f * depth * depth * depth * depth));

        // This is all that differs between the eyes.
        Vec4 position = eyes[mesh.viewIndex()].mul(new Vec4(point, 1));
        out.vertex(i, new Corner(position, onFace, light));
      }
    }
  }

  /** Gives each face a bright border. */
  @FragmentShader
  record Tile() {
    Vec4 main(Corner in) {
      float border = Scalars.smoothstep(0.8f, 0.95f, in.onFace().abs().maxComponent());
      return Film.expose(in.light().mul(0.8f + 2.2f * border));
    }
  }
}
