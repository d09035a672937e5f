package io.meshwright.benchmarks;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderPass;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A Java shader that has a twin in GLSL, and the pipeline that it stands in. */
enum Twin {
  MESHLET(
      "Meshlet", "expand.mesh", "Meshlets", "Meshlets$Cull", "Meshlets$Expand", "Meshlets$Shade"),
  CULLING(
      "Culling task",
      "cull.task",
      "Meshlets",
      "Meshlets$Cull",
      "Meshlets$Expand",
      "Meshlets$Shade"),
  PROCEDURAL("Procedural grass", "blades.mesh", "Field", "", "Field$Blades", "Meshlets$Shade"),
  TEXTURED("Textured fragment", "bricks.frag", "Wall", "", "Wall$Cover", "Wall$Bricks");

  private static final String PACKAGE = "io.meshwright.benchmarks.twins.";

  final String title;
  private final String glsl;
  private final String scene;
  private final String task;
  private final String mesh;
  private final String fragment;

  Twin(String title, String glsl, String scene, String task, String mesh, String fragment) {
    this.title = title;
    this.glsl = glsl;
    this.scene = scene;
    this.task = task;
    this.mesh = mesh;
    this.fragment = fragment;
  }

  /** Returns the stage that has the twin, as a GLSL file's extension names it. */
  String stage() {
    return glsl.substring(glsl.indexOf('.') + 1);
  }

  private Map<String, String> resources() {
    Map<String, String> resources = new LinkedHashMap<>();
    Map.of("task", task, "mesh", mesh, "frag", fragment)
        .forEach(
            (stage, name) -> {
              if (!name.isEmpty()) {
                resources.put(stage, resource(PACKAGE + name));
              }
            });
    return resources;
  }

  /** Returns the SPIR-V of each stage, with or without the twin. */
  Map<String, byte[]> modules(boolean withTwin) {
    Map<String, byte[]> modules = new TreeMap<>();
    resources()
        .forEach(
            (stage, resource) ->
                modules.put(
                    stage,
                    withTwin && stage.equals(stage())
                        ? Glslang.compile("twins/" + glsl)
                        : read(resource)));
    return modules;
  }

  /** Returns the SPIR-V that the build stored for a class. */
  static byte[] spirv(String className) {
    return read(resource(className));
  }

  private static String resource(String className) {
    return "META-INF/meshwright/" + className + ".spv";
  }

  static byte[] read(String resource) {
    try (InputStream in =
        requireNonNull(Twin.class.getClassLoader().getResourceAsStream(resource), resource)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns what draws the scene. The runtime is the same for both; only the stored SPIR-V that it
   * finds differs.
   */
  Consumer<RenderPass> prepare(Device device, boolean withTwin) {
    String replaced = requireNonNull(resources().get(stage()));
    byte[] code = requireNonNull(modules(withTwin).get(stage()));
    ClassLoader loader =
        new ClassLoader(Twin.class.getClassLoader()) {
          @Override
          protected synchronized Class<?> loadClass(String name, boolean resolve)
              throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null || !name.startsWith(PACKAGE)) {
              return loaded != null ? loaded : super.loadClass(name, resolve);
            }
            String file = name.replace('.', '/') + ".class";
            if (getResource(file) == null) {
              throw new ClassNotFoundException(name);
            }
            byte[] bytes = read(file);
            return defineClass(name, bytes, 0, bytes.length);
          }

          @Override
          public @Nullable InputStream getResourceAsStream(String name) {
            return name.equals(replaced)
                ? new ByteArrayInputStream(code)
                : super.getResourceAsStream(name);
          }
        };
    try {
      @SuppressWarnings("unchecked") // as each scene is declared
      var prepare =
          (Function<Device, Consumer<RenderPass>>)
              loader.loadClass(PACKAGE + scene).getConstructor().newInstance();
      return prepare.apply(device);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot load " + scene, e);
    }
  }
}
