package io.meshwright.maven.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.ReflectionJson;
import java.util.List;
import java.util.SortedMap;

/**
 * What compiling one shader gave. None of it is on disk.
 *
 * @param outputs the files by their paths in the class output; at most the GLSL, after an error
 * @param inputs the digest of each class that was asked for, by its internal name
 * @param hadFindings whether the checks found anything, even if it was suppressed
 */
public record CompiledShader(
    String className,
    SortedMap<String, byte[]> outputs,
    SortedMap<String, String> inputs,
    List<Message> messages,
    boolean hadFindings) {
  /** Returns whether there are errors. */
  public boolean failed() {
    return messages.stream().anyMatch(Message::isError);
  }

  /** Returns the interface of a shader that has not failed. */
  public Reflection reflection() {
    return ReflectionJson.read(
        new String(requireNonNull(outputs.get(Reflection.jsonResource(className))), UTF_8));
  }
}
