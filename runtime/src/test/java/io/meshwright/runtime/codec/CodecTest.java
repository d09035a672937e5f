package io.meshwright.runtime.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Member;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.DataType.Struct;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.codec.ComponentReader;
import io.meshwright.dsl.codec.ComponentWriter;
import io.meshwright.dsl.codec.RecordCodec;
import io.meshwright.dsl.codec.RecordCodecs;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.runtime.DeviceException;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Expected offsets are worked out by hand from Vulkan's "Offset and Stride Assignment". */
@SuppressWarnings("ArrayRecordComponent")
class CodecTest {
  private static final DataType VEC3 = new DataType.Vector(Vec3.class.getName(), Scalar.FLOAT, 3);
  private static final Struct MAT3 = struct(Mat3.class, VEC3, VEC3, VEC3);

  private record Scalars(byte a, short b, char c, boolean d, long e, int f, float g, double h) {}

  private record Light(Vec3 color, float power) {}

  private record Scene(Light[] lights, int[][] grid) {}

  private static final Struct SCENE =
      struct(
          Scene.class,
          new DataType.Array(struct(Light.class, VEC3, Scalar.FLOAT), 2),
          new DataType.Array(new DataType.Array(Scalar.INT, 2), 1));

  private static Struct struct(Class<?> record, DataType... types) {
    List<Member> members = new ArrayList<>();
    for (RecordComponent component : record.getRecordComponents()) {
      members.add(new Member(component.getName(), types[members.size()]));
    }
    return new Struct(record.getName(), members);
  }

  private static <T> DataCodec<T> codec(Class<T> type, DataType shape) {
    return new DataCodec<>(type, shape, type, Access.RUNTIME);
  }

