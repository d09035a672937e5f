package io.meshwright.runtime.driver;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.TextureFormat;

/**
 * The size and format of a texture.
 *
 * @param layers 1 for a flat texture, and 6 for a cube
 * @param levels each is half the one before, rounded down, and at least 1
 */
public record TextureShape(
    TextureKind kind, TextureFormat format, int width, int height, int layers, int levels) {}
