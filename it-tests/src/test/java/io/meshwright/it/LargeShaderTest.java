package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Shared;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceIntStorage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A shader that is larger than a class file's string constants and methods can be. */
class LargeShaderTest extends OnEachBackend {
  private static final int LANES = 8;

  static int round(int x) {
    return (x ^ (x >>> 15)) * 0x2C1B3C6D + 1;
  }

  static int rounds4(int x) {
    return round(round(round(round(x))));
  }

  static int rounds16(int x) {
    return rounds4(rounds4(rounds4(rounds4(x))));
  }

  static int rounds64(int x) {
    return x < 0 ? rounds16(rounds16(x)) : rounds16(rounds16(~x));
  }

  static int rounds256(int x) {
    return rounds64(rounds64(rounds64(rounds64(x))));
  }

  static int rounds512(int x) {
    return rounds256(rounds256(x));
  }

  @MeshShader(workgroup = LANES, maxVertices = 1, maxPrimitives = 1)
  record Large(IntStorage data) {
    void main(MeshInvocation mesh, @Shared @Length(LANES) int[] halfway, Points<Nothing> out) {
      int id = mesh.globalId().x();
      halfway[mesh.localIndex()] = rounds512(data.get(id));
      mesh.barrier();
      data.set(id, rounds512(halfway[mesh.localIndex() ^ 1]));
      out.setCounts(0, 0);
    }
  }

  @Test
  void aShaderWhoseSpirvExceeds64KilobytesRuns() throws IOException {
    String spirv = "/META-INF/meshwright/" + Large.class.getName() + ".spv";
    try (InputStream in = Large.class.getResourceAsStream(spirv)) {
      assertThat(in.readAllBytes().length).isGreaterThan(65_536);
    }
    int[] seeds = new Random(1).ints(2 * LANES).toArray();
    DeviceIntStorage data = device.ints(seeds);

    run(null, new Large(data), groups(2));

    assertThat(data.toArray())
        .containsExactly(
            IntStream.range(0, seeds.length)
                .map(i -> rounds512(rounds512(seeds[i ^ 1])))
                .toArray());
  }
}
