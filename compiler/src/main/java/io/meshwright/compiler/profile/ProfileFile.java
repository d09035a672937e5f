package io.meshwright.compiler.profile;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads the limits from a Vulkan Profiles file, which is also what {@code vulkaninfo --json}
 * writes.
 */
final class ProfileFile {
  /** A full device report is a quarter of a megabyte. */
  private static final int MAX_BYTES = 32 << 20;

  private final String name;

  private ProfileFile(String name) {
    this.name = name;
  }

  static Map<Limit, Long> read(String path) {
    ProfileFile reader = new ProfileFile(path);
    try {
      Path file = Path.of(path);
      if (!Files.isRegularFile(file)) {
        throw reader.refuse(
            "it is none of "
                + String.join(", ", Profile.BUILT_IN)
                + ", and "
                + file.toAbsolutePath()
                + " is not a file");
      } else if (Files.size(file) > MAX_BYTES) {
        throw reader.refuse("the file is larger than 32 MB");
      }
      return parse(path, Files.readAllBytes(file));
    } catch (IOException | InvalidPathException e) {
      throw reader.refuse("the file cannot be read (" + e + ")");
    }
  }

  static Map<Limit, Long> parse(String name, byte[] bytes) {
    ProfileFile reader = new ProfileFile(name);
    Map<Limit, Long> limits = reader.limits(reader.json(decode(bytes)));
    if (limits.keySet().stream().allMatch(limit -> limit.section() == Limit.Section.CORE)) {
      throw reader.refuse(
          "it has no "
              + Limit.Section.EXT.key
              + " or "
              + Limit.Section.NV.key
              + ", so its device has no mesh shaders");
    } else if (limits.keySet().stream().anyMatch(limit -> limit.section() == Limit.Section.EXT)) {
      // A device that has both extensions is driven through EXT.
      limits.keySet().removeIf(limit -> limit.section() == Limit.Section.NV);
    }
    return limits;
  }

  /** Only ASCII matters here, so the places of the zero bytes around a brace tell the encoding. */
  private static String decode(byte[] bytes) {
    for (String encoding : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      String text = new String(bytes, Charset.forName(encoding));
      if (text.contains("{") && text.contains("\":")) {
        return text;
      }
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private JsonObject json(String text) {
    // A shell may have saved the loader's warnings around the report.
    int start = text.indexOf('{');
    if (start < 0) {
      throw refuse(
          text.isBlank()
              ? "the file is empty"
              : "the file is not JSON; make it with vulkaninfo --json");
    }
    try {
      String sameLines = text.substring(0, start).replaceAll("[^\n]", " ") + text.substring(start);
      return JsonParser.parseReader(new JsonReader(new StringReader(sameLines))).getAsJsonObject();
    } catch (JsonParseException e) {
      String cause = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      throw refuse("its JSON is broken: " + cause.lines().findFirst().orElse(""));
    }
  }

  /**
   * A file's profiles are alternatives, and so is each list within one's capabilities: there the
   * worse value counts. A profile has all of its capabilities: there the better one does.
   */
  private Map<Limit, Long> limits(JsonObject root) {
    if (!(root.get("profiles") instanceof JsonObject profiles
        && root.get("capabilities") instanceof JsonObject capabilities)) {
      return collect(root);
    }
    List<Map<Limit, Long>> each = new ArrayList<>();
    for (JsonElement profile : profiles.asMap().values()) {
      if (profile instanceof JsonObject object
          && object.get("capabilities") instanceof JsonArray required) {
        each.add(
            combine(
                required.asList().stream().map(entry -> capability(capabilities, entry)).toList(),
                false));
      }
    }
    return combine(each, true);
  }

  private Map<Limit, Long> capability(JsonObject capabilities, JsonElement entry) {
    if (entry instanceof JsonArray alternatives) {
      return combine(
          alternatives.asList().stream().map(option -> capability(capabilities, option)).toList(),
          true);
    } else if (entry.isJsonPrimitive() && capabilities.has(entry.getAsString())) {
      return collect(capabilities.get(entry.getAsString()));
    }
    throw refuse("it needs the capability " + entry + ", which it does not define");
  }

  private static Map<Limit, Long> combine(List<Map<Limit, Long>> all, boolean worse) {
    Map<Limit, Long> combined = new EnumMap<>(Limit.class);
    all.forEach(
        limits ->
            limits.forEach(
                (limit, value) -> combined.merge(limit, value, (a, b) -> limit.pick(a, b, worse))));
    if (worse) {
      all.forEach(limits -> combined.keySet().retainAll(limits.keySet()));
    }
    return combined;
  }

  /** Finds the structures at any depth, since older reports nest them differently. */
  private Map<Limit, Long> collect(JsonElement element) {
    Map<Limit, Long> limits = new EnumMap<>(Limit.class);
    if (element instanceof JsonObject object) {
      object.asMap().values().forEach(member -> limits.putAll(collect(member)));
      for (Limit limit : Limit.values()) {
        String[] path = limit.vulkanName().split("[\\[\\]]", -1);
        if (object.get(limit.section().key) instanceof JsonObject section && section.has(path[0])) {
          JsonElement value = section.get(path[0]);
          limits.put(
              limit,
              number(
                  limit,
                  path.length > 1 && value instanceof JsonArray axes && axes.size() == 3
                      ? axes.get(Integer.parseInt(path[1]))
                      : value));
        }
      }
    }
    return limits;
  }

  private long number(Limit limit, JsonElement value) {
    if (value instanceof JsonPrimitive primitive && primitive.getAsString().matches("\\d{1,18}")) {
      return Long.parseLong(primitive.getAsString());
    }
    throw refuse("its " + limit.vulkanName() + " is " + value + ", not a whole number");
  }

  private IllegalArgumentException refuse(String why) {
    return new IllegalArgumentException("The profile '" + name + "' cannot be used: " + why + ".");
  }
}
