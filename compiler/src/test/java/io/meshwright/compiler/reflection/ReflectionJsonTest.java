package io.meshwright.compiler.reflection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Member;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.DataType.Struct;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Varying.Interpolation;
import io.meshwright.compiler.reflection.Varying.Role;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReflectionJsonTest {
  private static final DataType VEC3 =
      new DataType.Vector("io.meshwright.dsl.math.Vec3", Scalar.FLOAT, 3);
  private static final DataType VEC4 =
      new DataType.Vector("io.meshwright.dsl.math.Vec4", Scalar.FLOAT, 4);
  private static final Struct LIGHT =
      struct(
          "demo.Light",
          new Member("power", Scalar.FLOAT),
          new Member("direction", VEC3),
          new Member("weights", new DataType.Array(Scalar.FLOAT, 3)));

  private static final Reflection SAMPLE =
      new Reflection(
          "demo.Scene$Größe",
          Stage.MESH,
          new Workgroup(8, 4, 1),
          new MeshShape(OutputMode.LINES, 64, 126),
          new Resources(
              new Resources.UniformBlock(
                  1, 0, struct("demo.Scene$Größe", new Member("sun", LIGHT))),
              new Resources.PushBlock(
                  16, struct("demo.Scene$Größe", new Member("frame", Scalar.LONG))),
              List.of(new Resources.StorageBinding("lamps", 1, 1, LIGHT, Layout.STD430, true))),
          struct("demo.Visible", new Member("ids", new DataType.Array(Scalar.INT, 32))),
          List.of(new DataType.Array(VEC3, 2)),
          new Varyings(
              struct("demo.Vertex", new Member("at", VEC4), new Member("fog", Scalar.FLOAT)),
              List.of(
                  new Varying("at", VEC4, Role.POSITION, -1, Interpolation.SMOOTH),
                  new Varying("fog", Scalar.FLOAT, Role.USER, 0, Interpolation.NO_PERSPECTIVE))),
          new Varyings(
              struct("demo.Edge", new Member("id", Scalar.SHORT)),
              List.of(new Varying("id", Scalar.INT, Role.USER, 1, Interpolation.FLAT))),
          Set.of(Feature.INT64));

  private static Struct struct(String name, Member... members) {
    return new Struct(name, List.of(members));
  }

  /** The file stands for jars that users have built: never regenerate it. */
  private static String stored() throws IOException {
    try (InputStream in = ReflectionJsonTest.class.getResourceAsStream("version-1.json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void readsVersionOne() throws IOException {
    assertThat(ReflectionJson.read(stored())).isEqualTo(SAMPLE);
  }

  @Test
  void writesVersionOne() throws IOException {
    assertThat(ReflectionJson.write(SAMPLE)).isEqualTo(stored());
  }

  @Test
  void givesEnginesTheOffsetsOfEachLayout() {
    JsonObject json = JsonParser.parseString(ReflectionJson.write(SAMPLE)).getAsJsonObject();
    JsonObject uniform =
        member(json.getAsJsonObject("uniformBuffer").getAsJsonObject("type"), 0)
            .getAsJsonObject("type");
    JsonObject storage = json.getAsJsonArray("storageBuffers").get(0).getAsJsonObject();
    JsonObject element = storage.getAsJsonObject("element");

    // struct { float; vec3; float[3]; }, worked out by hand from the std140 and std430 rules.
    assertThat(member(uniform, 1).get("offset").getAsInt()).isEqualTo(16);
    assertThat(member(uniform, 2).get("offset").getAsInt()).isEqualTo(32);
    assertThat(member(uniform, 2).getAsJsonObject("type").get("stride").getAsInt()).isEqualTo(16);
    assertThat(uniform.get("size").getAsInt()).isEqualTo(80);
    assertThat(member(element, 2).get("offset").getAsInt()).isEqualTo(28);
    assertThat(member(element, 2).getAsJsonObject("type").get("stride").getAsInt()).isEqualTo(4);
    assertThat(storage.get("stride").getAsInt()).isEqualTo(48);
  }

  private static JsonObject member(JsonObject struct, int index) {
    return struct.getAsJsonArray("members").get(index).getAsJsonObject();
  }

  @Test
  void keepsEveryScalarAndFeature() {
    Reflection reflection =
        new Reflection(
            "A\"<b>\\",
            Stage.TASK,
            Workgroup.SINGLE,
            null,
            new Resources(null, null, List.of()),
            null,
            Arrays.<DataType>asList(Scalar.values()),
            null,
            null,
            EnumSet.allOf(Feature.class));
    assertThat(ReflectionJson.read(ReflectionJson.write(reflection))).isEqualTo(reflection);
  }

  @Test
  void absentListsAreEmptyAndUnknownMembersAreIgnored() {
    Reflection reflection =
        ReflectionJson.read(
            """
            {"formatVersion": 1, "class": "A", "stage": "fragment", "later": [1],
             "workgroup": {"x": 1, "y": 1, "z": 1}}
            """);
    assertThat(reflection.resources()).isEqualTo(new Resources(null, null, List.of()));
    assertThat(reflection.shared()).isEmpty();
    assertThat(reflection.features()).isEmpty();
    assertThat(reflection.perVertex()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "formatVersion": 1 | "formatVersion": 2 | has format version 2, and this Meshwright reads up to version 1
          "formatVersion": 1 | "version": 1       | $.formatVersion is missing
          "x": 8             | "x": 8.5           | $.workgroup.x is 8.5 but should be an int of at least 1
          "x": 8             | "x": 4294967304    | $.workgroup.x is 4294967304
          "x": 8             | "x": 0             | $.workgroup.x is 0
          "x": 8             | "x": "8"           | $.workgroup.x is "8"
          "lines"            | "quads"            | $.output.mode is "quads" but should be one of [points, lines, triangles]
          "output"           | "other"            | $.output is missing
          "written": true    | "written": null    | $.storageBuffers[0].written is null but should be true or false
          "shaderInt64"      | "shaderInt128"     | needs a newer Meshwright: $.features[0]
          "kind": "array"    | "kind": "list"     | .kind is "list"
          "stage"            | stage              | is not JSON
          """)
  void namesTheDamage(String from, String to, String message) throws IOException {
    String damaged = stored().replace(from, to);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReflectionJson.read(damaged))
        .withMessageContaining(message);
  }

  @Test
  void refusesTextThatIsCutOffOrIsNoReflection() throws IOException {
    String whole = stored().strip();
    for (int end = 0; end < whole.length(); end += 97) {
      assertDamaged(whole.substring(0, end));
    }
    List.of("null", "[]", "7", whole + "{}", "[".repeat(100_000))
        .forEach(ReflectionJsonTest::assertDamaged);
  }

  private static void assertDamaged(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReflectionJson.read(text))
        .withMessageStartingWith("The shader's reflection is damaged: ");
  }
}
