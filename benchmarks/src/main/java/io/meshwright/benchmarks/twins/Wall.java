package io.meshwright.benchmarks.twins;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.TextureFormat;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A normal-mapped, lit wall that fills the picture. */
public final class Wall implements Function<Device, Consumer<RenderPass>> {
  private static final int SIDE = 256;

  /** Prepares nothing yet. */
  public Wall() {}

  record Place(@Position Vec4 position, Vec2 uv) {}

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Cover() {
    void main(MeshInvocation mesh, Triangles<Place> out) {
      out.setCounts(3, 1);
      int i = mesh.localIndex();
      Vec2 corner = new Vec2(i == 1 ? 3 : -1, i == 2 ? 3 : -1);
      out.vertex(i, new Place(new Vec4(corner.x(), corner.y(), 0.5f, 1), corner));
      out.triangle(0, 0, 1, 2);
    }
  }

  @FragmentShader
  record Bricks(Texture2D albedo, Texture2D bumps, Vec3 lamp, Vec3 eye) {
    Vec4 main(Place in) {
      Vec3 point = new Vec3(in.uv(), 0);
      Vec3 normal = bumps.sample(in.uv().mul(2)).xyz().sub(0.5f).add(new Vec3(0, 0, 1)).normalize();
      Vec3 way = lamp.sub(point);
      Vec3 toLight = way.normalize();
      Vec3 half = toLight.add(eye.sub(point).normalize()).normalize();
      float diffuse = Math.max(normal.dot(toLight), 0);
      float gloss = (float) Math.pow(Math.max(normal.dot(half), 0.001f), 48);
      float fade = 1 - Scalars.smoothstep(1, 9, way.dot(way));
      return new Vec4(albedo.sample(in.uv()).xyz().mul(diffuse).add(gloss).mul(fade), 1);
    }
  }

  @Override
  public Consumer<RenderPass> apply(Device device) {
    int[] argb =
        IntStream.range(0, SIDE * SIDE)
            .map(i -> 0xFF80_0000 | (i ^ i >> 8) % SIDE * 0x101)
            .toArray();
    Texture2D texture =
        device.texture2D(
            TextureData.ofArgb(TextureFormat.RGBA8, SIDE, SIDE, argb).withMipmaps(),
            Sampler.LINEAR);
    var bricks = new Bricks(texture, texture, new Vec3(0.3f, 0.2f, 1), new Vec3(0, 0, 3));
    var pipeline =
        MeshPipeline.create(
            device, MethodHandles.lookup(), null, Cover.class, Bricks.class, RenderState.DEFAULT);
    return pass -> pipeline.bind(pass, null, new Cover(), bricks).drawMeshTasks(1, 1, 1);
  }
}
