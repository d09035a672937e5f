package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.FlowGraph;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.classfile.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Splits a static initializer into statements, and finds those that can affect a field. */
final class InitializerSlicer {
  /** The statements to evaluate, in order, and the fields that are final once they have run. */
  record Slice(Set<Integer> statements, Set<String> fields) {}

  /** A range of instructions, and the class's static fields that it or its callees use and set. */
  private record Statement(int start, int end, Set<String> used, Set<String> set) {}

  private final Classes classes;
  private final String owner;
  private final @Nullable Method initializer;
  private final List<Statement> statements = new ArrayList<>();

  InitializerSlicer(Classes classes, String owner) {
    this.classes = classes;
    this.owner = owner;
    initializer = classes.declared(owner, "<clinit>", "()V");
    if (initializer != null) {
      split(initializer);
    }
  }

  Slice slice(String field) {
    Set<String> fields = new HashSet<>(Set.of(field));
    Set<String> changeable = new HashSet<>();
    Set<Integer> chosen = new TreeSet<>();
    for (int size = 0; size != fields.size(); ) {
      size = fields.size();
      fields.stream().filter(this::canChange).forEach(changeable::add);
      for (int i = 0; i < statements.size(); i++) {
        Statement statement = statements.get(i);
        if (!Collections.disjoint(fields, statement.set())
            || !Collections.disjoint(changeable, statement.used())) {
          chosen.add(i);
          fields.addAll(statement.used());
        }
      }
    }
    return new Slice(chosen, fields);
  }

  /** Returns one statement as a method of its own. */
  Method statement(int index) {
    Method whole = requireNonNull(initializer);
    Statement statement = statements.get(index);
    MethodNode part = new MethodNode(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    part.maxLocals = whole.node().maxLocals;
    Map<LabelNode, LabelNode> labels = new HashMap<>();
    for (int i = statement.start(); i < statement.end(); i++) {
      if (whole.instruction(i) instanceof LabelNode label) {
        labels.put(label, new LabelNode());
      }
    }
    part.instructions.add(new LineNumberNode(whole.line(statement.start()), new LabelNode()));
    for (int i = statement.start(); i < statement.end(); i++) {
      AbstractInsnNode instruction = whole.instruction(i);
      part.instructions.add(
          instruction instanceof LineNumberNode line
              ? new LineNumberNode(line.line, line.start)
              : instruction.clone(labels));
    }
    part.visitInsn(Opcodes.RETURN);
    for (TryCatchBlockNode handler : whole.node().tryCatchBlocks) {
      if (labels.containsKey(handler.handler)) {
        part.tryCatchBlocks.add(
            new TryCatchBlockNode(
                handler.start, handler.end, labels.get(handler.handler), handler.type));
      }
    }
    return new Method(whole.owner(), part);
  }

  /** A statement ends where the stack is empty, no local is live, and no jump passes. */
  private void split(Method method) {
    BitSet joined = new BitSet();
    for (int i = 0; i < method.size(); i++) {
      for (LabelNode target : FlowGraph.targets(method.instruction(i))) {
        join(joined, i, method.indexOf(target));
      }
    }
    for (TryCatchBlockNode handler : method.node().tryCatchBlocks) {
      join(joined, method.indexOf(handler.start), method.indexOf(handler.handler));
    }
    int start = 0;
    for (int i = 1; i <= method.size(); i++) {
      if (i == method.size()
          || (!joined.get(i)
              && method.stackBefore(i).isEmpty()
              && !method.flow().hasLiveLocals(i))) {
        Statement statement = new Statement(start, i, new HashSet<>(), new HashSet<>());
        scan(method, start, i, statement, new HashSet<>());
        statements.add(statement);
        start = i;
      }
    }
  }

  private static void join(BitSet joined, int a, int b) {
    joined.set(Math.min(a, b) + 1, Math.max(a, b) + 1);
  }

  private void scan(Method method, int start, int end, Statement found, Set<Method> seen) {
    for (int i = start; i < end; i++) {
      AbstractInsnNode instruction = method.instruction(i);
      try {
        if (instruction instanceof FieldInsnNode access) {
          note(access, found);
        }
        for (Method callee : callees(instruction)) {
          if (seen.add(callee)) {
            scan(callee, 0, callee.size(), found, seen);
          }
        }
      } catch (Classes.Unavailable missing) {
        // If this statement is needed after all, evaluating it reports the class.
      }
    }
  }

  private void note(FieldInsnNode access, Statement found) {
    Field field =
        access.getOpcode() <= Opcodes.PUTSTATIC && isNear(access.owner)
            ? classes.field(access.owner, access.name)
            : null;
    if (field != null && field.owner().equals(owner)) {
      found.used().add(field.name());
      if (access.getOpcode() == Opcodes.PUTSTATIC) {
        found.set().add(field.name());
      }
    }
  }

  /** Returns what an instruction may lead to running. A new object may have any method called. */
  private List<Method> callees(AbstractInsnNode instruction) {
    List<Method> callees = new ArrayList<>();
    if (instruction instanceof MethodInsnNode call) {
      addCallee(call.owner, call.name, call.desc, callees);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      for (Object argument : call.bsmArgs) {
        if (argument instanceof Handle handle) {
          addCallee(handle.getOwner(), handle.getName(), handle.getDesc(), callees);
        }
      }
    } else if (instruction.getOpcode() == Opcodes.NEW) {
      for (String type = ((TypeInsnNode) instruction).desc;
          isNear(type);
          type = classes.get(type).superName) {
        ClassNode created = classes.get(type);
        created.methods.stream()
            .filter(method -> overridesSomething(created, method))
            .forEach(method -> callees.add(classes.method(created, method)));
      }
    }
    return callees;
  }

  /** A method that overrides nothing can only be called by its own name, which the scan sees. */
  private boolean overridesSomething(ClassNode type, MethodNode method) {
    return !method.name.startsWith("<")
        && Stream.concat(Stream.of(type.superName), type.interfaces.stream())
            .anyMatch(parent -> classes.resolve(parent, method.name, method.desc) != null);
  }

  private void addCallee(String type, String name, String descriptor, List<Method> callees) {
    Method callee = isNear(type) ? classes.resolve(type, name, descriptor) : null;
    if (callee != null) {
      callees.add(callee);
    }
  }

  /** Code of another organization cannot name our fields, so whole libraries need no scan. */
  private boolean isNear(String type) {
    return !type.startsWith("[")
        && !JdkClasses.contains(type)
        && organization(type).equals(organization(owner));
  }

  private static String organization(String type) {
    int second = type.indexOf('/', type.indexOf('/') + 1);
    String first = type.substring(0, type.indexOf('/') + 1);
    return Set.of("com/", "org/", "net/", "io/").contains(first) && second > 0
        ? type.substring(0, second)
        : "";
  }

  private boolean canChange(String name) {
    Field field = requireNonNull(classes.field(owner, name));
    return canChange(field, new HashSet<>());
  }

  private boolean canChange(Field field, Set<String> seen) {
    Type type = field.type();
    if (!field.isFinal() || type.getSort() == Type.ARRAY) {
      return true;
    } else if (type.getSort() != Type.OBJECT || !seen.add(type.getInternalName())) {
      return false;
    }
    String name = type.getInternalName();
    if (JdkClasses.contains(name)) {
      return !name.equals("java/lang/String") && !JdkClasses.BOXES.containsKey(name);
    }
    return (classes.get(name).access & Opcodes.ACC_FINAL) == 0
        || classes.fields(name).stream().anyMatch(inner -> canChange(inner, seen));
  }
}
