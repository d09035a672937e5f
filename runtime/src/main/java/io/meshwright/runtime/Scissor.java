package io.meshwright.runtime;

/** The rectangle of a target, in pixels from its top left, outside which nothing is drawn. */
public record Scissor(int x, int y, int width, int height) {}
