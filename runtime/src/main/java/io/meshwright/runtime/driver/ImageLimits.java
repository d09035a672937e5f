package io.meshwright.runtime.driver;

/** The limits of a driver on textures, targets and viewports. */
public record ImageLimits(
    int maxTextureSize,
    int maxCubeSize,
    int maxTextureLayers,
    int maxTargetLayers,
    int maxColors,
    int maxViewports) {}
