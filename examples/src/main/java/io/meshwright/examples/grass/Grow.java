package io.meshwright.examples.grass;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Noise;
import io.meshwright.examples.common.Sky;

/** The mesh stage: an invocation for each vertex, in strips that narrow to a tip. */
@MeshShader(workgroup = Grow.VERTICES, maxVertices = Grow.VERTICES, maxPrimitives = Grow.VERTICES)
record Grow(Meadow meadow, Camera camera, Sky sky) {
  static final int VERTICES = 128;

  /** Blades are thin on the screen, so they are lit at their vertices. */
  record Lit(@Position Vec4 position, Vec3 light) {}

  void main(MeshInvocation mesh, @Payload Sow.Orders orders, Triangles<Lit> out) {
    int job = orders.jobs[mesh.workgroupId().x()];
    Sow.Tile tile = orders.tiles[job % Sow.GROUP];
    int first = job / Sow.GROUP;
    int blades = Math.min(tile.blades() - first, tile.bladesPerGroup());
    int triangles = tile.vertices() - 2;
    out.setCounts(blades * tile.vertices(), blades * triangles);

    int i = mesh.localIndex();
    int blade = i / tile.vertices();
    int corner = i % tile.vertices();
    if (blade < blades) {
      // A blade's looks follow from its tile and number, so it stays put as its neighbours go.
      int seed = Noise.hash(tile.id(), first + blade);
      float along = (corner & ~1) / (float) triangles;
      out.vertex(i, vertex(tile, seed, along, corner % 2 * 2 - 1));
      if (corner < triangles) {
        out.triangle(blade * triangles + corner, i, i + 1, i + 2);
      }
    }
  }

  private Lit vertex(Sow.Tile tile, int seed, float along, float across) {
    Vec3 place = Noise.random3(seed, 0);
    Vec3 build = Noise.random3(seed, 1);
    Vec2 root = meadow.corner(tile.id()).add(place.xy());
    float clump = Noise.smooth(root.mul(1.1f));
    float height = 0.25f + 0.35f * clump + 0.35f * build.x() * build.x();

    // The spine is a parabola, which bends its own way and with the wind.
    float angle = (place.z() - 0.5f) * Scalars.TAU;
    Vec3 facing = new Vec3(Scalars.cos(angle), 0, Scalars.sin(angle));
    float gust = meadow.gust(root);
    Vec3 bend = facing.mul(0.15f + 0.4f * build.y()).add(new Vec3(0.9f, 0, 0.2f).mul(gust));
    bend = bend.withY(-0.4f * bend.lengthSquared());
    Vec3 spine = Vec3.UNIT_Y.add(bend.mul(along)).mul(along * height);

    // Where there are fewer blades, each covers more.
    float width = 0.011f * Scalars.pow((float) Meadow.MAX_BLADES / tile.blades(), 0.6f);
    Vec3 edge = facing.cross(Vec3.UNIT_Y).mul(across);
    Vec3 point = Meadow.ground(root).add(spine).add(edge.mul(width * (1 - along * along)));

    Vec3 tangent = Vec3.UNIT_Y.add(bend.mul(2 * along)).normalize();
    Vec3 normal = tangent.cross(edge).add(edge.mul(0.4f * across)).normalize();
    float dry = Scalars.smoothstep(0.55f, 1.1f, 0.6f * build.z() + 0.6f * gust);
    Vec3 color = new Vec3(0.035f, 0.13f, 0.018f).mix(new Vec3(0.42f, 0.36f, 0.06f), dry);
    // Sun shines through a blade as well as on it, but only tall tips rise out of the shade.
    float exposed = Scalars.smoothstep(0.15f, 0.7f, along * height);
    Vec3 sun = sky.sun().mul(exposed * (0.15f + Math.abs(normal.dot(sky.toSun()))));
    Vec3 light = color.mul(sun.add(sky.zenith().mul(0.1f + 1.6f * along)));
    return new Lit(camera.project(point), sky.haze(light, point.sub(camera.eye()), 70));
  }
}
