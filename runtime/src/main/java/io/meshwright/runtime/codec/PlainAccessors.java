package io.meshwright.runtime.codec;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Tells whether a record's accessors just return their fields. A shader runs an accessor on what
 * was stored, so storing the result of one that does more would apply it twice.
 */
final class PlainAccessors {
  private static final ClassValue<Boolean> PLAIN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> record) {
          return inspect(record);
        }
      };

  private PlainAccessors() {}

  static boolean in(Class<?> record) {
    return PLAIN.get(record);
  }

  private static boolean inspect(Class<?> record) {
    ClassNode node = new ClassNode();
    try (InputStream in =
        record.getResourceAsStream("/" + Type.getInternalName(record) + ".class")) {
      if (in == null) {
        return false;
      }
      new ClassReader(in).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (IOException | IllegalArgumentException unreadable) {
      // Reading the fields instead is right for any record.
      return false;
    }
    return Arrays.stream(record.getRecordComponents())
        .allMatch(component -> node.methods.stream().anyMatch(m -> isPlain(m, component)));
  }

  private static boolean isPlain(MethodNode method, RecordComponent component) {
    List<AbstractInsnNode> code = new ArrayList<>();
    method.instructions.forEach(code::add);
    return method.name.equals(component.getName())
        && method.desc.equals(Type.getMethodDescriptor(component.getAccessor()))
        && code.size() == 3
        && code.get(0) instanceof VarInsnNode
        && code.get(1) instanceof FieldInsnNode field
        && field.getOpcode() == Opcodes.GETFIELD
        && field.name.equals(component.getName());
  }
}
