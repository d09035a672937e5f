package io.meshwright.compiler.classfile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Describes the JDK's classes. Their code and private fields differ between JDKs, and a build must
 * not, so the compiler sees only their hierarchy and their methods' signatures, plus the few fields
 * that it models itself. The default methods of {@code java.util.function} are the exception: their
 * specification gives their code.
 */
public final class JdkClasses {
  public static final String ATOMIC_INTEGER = "java/util/concurrent/atomic/AtomicInteger";

  /** The primitive descriptor of each box class. */
  public static final Map<String, String> BOXES =
      Map.of(
          "java/lang/Boolean",
          "Z",
          "java/lang/Byte",
          "B",
          "java/lang/Short",
          "S",
          "java/lang/Character",
          "C",
          "java/lang/Integer",
          "I",
          "java/lang/Long",
          "J",
          "java/lang/Float",
          "F",
          "java/lang/Double",
          "D");

  private JdkClasses() {}

  /** Returns whether a class belongs to the JDK. */
  public static boolean contains(String name) {
    return name.startsWith("java/")
        || ((name.startsWith("javax/") || name.startsWith("jdk/") || name.startsWith("sun/"))
            && load(name) != null);
  }

  private static @Nullable Class<?> load(String name) {
    try {
      return Class.forName(Names.binary(name), false, ClassLoader.getPlatformClassLoader());
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

  static ClassNode describe(String name) {
    Class<?> type = load(name);
    if (type == null) {
      throw new Classes.Unavailable(name, null);
    }
    if (name.startsWith("java/util/function/")) {
      return withCode(name, type);
    }
    ClassNode node = new ClassNode();
    node.name = name;
    node.access = type.getModifiers();
    Class<?> parent = type.isInterface() ? Object.class : type.getSuperclass();
    node.superName = parent == null ? null : Type.getInternalName(parent);
    for (Class<?> implemented : type.getInterfaces()) {
      node.interfaces.add(Type.getInternalName(implemented));
    }
    for (java.lang.reflect.Method method : type.getDeclaredMethods()) {
      if (!Modifier.isPrivate(method.getModifiers())) {
        node.methods.add(
            new MethodNode(
                method.getModifiers(),
                method.getName(),
                Type.getMethodDescriptor(method),
                null,
                null));
      }
    }
    if (name.equals(Classes.ENUM)) {
      node.fields.add(new FieldNode(Opcodes.ACC_FINAL, "ordinal", "I", null, null));
    } else if (name.equals(ATOMIC_INTEGER)) {
      node.fields.add(new FieldNode(0, "value", "I", null, null));
    } else if (BOXES.containsKey(name)) {
      node.fields.add(new FieldNode(Opcodes.ACC_FINAL, "value", BOXES.get(name), null, null));
    }
    return node;
  }

  private static ClassNode withCode(String name, Class<?> type) {
    try (InputStream in = requireNonNull(type.getResourceAsStream("/" + name + ".class"))) {
      byte[] bytes = in.readAllBytes();
      // ASM refuses versions newer than itself, but these small interfaces use nothing new.
      ByteBuffer.wrap(bytes).putShort(6, (short) Opcodes.V17);
      return Classes.parse(name, bytes);
    } catch (IOException e) {
      throw new Classes.Unavailable(name, String.valueOf(e.getMessage()));
    }
  }
}
