package io.meshwright.processor.build;

import io.meshwright.compiler.reflection.Stage;
import java.util.Map;

/** A pipeline and its stages, by their binary names. */
public record PipelineStages(String name, Map<Stage, String> stages) {}
