package io.meshwright.examples.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Checks a glTF or GLB file, and packs it anew as one GLB without materials. Then Assimp meets no
 * odd encoding, no other file, and no size that is only claimed.
 */
final class Gltf {
  private static final int MAGIC = 0x46546c67;
  private static final int JSON = 0x4e4f534a;
  private static final int BINARY = 0x004e4942;

  private final Source source;
  private byte[] chunk = new byte[0];

  private Gltf(Source source) {
    this.source = source;
  }

  static byte[] repack(Source source) throws IOException {
    try {
      Gltf gltf = new Gltf(source);
      String text = source.head(4).getInt() == MAGIC ? gltf.readChunks() : gltf.readText();
      return gltf.pack(JsonParser.parseString(text.replace("\ufeff", "")).getAsJsonObject());
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw new IllegalArgumentException(
          "it is not a valid ." + source.format() + " file: its JSON is cut off or damaged.", e);
    }
  }

  private String readText() throws IOException {
    try (BufferedReader in = source.text()) {
      return in.lines().collect(Collectors.joining("\n"));
    }
  }

  private String readChunks() throws IOException {
    ByteBuffer header = source.head(12);
    long length = Integer.toUnsignedLong(header.getInt(8));
    Limits.check("its header claims", length, "bytes", Limits.BYTES);
    requireBytes("the file", Math.max(length, 20), source.size());
    if (header.getInt(4) != 2) {
      throw new IllegalArgumentException(
          "it is glTF " + header.getInt(4) + "; convert it to glTF 2.");
    }
    ByteBuffer in = source.head((int) Math.max(length, 20)).position(12);
    String text = "";
    while (in.remaining() >= 8) {
      long size = Integer.toUnsignedLong(in.getInt());
      int type = in.getInt();
      requireBytes("a chunk", size, in.remaining());
      byte[] data = new byte[(int) size];
      in.get(data);
      if (type == JSON) {
        text = new String(data, StandardCharsets.UTF_8).trim();
      } else if (type == BINARY) {
        chunk = data;
      }
    }
    return text;
  }

  private byte[] pack(JsonObject root) throws IOException {
    JsonElement asset = root.get("asset");
    JsonElement version = asset == null ? null : asset.getAsJsonObject().get("version");
    if (version == null || !version.getAsString().startsWith("2")) {
      throw new IllegalArgumentException("it does not say that it is glTF 2; convert it to that.");
    }
    for (JsonObject accessor : objects(root, "accessors")) {
      Limits.check("an accessor claims", number(accessor, "count"), "elements", Limits.VERTICES);
    }
    long total = 0;
    List<JsonObject> buffers = objects(root, "buffers");
    for (JsonObject buffer : buffers) {
      total += Math.min(number(buffer, "byteLength"), Long.MAX_VALUE / 2);
      Limits.check("its buffers claim", total, "bytes", Limits.BYTES);
    }
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    List<Integer> starts = new ArrayList<>();
    for (JsonObject buffer : buffers) {
      starts.add(data.size());
      int length = (int) number(buffer, "byteLength");
      byte[] bytes = buffer.has("uri") ? fetch(buffer.get("uri").getAsString(), length) : chunk;
      requireBytes("buffer " + (starts.size() - 1), length, bytes.length);
      data.write(bytes, 0, length);
      data.writeBytes(new byte[-length & 3]);
    }
    for (JsonObject view : objects(root, "bufferViews")) {
      long buffer = number(view, "buffer");
      long offset = number(view, "byteOffset");
      long room = buffer < buffers.size() ? number(buffers.get((int) buffer), "byteLength") : -1;
      if (number(view, "byteLength") > room - offset) {
        throw new IllegalArgumentException(
            "a view lies outside buffer " + buffer + "; it is damaged.");
      }
      view.addProperty("byteOffset", starts.get((int) buffer) + offset);
      view.addProperty("buffer", 0);
    }
    root.add("buffers", JsonParser.parseString("[{\"byteLength\": " + data.size() + "}]"));
    List.of("materials", "textures", "images").forEach(root::remove);
    for (JsonObject mesh : objects(root, "meshes")) {
      objects(mesh, "primitives").forEach(primitive -> primitive.remove("material"));
    }

    byte[] json = (root + "   ").getBytes(StandardCharsets.UTF_8);
    int padded = json.length & ~3;
    ByteBuffer out = ByteBuffer.allocate(28 + padded + data.size()).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(MAGIC).putInt(2).putInt(out.capacity());
    out.putInt(padded).putInt(JSON).put(json, 0, padded);
    return out.putInt(data.size()).putInt(BINARY).put(data.toByteArray()).array();
  }

  private byte[] fetch(String uri, int length) throws IOException {
    if (uri.startsWith("data:")) {
      return Base64.getMimeDecoder().decode(uri.substring(uri.indexOf(',') + 1));
    }
    // The name should be percent-encoded, but some exporters write it as it is.
    String escaped = uri.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
    for (String name : List.of(URLDecoder.decode(escaped, StandardCharsets.UTF_8), uri)) {
      Path file = source.file().resolveSibling(name.replace('\\', '/'));
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          return in.readNBytes(length);
        }
      }
    }
    throw new IllegalArgumentException("its buffer '" + uri + "' is not a file beside it.");
  }

  private static void requireBytes(String what, long declared, long held) {
    if (held < declared) {
      throw new IllegalArgumentException(
          what + " should have " + declared + " bytes, but has " + held + "; it is cut off.");
    }
  }

  private static long number(JsonObject object, String name) {
    double value = object.has(name) ? object.get(name).getAsDouble() : 0;
    if (value < 0) {
      throw new IllegalArgumentException("it has a negative '" + name + "'.");
    }
    return (long) value;
  }

  private static List<JsonObject> objects(JsonObject parent, String name) {
    return parent.has(name)
        ? parent.get(name).getAsJsonArray().asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList()
        : List.of();
  }
}
