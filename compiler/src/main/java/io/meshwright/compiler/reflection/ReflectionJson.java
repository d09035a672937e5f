package io.meshwright.compiler.reflection;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;

/**
 * The stored form of a {@link Reflection}, as docs/reflection.md describes it. Users' jars and
 * other engines depend on it: members may be added, but any other change needs a new version.
 */
public final class ReflectionJson {
  static final int FORMAT_VERSION = 1;

  private static final Gson GSON =
      new GsonBuilder()
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .setStrictness(Strictness.STRICT)
          .create();

  private ReflectionJson() {}

  /** Returns the JSON text, which is the same on every system and in every locale. */
  public static String write(Reflection reflection) {
    return GSON.toJson(ReflectionJsonWriter.write(reflection)) + "\n";
  }

  /**
   * Parses what {@link #write} wrote. Unknown members are ignored, and so are the offsets, sizes
   * and strides, which follow from the types.
   *
   * @throws IllegalArgumentException if the text is damaged, or has a newer format version
   */
  public static Reflection read(String json) {
    JsonElement root;
    try {
      root = GSON.fromJson(json, JsonElement.class);
    } catch (JsonParseException e) {
      throw ReflectionJsonReader.damaged("it is cut off or is not JSON", e);
    }
    if (root == null) {
      throw ReflectionJsonReader.damaged("it is empty", null);
    }
    return ReflectionJsonReader.read(root);
  }
}
