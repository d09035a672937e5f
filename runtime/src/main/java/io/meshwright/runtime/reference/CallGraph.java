package io.meshwright.runtime.reference;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.classfile.FlowGraph;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.Subgroup;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import io.meshwright.runtime.DeviceException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a shader may call, and whether from inside a loop. The IR cannot say: it has lost unrolled
 * loops, assertions, and whatever is only printed.
 *
 * <p>It errs towards more calls. One may run any method of that name and descriptor, or any lambda
 * of that name, in the classes that the compiler reads for the shader.
 */
final class CallGraph {
  private static final Set<String> SUBGROUP_CALLS =
      methods(name -> !Set.of("size", "lane", "index", "count").contains(name), Subgroup.class);

  private static final Set<String> DERIVATIVES =
      methods(
          Set.of("ddx", "ddy", "fwidth", "sample")::contains,
          FragmentInvocation.class,
          Texture2D.class,
          Texture2DArray.class,
          TextureCube.class);

  /** A method by name and descriptor, or a lambda by name, and whether a loop calls it. */
  private record Call(String target, boolean inLoop) {}

  private final Set<String> classes = new HashSet<>();
  private final Deque<byte[]> unread = new ArrayDeque<>();
  private final Set<String> helpers = new HashSet<>();
  private final Map<String, Set<Call>> calls = new HashMap<>();
  private final Set<Call> reached = new HashSet<>();

  CallGraph(Class<?> shader) {
    ClassSource source = ClassSource.of(shader.getClassLoader());
    ClassSource noting =
        name -> {
          Optional<byte[]> classFile = source.read(name);
          if (!name.startsWith("io/meshwright/dsl/") && classes.add(name)) {
            classFile.ifPresent(unread::add);
          }
          return classFile;
        };
    try {
      new ShaderCompiler(noting).compile(shader.getName());
      while (!unread.isEmpty()) {
        read(unread.remove());
        for (String helper : helpers) {
          if (!classes.contains(helper)) {
            noting.read(helper);
          }
        }
        helpers.clear();
      }
    } catch (CompileException | IOException e) {
      throw new DeviceException(
          "The class files of %s do not compile as they did in the build. Rebuild from clean.\n%s"
              .formatted(shader.getName(), e.getMessage()),
          e);
    }
    Deque<Call> work = new ArrayDeque<>(List.of(new Call(key(EntryPoint.findMain(shader)), false)));
    while (!work.isEmpty()) {
      Call call = work.remove();
      if (reached.add(call)) {
        for (Call next : calls.getOrDefault(call.target, Set.of())) {
          work.add(new Call(next.target, call.inLoop || next.inLoop));
        }
      }
    }
  }

  /** Returns whether lanes may make a subgroup call in different turns of a loop. */
  boolean hasSubgroupCallInLoop() {
    return reached.stream().anyMatch(call -> call.inLoop && SUBGROUP_CALLS.contains(call.target));
  }

  /** Returns whether a fragment may need its neighbours. */
  boolean hasDerivative() {
    return reached.stream().anyMatch(call -> DERIVATIVES.contains(call.target));
  }

  private static Set<String> methods(Predicate<String> names, Class<?>... types) {
    return Stream.of(types)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> names.test(method.getName()))
        .map(CallGraph::key)
        .collect(Collectors.toSet());
  }

  private static String key(java.lang.reflect.Method method) {
    return method.getName() + Type.getMethodDescriptor(method);
  }

  private void read(byte[] classFile) {
    ClassNode node = new ClassNode();
    new ClassReader(classFile).accept(node, ClassReader.SKIP_FRAMES);
    for (MethodNode method : node.methods) {
      String caller = method.name + method.desc;
      BitSet repeated = repeated(node, method);
      for (AbstractInsnNode instruction : method.instructions) {
        boolean inLoop = repeated.get(method.instructions.indexOf(instruction));
        if (instruction instanceof MethodInsnNode call) {
          add(caller, call.owner, call.name, call.desc, inLoop);
        } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
          for (Object argument : lambda.bsmArgs) {
            if (argument instanceof Handle body) {
              add(lambda.name, body.getOwner(), body.getName(), body.getDesc(), false);
              // The JDK may call it, as Function.andThen does.
              add(caller, body.getOwner(), body.getName(), body.getDesc(), inLoop);
            }
          }
        }
      }
    }
  }

  private void add(String caller, String owner, String name, String descriptor, boolean inLoop) {
    Set<Call> callees = calls.computeIfAbsent(caller, key -> new HashSet<>());
    callees.add(new Call(name + descriptor, inLoop));
    callees.add(new Call(name, inLoop));
    // The compiler does not read a class that only assertions call.
    if (Stream.of("/Subgroup;", "Invocation;").anyMatch(descriptor::contains)) {
      helpers.add(owner);
    }
  }

  /** Returns the instructions that are in a loop, or that some jump leads back across. */
  private static BitSet repeated(ClassNode owner, MethodNode method) {
    BitSet repeated = new Loops(owner, method).instructions();
    for (AbstractInsnNode instruction : method.instructions) {
      int from = method.instructions.indexOf(instruction);
      for (LabelNode target : FlowGraph.targets(instruction)) {
        repeated.set(Math.min(method.instructions.indexOf(target), from), from);
      }
    }
    return repeated;
  }
}
