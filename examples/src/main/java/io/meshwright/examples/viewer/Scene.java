package io.meshwright.examples.viewer;

import io.meshwright.dsl.Pipeline;

/** Joins the stages. The build checks that they fit, and generates {@code ScenePipeline}. */
@Pipeline(task = Cull.class, mesh = Expand.class, fragment = Shade.class)
interface Scene {}
