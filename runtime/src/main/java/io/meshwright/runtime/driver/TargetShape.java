package io.meshwright.runtime.driver;

/**
 * The size of a render target.
 *
 * @param colors the number of colour attachments; each has all the layers, as has the depth
 */
public record TargetShape(int width, int height, int layers, int colors) {}
