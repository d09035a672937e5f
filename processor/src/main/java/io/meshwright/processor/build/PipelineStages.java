package io.meshwright.processor.build;

import org.jspecify.annotations.Nullable;

/** A pipeline and its stages, by their binary names. */
public record PipelineStages(String name, @Nullable String task, String mesh, String fragment) {}
