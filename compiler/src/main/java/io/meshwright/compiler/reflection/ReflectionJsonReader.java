package io.meshwright.compiler.reflection;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one value of the JSON tree, and knows its path so that errors can name it. */
final class ReflectionJsonReader {
  private final JsonElement json;
  private final String path;

  private ReflectionJsonReader(JsonElement json, String path) {
    this.json = json;
    this.path = path;
  }

  static Reflection read(JsonElement root) {
    return new ReflectionJsonReader(root, "$").reflection();
  }

  static IllegalArgumentException damaged(String why, @Nullable Throwable cause) {
    return new IllegalArgumentException(
        "The shader's reflection is damaged: " + why + ". Compile the shader again.", cause);
  }

  private Reflection reflection() {
    int version = get("formatVersion").integer(1);
    if (version > ReflectionJson.FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "The shader's reflection has format version "
              + version
              + ", and this Meshwright reads up to version "
              + ReflectionJson.FORMAT_VERSION
              + ". Use a Meshwright as new as the one that compiled the shader.");
    }
    Stage stage = get("stage").oneOf(Stage.values(), ReflectionJsonNames::stage);
    return new Reflection(
        get("class").string(),
        stage,
        get("workgroup").workgroup(),
        stage == Stage.MESH ? get("output").output() : null,
        new Resources(
            optional("uniformBuffer", ReflectionJsonReader::uniforms),
            optional("pushConstants", ReflectionJsonReader::push),
            list("storageBuffers", ReflectionJsonReader::storage),
            list("textures", ReflectionJsonReader::texture),
            list("specializationConstants", ReflectionJsonReader::member)),
        optional("payload", ReflectionJsonReader::type),
        list("shared", ReflectionJsonReader::type),
        optional("perVertex", ReflectionJsonReader::varyings),
        optional("perPrimitive", ReflectionJsonReader::varyings),
        stage == Stage.FRAGMENT
            ? requireNonNullElse(
                optional("fragmentOutputs", ReflectionJsonReader::fragment),
                FragmentOutputs.ONE_COLOR)
            : null,
        Set.copyOf(list("features", name -> name.oneOf(Feature.values(), Feature::vulkanName))));
  }

  private Workgroup workgroup() {
    return new Workgroup(get("x").integer(1), get("y").integer(1), get("z").integer(1));
  }

  private MeshShape output() {
    return new MeshShape(
        get("mode").oneOf(OutputMode.values(), ReflectionJsonNames::mode),
        get("maxVertices").integer(0),
        get("maxPrimitives").integer(0),
        object().has("maxViews") ? get("maxViews").integer(1) : 1);
  }

  private Resources.UniformBlock uniforms() {
    return new Resources.UniformBlock(
        get("set").integer(0), get("binding").integer(0), get("type").struct());
  }

  private Resources.PushBlock push() {
    return new Resources.PushBlock(get("offset").integer(0), get("type").struct());
  }

  private Resources.StorageBinding storage() {
    return new Resources.StorageBinding(
        get("name").string(),
        get("set").integer(0),
        get("binding").integer(0),
        get("element").type(),
        get("layout").oneOf(Layout.values(), ReflectionJsonNames::layout),
        get("written").bool());
  }

  private Resources.TextureBinding texture() {
    return new Resources.TextureBinding(
        get("name").string(),
        get("set").integer(0),
        get("binding").integer(0),
        get("kind").oneOf(TextureKind.values(), ReflectionJsonNames::texture),
        get("arrayed").bool(),
        get("count").integer(1));
  }

  private FragmentOutputs fragment() {
    return new FragmentOutputs(
        get("colors").integer(0), get("depth").bool(), get("discards").bool());
  }

  private DataType.Member member() {
    return new DataType.Member(get("name").string(), get("type").type());
  }

  private Varyings varyings() {
    return new Varyings(get("type").type(), list("varyings", ReflectionJsonReader::varying));
  }

  private Varying varying() {
    Varying.Role role = get("role").oneOf(Varying.Role.values(), ReflectionJsonNames::role);
    return new Varying(
        get("name").string(),
        get("type").type(),
        role,
        role == Varying.Role.USER ? get("location").integer(0) : -1,
        get("interpolation")
            .oneOf(Varying.Interpolation.values(), ReflectionJsonNames::interpolation),
        object().has("perView") && get("perView").bool());
  }

  private DataType type() {
    return switch (get("kind").string()) {
      case "scalar" -> scalar();
      case "vector" ->
          new DataType.Vector(get("class").string(), scalar(), get("length").integer(2));
      case "array" -> new DataType.Array(get("element").type(), get("length").integer(0));
      case "struct" -> struct();
      default -> throw get("kind").expected("one of [scalar, vector, array, struct]");
    };
  }

  private DataType.Scalar scalar() {
    return get("scalar").oneOf(DataType.Scalar.values(), ReflectionJsonNames::scalar);
  }

  private DataType.Struct struct() {
    if (!get("kind").string().equals("struct")) {
      throw get("kind").expected("struct");
    }
    return new DataType.Struct(
        get("class").string(), list("members", ReflectionJsonReader::member));
  }

  private JsonObject object() {
    if (json instanceof JsonObject object) {
      return object;
    }
    throw expected("an object");
  }

  private ReflectionJsonReader get(String name) {
    JsonElement member = object().get(name);
    if (member == null) {
      throw damaged(path + "." + name + " is missing", null);
    }
    return new ReflectionJsonReader(member, path + "." + name);
  }

  private <T> @Nullable T optional(String name, Function<ReflectionJsonReader, T> reader) {
    return object().has(name) ? reader.apply(get(name)) : null;
  }

  private <T> List<T> list(String name, Function<ReflectionJsonReader, T> reader) {
    List<T> values = new ArrayList<>();
    if (object().has(name)) {
      ReflectionJsonReader list = get(name);
      if (!(list.json instanceof JsonArray array)) {
        throw list.expected("an array");
      }
      for (int i = 0; i < array.size(); i++) {
        values.add(reader.apply(new ReflectionJsonReader(array.get(i), list.path + "[" + i + "]")));
      }
    }
    return values;
  }

  private String string() {
    if (json instanceof JsonPrimitive primitive && primitive.isString()) {
      return primitive.getAsString();
    }
    throw expected("a string");
  }

  private boolean bool() {
    if (json instanceof JsonPrimitive primitive && primitive.isBoolean()) {
      return primitive.getAsBoolean();
    }
    throw expected("true or false");
  }

  private int integer(int least) {
    // Gson's own getAsInt truncates fractions and wraps large numbers.
    if (json instanceof JsonPrimitive primitive && primitive.isNumber()) {
      double value = primitive.getAsDouble();
      if (value == (int) value && value >= least) {
        return (int) value;
      }
    }
    throw expected("an int of at least " + least);
  }

  private <T> T oneOf(T[] values, Function<T, String> spelling) {
    String name = string();
    List<String> known = new ArrayList<>();
    for (T value : values) {
      if (spelling.apply(value).equals(name)) {
        return value;
      }
      known.add(spelling.apply(value));
    }
    // A newer compiler may add a constant without changing the format version.
    throw new IllegalArgumentException(
        "The shader's reflection is damaged, or needs a newer Meshwright: "
            + mismatch("one of " + known)
            + ".");
  }

  private IllegalArgumentException expected(String what) {
    return damaged(mismatch(what), null);
  }

  private String mismatch(String what) {
    String found = json.isJsonObject() ? "an object" : json.isJsonArray() ? "an array" : "" + json;
    return path + " is " + found + " but should be " + what;
  }
}
