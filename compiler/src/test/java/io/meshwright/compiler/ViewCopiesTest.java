package io.meshwright.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lower.ViewCopies;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.math.Vec4;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One run for all views gives each slot what the JVM computes for its view. */
class ViewCopiesTest {
  record Vertex(@Position Vec4 position, int shared, int own) {}

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1, maxViews = 3)
  record Views(IntStorage data) {
    void main(MeshInvocation mesh, Points<Vertex> out) {
      int seed = data.get(0);
      data.set(1, data.get(1) + 1);
      out.setCounts(1, 0);
      out.vertex(0, new Vertex(Vec4.ONE, seed * 3, value(mesh.viewIndex(), seed)));
    }
  }

  /** Lets the view reach variables, an array, a loop's exit, and returns from inside loops. */
  static int value(int view, int seed) {
    int[] table = new int[8];
    int sum = seed;
    for (int i = 0; i < seed; i++) {
      table[(i + view) & 7] += i;
      sum += i;
      if (sum > 60 + view) {
        return -sum;
      }
    }
    int n = 0;
    while (table[n & 7] + n < seed + view) {
      n++;
    }
    return view == 1 ? n : sum * 100 + table[seed & 7] + n;
  }

  @Test
  void eachSlotGetsItsViewsValueAndTheRestRunsOnce() {
    Shader lowered =
        ViewCopies.lower(
            new ShaderCompiler(ClassSource.of(getClass().getClassLoader()))
                .compile(Views.class.getName()));
    int[] views = {2, 0, 1};

    for (int seed = 0; seed < 16; seed++) {
      int[] data = {seed, 0};
      Map<List<Object>, Const> outputs = IrInterpreter.runMesh(lowered, data, views);

      assertThat(outputs).containsEntry(List.of("shared", 0), Const.of(seed * 3));
      for (int slot = 0; slot < views.length; slot++) {
        assertThat(outputs).containsEntry(List.of("own", slot), Const.of(value(views[slot], seed)));
      }
      assertThat(data[1]).isEqualTo(1);
    }
  }
}