  private static ByteBuffer bytes(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void everyScalarHasItsWidthAndAlignment() {
    DataCodec<Scalars> codec =
        codec(
            Scalars.class,
            struct(
                Scalars.class,
                Scalar.BYTE,
                Scalar.SHORT,
                Scalar.CHAR,
                Scalar.BOOLEAN,
                Scalar.LONG,
                Scalar.INT,
                Scalar.FLOAT,
                Scalar.DOUBLE));
    Scalars value = new Scalars((byte) -2, (short) -3, (char) 0xFFF0, true, -5L << 32, 6, 1f, -2.0);
    byte[] written = new byte[40];
    ByteBuffer bytes = ByteBuffer.wrap(written).order(ByteOrder.LITTLE_ENDIAN);

    codec.write(bytes, 0, value, "values", 0);

    assertThat(HexFormat.of().formatHex(written))
        .isEqualTo(
            "fe00fdfff0ff0000"
                + "0100000000000000"
                + "00000000fbffffff"
                + "060000000000803f"
                + "00000000000000c0");
    assertThat(codec.read(bytes, 0)).isEqualTo(value);
  }

  @Test
  void nestedArraysComeBackAsCopies() {
    DataCodec<Scene> codec = codec(Scene.class, SCENE);
    Light[] lights = {new Light(new Vec3(1, 2, 3), 4), new Light(new Vec3(5, 6, 7), 8)};
    Scene scene = new Scene(lights, new int[][] {{9, 10}});
    ByteBuffer bytes = bytes(48);

    codec.write(bytes, 0, scene, "scenes", 0);

    assertThat(bytes.getFloat(12)).isEqualTo(4);
    assertThat(bytes.getFloat(16)).isEqualTo(5);
    assertThat(bytes.getInt(36)).isEqualTo(10);
    assertThat(codec.read(bytes, 0)).usingRecursiveComparison().isEqualTo(scene);
    assertThat(codec.matches(bytes, scene)).isTrue();
    scene.grid()[0][1] = 11;
    assertThat(codec.matches(bytes, scene)).isFalse();
  }

  @Test
  void badValuesAreRefusedWithTheirPath() {
    DataCodec<Scene> codec = codec(Scene.class, SCENE);
    Light good = new Light(Vec3.ONE, 1);
    Scene withNull = new Scene(new Light[] {good, new Light(null, 1)}, new int[1][2]);
    Scene tooLong = new Scene(new Light[] {good, good}, new int[1][3]);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> codec.write(bytes(48), 0, withNull, "scenes", 7))
        .withMessageStartingWith("scenes[7].lights[1].color is null.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> codec.write(bytes(48), 0, tooLong, "scenes", 7))
        .withMessageStartingWith("scenes[7].grid[0] has 3 elements; its @Length says 2.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> codec.write(bytes(48), 0, "text", "scenes", 7))
        .withMessageStartingWith("scenes[7] is a java.lang.String");
  }

  @SuppressWarnings("UnusedVariable") // the codec reads the fields
  private static final class Shader {
    private final float[] weights = {1, 2};
    private final IntStorage indices = null;
    private final short pushed = 3;
    private final Mat3 turn = new Mat3(new Vec3(4), new Vec3(5), new Vec3(6, 7, 8));
  }

  @Test
  void aShaderSplitsIntoStd140UniformsAndStd430PushConstants() {
    String name = Shader.class.getName();
    List<Member> uniformMembers =
        List.of(
            new Member("weights", new DataType.Array(Scalar.FLOAT, 2)), new Member("turn", MAT3));
    Resources resources =
        new Resources(
            new Resources.UniformBlock(0, 0, new Struct(name, uniformMembers)),
            new Resources.PushBlock(
                16, new Struct(name, List.of(new Member("pushed", Scalar.SHORT)))),
            List.of(
                new Resources.StorageBinding("indices", 0, 1, Scalar.INT, Layout.STD430, false)));
    ShaderCodec codec = new ShaderCodec(Shader.class, resources, Access.RUNTIME);
    ByteBuffer uniforms = codec.newUniforms();
    ByteBuffer push = codec.newPush();

    codec.write(new Shader(), uniforms, push);

    float[] floats = new float[uniforms.remaining() / 4];
    uniforms.asFloatBuffer().get(floats);
    assertThat(floats).containsExactly(1, 0, 0, 0, 2, 0, 0, 0, 4, 4, 4, 0, 5, 5, 5, 0, 6, 7, 8, 0);
    assertThat(push.getShort(0)).isEqualTo((short) 3);
  }

  private record Plain(int value) {}

  /** Stands in for a generated codec, and writes a mark that shows when it is used. */
  private record Marking<T>() implements RecordCodec<T> {
    @Override
    public void write(T value, ComponentWriter out) {
      out.putInt(-1);
    }

    @Override
    public T read(ComponentReader in) {
      throw new AssertionError();
    }
  }

  @Test
  void aGeneratedCodecIsPreferred() {
    RecordCodecs.register(Plain.class, new Marking<>());
    ByteBuffer bytes = bytes(4);

    codec(Plain.class, struct(Plain.class, Scalar.INT)).write(bytes, 0, new Plain(5), "a", 0);

    assertThat(bytes.getInt(0)).isEqualTo(-1);
  }

  @Test
  void aClassThatNoLongerFitsItsTypeAsksForARebuild() {
    Struct fewer = new Struct(Light.class.getName(), List.of(new Member("color", VEC3)));

    for (Struct stale : List.of(struct(Light.class, VEC3, Scalar.INT), fewer)) {
      assertThatThrownBy(() -> codec(Light.class, stale))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("CodecTest$Light has changed", "Rebuild");
    }
  }

  @Test
  void aClosedPackageIsNamedWithTheWayToOpenIt() {
    List<Member> members =
        List.of(new Member("mostSigBits", Scalar.LONG), new Member("leastSigBits", Scalar.LONG));

    assertThatThrownBy(() -> codec(java.util.UUID.class, new Struct("java.util.UUID", members)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll("'opens java.util;'", "--add-opens java.base/java.util=");
  }
}
