package io.meshwright.runtime.reload;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.ReflectionJson;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.DeviceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One version of a shader, with all that a back end may ask for later.
 *
 * @param spirv each stored variant, by its resource; empty for the CPU back end
 * @param ir null for the Vulkan back ends
 */
public record Snapshot(Reflection reflection, Map<String, byte[]> spirv, @Nullable Shader ir) {
  /** Reads what the build stored. Each variant that {@code before} has must still be there. */
  static Snapshot ofOutputs(String className, WatchedFiles files, @Nullable Snapshot before)
      throws IOException {
    String json = Reflection.jsonResource(className);
    byte[] text = files.read(json).orElseThrow(() -> missing(json));
    Reflection reflection;
    try {
      reflection = ReflectionJson.read(new String(text, StandardCharsets.UTF_8));
    } catch (IllegalArgumentException e) {
      throw new DeviceException(json + " is not complete (" + e.getMessage() + ").", e);
    }
    if (before != null) {
      // A new interface may have other variants, and is the better reason to give.
      Interfaces.requireSame(before.reflection, reflection);
    }
    Map<String, byte[]> spirv = new HashMap<>();
    for (Variant variant : Variant.values()) {
      String resource = variant.spirvResource(className);
      byte[] code = files.read(resource).orElse(null);
      if (code != null) {
        if (!SpirvFile.isWhole(code)) {
          throw new DeviceException(resource + " is not complete.");
        }
        spirv.put(resource, code);
      } else if (before != null && before.spirv.containsKey(resource)) {
        throw missing(resource);
      }
    }
    return new Snapshot(reflection, Map.copyOf(spirv), null);
  }

  /** Lifts the class files, and checks them, since no build need have done so. */
  static Snapshot ofClasses(String className, WatchedFiles files, @Nullable Snapshot before) {
    ClassSource source = name -> files.read(name + ".class");
    ShaderCompiler.Checked checked = new ShaderCompiler(source).check(className, List.of());
    List<Diagnostic> errors =
        checked.diagnostics().stream().filter(found -> !found.problem().isWarning()).toList();
    if (!errors.isEmpty()) {
      throw new CompileException(errors);
    }
    if (before != null) {
      Interfaces.requireSame(before.reflection, checked.shader().reflection());
    }
    return new Snapshot(checked.shader().reflection(), Map.of(), checked.shader());
  }

  private static DeviceException missing(String resource) {
    return new DeviceException(resource + " is missing.");
  }
}
