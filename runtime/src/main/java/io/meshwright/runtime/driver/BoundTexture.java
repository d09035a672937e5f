package io.meshwright.runtime.driver;

import io.meshwright.runtime.Sampler;

/** A texture with the way it is sampled. */
public record BoundTexture(DriverTexture texture, TextureShape shape, Sampler sampler) {}
