package io.meshwright.compiler.reflection;

import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.VertexShader;
import java.lang.annotation.Annotation;
import java.util.Locale;

/** A programmable stage. */
public enum Stage {
  TASK(0, TaskShader.class),
  MESH(1, MeshShader.class),
  FRAGMENT(2, FragmentShader.class),
  VERTEX(1, VertexShader.class),
  COMPUTE(0, ComputeShader.class);

  private final int defaultSet;

  private final Class<? extends Annotation> annotation;

  Stage(int defaultSet, Class<? extends Annotation> annotation) {
    this.defaultSet = defaultSet;
    this.annotation = annotation;
  }

  /** Returns the annotation that marks a shader of this stage. */
  public Class<? extends Annotation> annotation() {
    return annotation;
  }

  /** Returns whether its invocations run in workgroups. */
  public boolean hasWorkgroups() {
    return this != FRAGMENT && this != VERTEX;
  }

  /** Returns the descriptor set of resources that name none. */
  public int defaultSet() {
    return defaultSet;
  }

  /** Returns the name as messages and annotations spell it. */
  public String describe() {
    return name().toLowerCase(Locale.ROOT);
  }
}
