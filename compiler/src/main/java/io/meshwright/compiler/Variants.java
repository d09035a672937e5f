package io.meshwright.compiler;

import io.meshwright.compiler.emulate.Emulation;
import io.meshwright.compiler.glsl.Dialect;
import io.meshwright.compiler.glsl.Glsl;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.lower.FirstTask;
import io.meshwright.compiler.lower.ViewCopies;
import io.meshwright.compiler.lower.ViewDependence;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Variant;
import java.util.ArrayList;
import java.util.List;

/** Lists the forms in which a build stores a shader. */
public final class Variants {
  /**
   * The GLSL of one form.
   *
   * @param stage what it is compiled as
   */
  public record Source(Variant variant, Stage stage, String glsl) {}

  private Variants() {}

  /**
   * Returns each form of a shader that has passed the checks for {@code profiles}, the plain one
   * first.
   *
   * @param emulation whether to add the forms for devices without mesh shaders
   * @param javaLines whether directives give each statement's Java line
   */
  public static List<Source> of(
      Shader shader, List<Profile> profiles, boolean emulation, boolean javaLines) {
    Reflection reflection = shader.reflection();
    Stage stage = reflection.stage();
    List<Source> sources = new ArrayList<>();
    sources.add(new Source(Variant.PLAIN, stage, Glsl.write(shader, javaLines)));
    if (FirstTask.applies(reflection)) {
      sources.add(
          new Source(Variant.FIRST_TASK, stage, Glsl.write(FirstTask.lower(shader), javaLines)));
    }
    if (stage != Stage.VERTEX
        && stage != Stage.COMPUTE
        && profiles.stream().anyMatch(Profile::hasNv)) {
      Shader lowered = ViewDependence.applies(reflection) ? ViewCopies.lower(shader) : shader;
      sources.add(new Source(Variant.NV, stage, Glsl.write(lowered, Dialect.NV, javaLines)));
    }
    if (emulation) {
      Emulation.forms(shader)
          .forEach(
              (variant, form) ->
                  sources.add(
                      new Source(variant, form.reflection().stage(), Glsl.write(form, javaLines))));
    }
    return sources;
  }
}
