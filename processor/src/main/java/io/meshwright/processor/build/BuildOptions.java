package io.meshwright.processor.build;

/**
 * What a build writes besides the code.
 *
 * @param keepGlsl whether the GLSL is written beside the SPIR-V
 * @param debugInfo whether the SPIR-V gives the Java file and line of its instructions
 */
public record BuildOptions(boolean keepGlsl, boolean debugInfo) {}
