package io.meshwright.compiler.reflection;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the JSON tree of a reflection. What is absent or empty is left out. */
final class ReflectionJsonWriter {
  private ReflectionJsonWriter() {}

  static JsonObject write(Reflection reflection) {
    JsonObject json = new JsonObject();
    json.addProperty("formatVersion", ReflectionJson.FORMAT_VERSION);
    json.addProperty("class", reflection.className());
    json.addProperty("stage", ReflectionJsonNames.stage(reflection.stage()));
    json.addProperty("entryPoint", "main");
    json.add("workgroup", workgroup(reflection.workgroup()));
    addOptional(json, "output", reflection.mesh(), ReflectionJsonWriter::output);
    List<String> features =
        reflection.features().stream().map(Feature::vulkanName).sorted().toList();
    addList(json, "features", features, JsonPrimitive::new);
    Resources resources = reflection.resources();
    addOptional(json, "uniformBuffer", resources.uniforms(), ReflectionJsonWriter::uniforms);
    addOptional(json, "pushConstants", resources.push(), ReflectionJsonWriter::push);
    addList(json, "storageBuffers", resources.storages(), ReflectionJsonWriter::storage);
    addList(json, "textures", resources.textures(), ReflectionJsonWriter::texture);
    List<DataType.Member> constants = resources.specialized();
    addList(
        json,
        "specializationConstants",
        constants,
        constant -> specialized(constant, constants.indexOf(constant)));
    addOptional(json, "fragmentOutputs", reflection.fragment(), ReflectionJsonWriter::fragment);
    addOptional(json, "payload", reflection.payload(), type -> type(type, Layout.STD430));
    addList(json, "shared", reflection.shared(), type -> type(type, Layout.STD430));
    addOptional(json, "perVertex", reflection.perVertex(), ReflectionJsonWriter::varyings);
    addOptional(json, "perPrimitive", reflection.perPrimitive(), ReflectionJsonWriter::varyings);
    return json;
  }

  private static JsonObject workgroup(Workgroup workgroup) {
    JsonObject json = new JsonObject();
    json.addProperty("x", workgroup.x());
    json.addProperty("y", workgroup.y());
    json.addProperty("z", workgroup.z());
    return json;
  }

  private static JsonObject output(MeshShape shape) {
    JsonObject json = new JsonObject();
    json.addProperty("mode", ReflectionJsonNames.mode(shape.mode()));
    json.addProperty("maxVertices", shape.maxVertices());
    json.addProperty("maxPrimitives", shape.maxPrimitives());
    if (shape.maxViews() > 1) {
      json.addProperty("maxViews", shape.maxViews());
    }
    return json;
  }

  private static JsonObject uniforms(Resources.UniformBlock block) {
    JsonObject json = new JsonObject();
    json.addProperty("set", block.set());
    json.addProperty("binding", block.binding());
    json.addProperty("layout", ReflectionJsonNames.layout(Layout.STD140));
    json.add("type", type(block.type(), Layout.STD140));
    return json;
  }

  private static JsonObject push(Resources.PushBlock block) {
    JsonObject json = new JsonObject();
    json.addProperty("offset", block.offset());
    json.addProperty("layout", ReflectionJsonNames.layout(Layout.STD430));
    json.add("type", type(block.type(), Layout.STD430));
    return json;
  }

  private static JsonObject storage(Resources.StorageBinding storage) {
    JsonObject json = new JsonObject();
    json.addProperty("name", storage.name());
    json.addProperty("set", storage.set());
    json.addProperty("binding", storage.binding());
    json.addProperty("written", storage.written());
    json.addProperty("layout", ReflectionJsonNames.layout(storage.layout()));
    json.addProperty("stride", storage.stride());
    json.add("element", type(storage.element(), storage.layout()));
    return json;
  }

  private static JsonObject texture(Resources.TextureBinding texture) {
    JsonObject json = new JsonObject();
    json.addProperty("name", texture.name());
    json.addProperty("set", texture.set());
    json.addProperty("binding", texture.binding());
    json.addProperty("kind", ReflectionJsonNames.texture(texture.kind()));
    json.addProperty("arrayed", texture.arrayed());
    json.addProperty("count", texture.count());
    return json;
  }

  private static JsonObject specialized(DataType.Member constant, int id) {
    JsonObject json = new JsonObject();
    json.addProperty("name", constant.name());
    json.addProperty("id", id);
    json.add("type", type(constant.type(), null));
    return json;
  }

  private static JsonObject fragment(FragmentOutputs outputs) {
    JsonObject json = new JsonObject();
    json.addProperty("colors", outputs.colors());
    json.addProperty("depth", outputs.depth());
    json.addProperty("discards", outputs.discards());
    return json;
  }

  private static JsonObject varyings(Varyings varyings) {
    JsonObject json = new JsonObject();
    addList(json, "varyings", varyings.members(), ReflectionJsonWriter::varying);
    json.add("type", type(varyings.type(), null));
    return json;
  }

  private static JsonObject varying(Varying varying) {
    JsonObject json = new JsonObject();
    json.addProperty("name", varying.name());
    json.addProperty("role", ReflectionJsonNames.role(varying.role()));
    if (varying.location() >= 0) {
      json.addProperty("location", varying.location());
    }
    json.addProperty("interpolation", ReflectionJsonNames.interpolation(varying.interpolation()));
    if (varying.perView()) {
      json.addProperty("perView", true);
    }
    json.add("type", type(varying.type(), null));
    return json;
  }

  /** Varyings have no place in memory, so they have no layout, and no figures in bytes. */
  private static JsonObject type(DataType type, @Nullable Layout layout) {
    JsonObject json = new JsonObject();
    if (type instanceof DataType.Scalar scalar) {
      json.addProperty("kind", "scalar");
      json.addProperty("scalar", ReflectionJsonNames.scalar(scalar));
    } else if (type instanceof DataType.Vector vector) {
      json.addProperty("kind", "vector");
      json.addProperty("class", vector.className());
      json.addProperty("scalar", ReflectionJsonNames.scalar(vector.component()));
      json.addProperty("length", vector.length());
    } else if (type instanceof DataType.Array array) {
      json.addProperty("kind", "array");
      json.addProperty("length", array.length());
    } else {
      json.addProperty("kind", "struct");
      json.addProperty("class", ((DataType.Struct) type).className());
    }
    if (layout != null) {
      json.addProperty("size", layout.size(type));
    }
    if (type instanceof DataType.Array array) {
      if (layout != null) {
        json.addProperty("stride", layout.stride(array.element()));
      }
      json.add("element", type(array.element(), layout));
    } else if (type instanceof DataType.Struct struct) {
      json.add("members", members(struct, layout));
    }
    return json;
  }

  private static JsonArray members(DataType.Struct struct, @Nullable Layout layout) {
    JsonArray members = new JsonArray();
    for (int i = 0; i < struct.childCount(); i++) {
      JsonObject member = new JsonObject();
      member.addProperty("name", struct.members().get(i).name());
      if (layout != null) {
        member.addProperty("offset", layout.offset(struct, i));
      }
      member.add("type", type(struct.child(i), layout));
      members.add(member);
    }
    return members;
  }

  private static <T> void addOptional(
      JsonObject json, String name, @Nullable T value, Function<T, JsonElement> writer) {
    if (value != null) {
      json.add(name, writer.apply(value));
    }
  }

  private static <T> void addList(
      JsonObject json, String name, List<T> values, Function<T, JsonElement> writer) {
    if (!values.isEmpty()) {
      JsonArray array = new JsonArray();
      values.forEach(value -> array.add(writer.apply(value)));
      json.add(name, array);
    }
  }
}
