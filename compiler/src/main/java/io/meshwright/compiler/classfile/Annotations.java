package io.meshwright.compiler.classfile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;

/** The annotations on one declaration. */
public final class Annotations {
  private final List<AnnotationNode> nodes;

  /** Takes ASM's list, which is null when empty. */
  public Annotations(@Nullable List<AnnotationNode> nodes) {
    this.nodes = nodes == null ? List.of() : nodes;
  }

  /** Returns those of a method's parameter. */
  public static Annotations ofParameter(MethodNode method, int index) {
    List<AnnotationNode>[] all = method.visibleParameterAnnotations;
    return new Annotations(all == null || index >= all.length ? null : all[index]);
  }

  /** Returns whether there is one of this type. */
  public boolean has(Class<?> annotation) {
    return nodes.stream().anyMatch(node -> node.desc.equals(Type.getDescriptor(annotation)));
  }

  /** Returns an int element, or {@code absent}. */
  public int integer(Class<?> annotation, String element, int absent) {
    return value(annotation, element) instanceof Integer value ? value : absent;
  }

  /** Returns a boolean element, or {@code absent}. */
  public boolean flag(Class<?> annotation, String element, boolean absent) {
    return value(annotation, element) instanceof Boolean value ? value : absent;
  }

  /** Returns an int array element, or an empty list. */
  public List<Integer> integers(Class<?> annotation, String element) {
    return value(annotation, element) instanceof List<?> values
        ? values.stream().map(Integer.class::cast).toList()
        : List.of();
  }

  private @Nullable Object value(Class<?> annotation, String element) {
    for (AnnotationNode node : nodes) {
      if (node.desc.equals(Type.getDescriptor(annotation)) && node.values != null) {
        for (int i = 0; i < node.values.size(); i += 2) {
          if (node.values.get(i).equals(element)) {
            return node.values.get(i + 1);
          }
        }
      }
    }
    return null;
  }
}
