package io.meshwright.examples.asteroids;

import io.meshwright.dsl.ComputeInvocation;
import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.command.MeshTasksCommand;
import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Camera;

/**
 * A compute shader with an invocation for each rock. It appends a draw command for each that may
 * show, at a level of detail that suits its size on the screen.
 *
 * <p>It runs twice in a frame. Round 0 takes the rocks that look large, since they hide the most.
 * Round 1 takes the rest, and tests them against the depth that the first have left.
 *
 * @param counts how many commands each round has written
 * @param occlusion whether round 1 uses the depth; without it the picture is the same, only slower
 */
@Pipeline(compute = Select.class)
@ComputeShader(workgroup = Select.GROUP)
@SuppressWarnings("ArrayRecordComponent") // A uniform array is a Java array.
record Select(
    Storage<Rock> rocks,
    Storage<Draw> draws,
    IntStorage counts,
    FloatStorage depths,
    @Length(Shapes.COUNT * Shapes.LEVELS) Shapes.Level[] levels,
    Pyramid pyramid,
    Camera camera,
    int round,
    boolean occlusion) {
  static final int GROUP = 64;

  /** A rock whose radius spans more than this many radians is drawn in round 0. */
  private static final float LARGE = 0.02f;

  /** How long an edge may look, in radians times the picture's height: about 4 pixels. */
  private static final float EDGE = 3;

  record Rock(Vec3 center, float radius, Quat turn, int shape, float ice) {}

  /** The device reads the command; the rest of the stride is for the mesh shader. */
  record Draw(MeshTasksCommand command, int firstMeshlet, Rock rock) {}

  void main(ComputeInvocation compute) {
    int id = compute.globalId().x();
    if (id >= rocks.length()) {
      return;
    }
    Rock rock = rocks.get(id);
    float angle = rock.radius() / rock.center().distance(camera.eye());
    if (round != (angle > LARGE ? 0 : 1)
        || !camera.frustum().touches(rock.center(), rock.radius())
        || (round == 1
            && occlusion
            && pyramid.hides(depths, camera, rock.center(), rock.radius()))) {
      return;
    }
    int finest = rock.shape() * Shapes.LEVELS;
    int chosen = finest + Shapes.LEVELS - 1;
    while (chosen > finest && levels[chosen].edge() * angle * pyramid.height() > EDGE) {
      chosen--;
    }
    Shapes.Level level = levels[chosen];
    MeshTasksCommand command = new MeshTasksCommand(level.meshletCount(), 1, 1);
    draws.set(counts.getAndAdd(round, 1), new Draw(command, level.firstMeshlet(), rock));
  }
}
