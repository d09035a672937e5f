package io.meshwright.runtime;

/**
 * The rectangle of a target, in pixels from its top left, that clip space is mapped to. Nothing is
 * drawn outside it.
 */
public record Viewport(int x, int y, int width, int height) {}
