package io.meshwright.processor.build;

import io.meshwright.compiler.profile.Profile;
import java.util.List;

/**
 * What a build checks, and what it writes besides the code.
 *
 * @param keepGlsl whether the GLSL is written beside the SPIR-V
 * @param debugInfo whether the SPIR-V gives the Java file and line of its instructions
 * @param emulation whether the forms for devices without mesh shaders are written
 */
public record BuildOptions(
    List<Profile> profiles, boolean keepGlsl, boolean debugInfo, boolean emulation) {
  /** Describes a build that writes every form. */
  public BuildOptions(List<Profile> profiles, boolean keepGlsl, boolean debugInfo) {
    this(profiles, keepGlsl, debugInfo, true);
  }
}
