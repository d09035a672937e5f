package io.meshwright.examples.asteroids;

import io.meshwright.dsl.Flat;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Film;
import io.meshwright.runtime.meshlet.Meshlet;

/** Draws the commands that {@link Select} wrote: a draw is a rock, and a workgroup a meshlet. */
@Pipeline(mesh = Rocks.Unpack.class, fragment = Rocks.Stone.class)
interface Rocks {
  /** The texture sticks to the rock, so all of this is in the rock's own space. */
  record Surface(
      @Position Vec4 position, Vec3 point, Vec3 normal, @Flat Vec3 toSun, @Flat Vec3 color) {}

  @MeshShader(workgroup = 64, maxVertices = 64, maxPrimitives = 124)
  record Unpack(
      Storage<Select.Draw> draws,
      Storage<Meshlet> meshlets,
      IntStorage indices,
      Storage<Shapes.Vertex> vertices,
      Camera camera) {
    void main(MeshInvocation mesh, Triangles<Surface> out) {
      Select.Draw draw = draws.get(mesh.drawIndex());
      Select.Rock rock = draw.rock();
      Meshlet meshlet = meshlets.get(draw.firstMeshlet() + mesh.workgroupId().x());
      Quat toRock = rock.turn().conjugate();
      Vec3 eye = toRock.rotate(camera.eye().sub(rock.center())).div(rock.radius());
      if (meshlet.bounds().facesAwayFrom(eye)) {
        return;
      }
      out.setCounts(meshlet.vertexCount(), meshlet.triangleCount());
      int i = mesh.localIndex();
      if (i < meshlet.vertexCount()) {
        Shapes.Vertex vertex = vertices.get(indices.get(meshlet.firstVertex() + i));
        Vec3 world = rock.center().add(rock.turn().rotate(vertex.point()).mul(rock.radius()));
        Vec3 color = new Vec3(0.36f, 0.21f, 0.13f).mix(new Vec3(0.4f, 0.47f, 0.55f), rock.ice());
        out.vertex(
            i,
            new Surface(
                camera.project(world),
                vertex.point(),
                vertex.direction(),
                toRock.rotate(Space.TO_SUN),
                color));
      }
      for (int t = i; t < meshlet.triangleCount(); t += 64) {
        IVec3 corners = Meshlet.corners(indices.get(meshlet.firstTriangle() + t));
        out.triangle(t, corners.x(), corners.y(), corners.z());
      }
    }
  }

  /** Lays the texture on along each axis, and mixes the three by the way the surface faces. */
  @FragmentShader
  record Stone(Texture2D grain) {
    Vec4 main(Surface in) {
      Vec3 p = in.point().mul(0.8f);
      Vec3 weight = in.normal().mul(in.normal()).div(in.normal().lengthSquared());
      Vec3 x = grain.sample(p.yz()).xyz().sub(0.5f).mul(weight.x());
      Vec3 y = grain.sample(p.xz()).xyz().sub(0.5f).mul(weight.y());
      Vec3 z = grain.sample(p.xy()).xyz().sub(0.5f).mul(weight.z());
      Vec3 slope = new Vec3(y.x() + z.x(), x.x() + z.y(), x.y() + y.y());
      float facing = in.normal().normalize().sub(slope.mul(3.5f)).normalize().dot(in.toSun());

      Vec3 color = in.color().mul(1 + 2 * (x.z() + y.z() + z.z()));
      Vec3 fill = new Vec3(0.04f, 0.08f, 0.17f).mul(1 + 0.8f * facing);
      Vec3 light = color.mul(Space.SUN.mul(Math.max(facing, 0)).add(fill));
      // In a fragment shader the position's w is 1 over the distance.
      return Film.expose(Space.DUST.mix(light, Scalars.exp(-0.0055f / in.position().w())));
    }
  }
}
