package io.meshwright.runtime.reference;

import io.meshwright.compiler.ClassSource;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.ShaderCode;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * Defines copies of users' classes that count the turns of their loops, which no stack shows, and
 * report what they read and write. They keep their names and lines, so breakpoints and stack traces
 * work as in the originals.
 *
 * <p>It copies every class of the user that it is asked for: package access does not reach across
 * class loaders, and neither do signatures that name a copy.
 */
final class Copies extends ClassLoader {
  private static final Map<String, Class<?>> HOOKS =
      Map.of(Turns.class.getName(), Turns.class, Accesses.class.getName(), Accesses.class);

  private final ClassLoader second;
  private final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Loops>> loops = new ConcurrentHashMap<>();
  private final Map<Class<?>, Class<?>> originals = new ConcurrentHashMap<>();

  /** Copies the classes of {@code first}, and those of {@code second} that it lacks. */
  Copies(ClassLoader first, ClassLoader second) {
    super(first);
    this.second = second;
    Turns.class.getModule().addExports(Turns.class.getPackageName(), getUnnamedModule());
  }

  /** The stages share the class of their payload, so both run as copies or neither does. */
  static @Nullable Copies ifNeeded(ShaderCode mesh, ShaderCode first) {
    boolean needed =
        Stream.of(mesh, first).anyMatch(GroupObject::needWatching)
            || Stream.of(mesh.type(), first.type())
                .distinct()
                .anyMatch(type -> new CallGraph(type).hasSubgroupCallInLoop());
    return needed ? new Copies(mesh.type().getClassLoader(), first.type().getClassLoader()) : null;
  }

  /**
   * Returns the name of a copied method's parameter, or its type if the class file has no names.
   */
  String nameOf(Parameter parameter) {
    Method method = (Method) parameter.getDeclaringExecutable();
    int index = List.of(method.getParameters()).indexOf(parameter);
    int slot =
        1 + Stream.of(Type.getArgumentTypes(method)).limit(index).mapToInt(Type::getSize).sum();
    ClassNode node = new ClassNode();
    new ClassReader(classFiles.get(method.getDeclaringClass().getName())).accept(node, 0);
    return node.methods.stream()
        .filter(
            found ->
                found.name.equals(method.getName())
                    && found.desc.equals(Type.getMethodDescriptor(method)))
        .flatMap(found -> found.localVariables.stream())
        .filter(variable -> variable.index == slot)
        .map(variable -> variable.name)
        .findFirst()
        .orElse(
            parameter.isNamePresent()
                ? parameter.getName()
                : "(" + parameter.getType().getSimpleName() + " parameter " + (index + 1) + ")");
  }

  /** Returns false for the classes of the JDK, of Meshwright, and of its native bindings. */
  @SuppressWarnings("ReferenceEquality") // class loaders and protection domains have identity
  static boolean isUsers(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    String name = type.getName();
    return loader != null
        && loader != getPlatformClassLoader()
        && !name.startsWith("io.meshwright.dsl.")
        && !name.startsWith("org.lwjgl.")
        && !(name.startsWith("io.meshwright.runtime.")
            && type.getProtectionDomain() == Copies.class.getProtectionDomain());
  }

  /** Returns the copy of a class or array type; one that is not the user's is its own copy. */
  Class<?> copyOf(Class<?> type) {
    try {
      return type.isPrimitive() ? type : Class.forName(type.getName(), false, this);
    } catch (ClassNotFoundException e) {
      throw new DeviceException("Cannot load " + type.getName() + ": " + e.getMessage(), e);
    }
  }

  /** Undoes {@link #copyOf}. */
  Class<?> originalOf(Class<?> type) {
    return type.isArray()
        ? originalOf(type.componentType()).arrayType()
        : originals.getOrDefault(type, type);
  }

  /** Returns the loops of a method, given by name and descriptor, or null if it has none. */
  @Nullable Loops loops(String className, String method) {
    byte[] classFile = classFiles.get(className);
    return classFile == null
        ? null
        : loops.computeIfAbsent(className, key -> Loops.read(classFile)).get(method);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = HOOKS.containsKey(name) ? HOOKS.get(name) : findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      Class<?> original = findOriginal(name);
      return isUsers(original) ? define(original) : original;
    }
  }

  private Class<?> findOriginal(String name) throws ClassNotFoundException {
    try {
      return Class.forName(name, false, getParent());
    } catch (ClassNotFoundException notInFirst) {
      return Class.forName(name, false, second);
    }
  }

  private Class<?> define(Class<?> original) throws ClassNotFoundException {
    String name = original.getName();
    Class<?> parent = original.getSuperclass();
    byte[] classFile;
    try {
      classFile =
          CopyWriter.copy(
              ClassSource.of(original.getClassLoader())
                  .read(name.replace('.', '/'))
                  .orElseThrow(() -> new ClassNotFoundException(name + " has no class file")),
              parent != null && isUsers(parent));
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw new DeviceException(
          "%s leaves the reference back end no room for its checks (%s). Split it."
              .formatted(name, e.getMessage()),
          e);
    }
    setClassAssertionStatus(name, original.desiredAssertionStatus());
    Class<?> copy = defineClass(name, classFile, 0, classFile.length);
    classFiles.put(name, classFile);
    originals.put(copy, original);
    return copy;
  }
}
