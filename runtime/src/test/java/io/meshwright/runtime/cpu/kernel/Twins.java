package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.kernel.KernelLinker.Simd;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.StageBindings;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The scalar and the wide kernel of a fragment shader, whose inputs are the coordinates. */
final class Twins {
  private static final Stages.Code MESH = Stages.Code.of(Stages.bare(Stage.MESH, 1), List.of());

  /** The values of a shader. Each storage and each texture binding gets the same. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Bindings(ByteBuffer uniforms, CpuBuffer buffer, BoundTexture... textures)
      implements StageBindings {
    static final Bindings NONE = new Bindings(ByteBuffer.allocate(0), new CpuBuffer(0));

    @Override
    public Object shader() {
      return "";
    }

    @Override
    public ByteBuffer push() {
      return uniforms;
    }

    @Override
    public DriverBuffer storage(int index) {
      return buffer;
    }

    @Override
    public BoundTexture texture(int index, int element) {
      return textures[element];
    }
  }

  private final FragmentKernel scalar;
  private final FragmentKernel wide;

  Twins(Stages.Code code) {
    scalar = new KernelLinker(2400, Simd.NEVER).link(null, MESH, code).fragment().get();
    wide = new KernelLinker(2400, Simd.ALWAYS).link(null, MESH, code).fragment().get();
    assertThat(wide).as("needs --add-modules jdk.incubator.vector").isInstanceOf(WideKernel.class);
  }

  /** Asserts that both give the same, and returns the wide one's fragments. */
  Fragments compare(String what, Bindings bindings, int count, IntFunction<float[]> coordinates) {
    Fragments expected = new Fragments(VaryingLayout.all(MESH.reflection()));
    Fragments actual = new Fragments(VaryingLayout.all(MESH.reflection()));
    for (int i = 0; i < count; i++) {
      float[] at = coordinates.apply(i);
      for (Fragments fragments : List.of(expected, actual)) {
        fragments.setCount(count);
        fragments.setPosition(i, at[0], at[1], at[2], at[3]);
        fragments.setKind(i, i % 12 < 8, false);
      }
    }
    scalar.bind(bindings);
    scalar.run(expected);
    wide.bind(bindings);
    wide.run(actual);
    for (int i = 0; i < count; i++) {
      if (!Arrays.equals(outputs(actual, i), outputs(expected, i))) {
        assertThat(outputs(actual, i))
            .as(
                "%s, fragment %s at (%s, %s, %s, %s)",
                what,
                i,
                actual.position(i, 0),
                actual.position(i, 1),
                actual.position(i, 2),
                actual.position(i, 3))
            .isEqualTo(outputs(expected, i));
      }
    }
    return actual;
  }

  private static float[] outputs(Fragments fragments, int i) {
    if (fragments.isDiscarded(i)) {
      return new float[0];
    }
    float[] outputs = new float[4 * Fragments.MAX_COLORS + 1];
    for (int channel = 0; channel < outputs.length - 1; channel++) {
      outputs[channel] = fragments.color(i, channel / 4, channel % 4);
    }
    outputs[outputs.length - 1] = fragments.depth(i);
    return outputs;
  }
}
