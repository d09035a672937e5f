package io.meshwright.maven.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/**
 * What the last build knew of each shader that it found nothing wrong with.
 *
 * @param key a digest of the settings and of Meshwright itself
 */
record BuildState(int formatVersion, String key, Map<String, BuildState.Shader> shaders) {
  private static final int FORMAT_VERSION = 1;
  private static final Gson GSON = new Gson();

  /** Digests: of classes by their internal names, and of files by their paths in the output. */
  record Shader(Map<String, String> inputs, Map<String, String> outputs) {}

  BuildState(String key, Map<String, Shader> shaders) {
    this(FORMAT_VERSION, key, shaders);
  }

  /** Returns the stored shaders, or none if the file is missing, damaged or for another key. */
  static Map<String, Shader> read(Path file, String key) throws IOException {
    try {
      BuildState state =
          GSON.fromJson(
              new String(Folders.read(file).orElse(new byte[0]), UTF_8), BuildState.class);
      boolean usable =
          state != null
              && state.formatVersion == FORMAT_VERSION
              && key.equals(state.key)
              && state.shaders != null
              && state.shaders.values().stream()
                  .allMatch(
                      shader ->
                          shader != null
                              && shader.inputs != null
                              && shader.outputs != null
                              && !shader.outputs.isEmpty());
      return usable ? state.shaders : Map.of();
    } catch (JsonParseException damaged) {
      return Map.of();
    }
  }

  byte[] toBytes() {
    return GSON.toJson(this).getBytes(UTF_8);
  }

  /** Returns the SHA-256 of a file's contents, or a word for a file that is not there. */
  static String digest(Optional<byte[]> contents) {
    try {
      return contents.isEmpty()
          ? "absent"
          : HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(contents.get()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
