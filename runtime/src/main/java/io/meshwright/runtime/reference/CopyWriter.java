package io.meshwright.runtime.reference;

import io.meshwright.compiler.classfile.FlowGraph;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the copy of a class file: the same names, lines and locals, with calls to {@link Turns} in
 * methods that have loops, calls to {@link Accesses}, and one more constructor.
 */
final class CopyWriter {
  /**
   * The parameters of the added constructor, which runs none of the user's code. The function gives
   * the value of each {@code "class.field"}; the other parameter only keeps the signature unique.
   */
  static final List<Class<?>> FILLER = List.of(Function.class, Turns.class);

  private static final String TURNS = Type.getInternalName(Turns.class);

  private CopyWriter() {}

  /** Returns the copy; {@code copiedParent} says whether the superclass is a copy too. */
  static byte[] copy(byte[] classFile, boolean copiedParent) {
    Set<String> unwatched = new HashSet<>(Set.of("<clinit>()V"));
    while (true) {
      try {
        return copy(classFile, copiedParent, unwatched);
      } catch (MethodTooLargeException e) {
        // Such a method is as a rule the literal of a table.
        if (!unwatched.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
      }
    }
  }

  private static byte[] copy(byte[] classFile, boolean copiedParent, Set<String> unwatched) {
    ClassNode node = new ClassNode();
    new ClassReader(classFile).accept(node, 0);
    node.methods.forEach(method -> countTurns(method, new Loops(node, method)));
    AccessWriter.watch(node, unwatched);
    boolean root = List.of("java/lang/Object", "java/lang/Record").contains(node.superName);
    if ((root || copiedParent) && (node.access & Opcodes.ACC_INTERFACE) == 0) {
      addFiller(node, copiedParent);
    }
    // Nothing that is added branches or keeps a local for long, so the stack map frames stay as
    // they are.
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    node.accept(writer);
    return writer.toByteArray();
  }

  private static void countTurns(MethodNode method, Loops loops) {
    int[] headers = loops.headers();
    if (headers.length == 0) {
      return;
    }
    InsnList code = method.instructions;
    AbstractInsnNode[] original = code.toArray();
    for (int loop = 0; loop < headers.length; loop++) {
      int first = headers[loop];
      while (original[first].getOpcode() < 0) {
        first++;
      }
      InsnList next = call("next", loops.id(), loop);
      if (original[first].getOpcode() == Opcodes.NEW) {
        // Frames name an object under construction by the label just before its instruction.
        code.insert(original[first], next);
      } else {
        code.insertBefore(original[first], next);
      }
    }
    for (AbstractInsnNode instruction : original) {
      if (FlowGraph.isReturn(instruction.getOpcode())) {
        code.insertBefore(instruction, call("leave", loops.id()));
      }
    }
    code.insert(call("enter", loops.id(), headers.length));
  }

  private static InsnList call(String name, String method, int... numbers) {
    InsnList call = new InsnList();
    call.add(new LdcInsnNode(method));
    Arrays.stream(numbers).forEach(number -> call.add(new LdcInsnNode(number)));
    String descriptor = "(Ljava/lang/String;" + "I".repeat(numbers.length) + ")V";
    call.add(new MethodInsnNode(Opcodes.INVOKESTATIC, TURNS, name, descriptor));
    return call;
  }

  private static void addFiller(ClassNode node, boolean copiedParent) {
    Type[] parameters = FILLER.stream().map(Type::getType).toArray(Type[]::new);
    Method filler = new Method("<init>", Type.VOID_TYPE, parameters);
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC, filler, null, null, node);
    code.visitCode();
    code.loadThis();
    if (copiedParent) {
      code.loadArgs();
    }
    code.invokeConstructor(
        Type.getObjectType(node.superName),
        copiedParent ? filler : Method.getMethod("void <init>()"));
    Type self = Type.getObjectType(node.name);
    for (FieldNode field : node.fields) {
      if ((field.access & Opcodes.ACC_STATIC) == 0) {
        code.loadThis();
        code.loadArg(0);
        code.push(self.getClassName() + "." + field.name);
        code.invokeInterface(parameters[0], Method.getMethod("Object apply(Object)"));
        code.unbox(Type.getType(field.desc));
        code.putField(self, field.name, Type.getType(field.desc));
      }
    }
    code.returnValue();
    code.endMethod();
  }
}
