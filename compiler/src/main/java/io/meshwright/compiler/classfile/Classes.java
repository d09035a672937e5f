package io.meshwright.compiler.classfile;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Parsed classes, and the JVM's rules for finding their members. */
public final class Classes {
  public static final String OBJECT = "java/lang/Object";
  public static final String ENUM = "java/lang/Enum";
  public static final String RECORD = "java/lang/Record";

  private final ClassSource source;
  private final Map<String, ClassNode> classes = new HashMap<>();
  private final Map<String, List<Field>> layouts = new HashMap<>();
  private final Map<String, Set<String>> supertypes = new HashMap<>();
  private final IdentityHashMap<MethodNode, Method> methods = new IdentityHashMap<>();

  /** Thrown when a class cannot be had. The caller knows where it was needed. */
  public static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String className;
    private final @Nullable String reason;

    Unavailable(String className, @Nullable String reason) {
      super(className);
      this.className = Names.binary(className);
      this.reason = reason;
    }

    /** Returns this failure as an error at {@code location}. */
    public CompileException at(Location location) {
      return reason == null
          ? new CompileException(ShaderProblem.MISSING_CLASS, location, Anchor.WHOLE, className)
          : new CompileException(
              ShaderProblem.UNREADABLE_CLASS, location, Anchor.WHOLE, className, reason);
    }
  }

  /** Reads classes from {@code source}, and those of Meshwright that it lacks from our own jars. */
  public Classes(ClassSource source) {
    this.source = source;
  }

  /** Returns a class. One of the JDK comes as {@link JdkClasses} describes it. */
  public ClassNode get(String name) {
    ClassNode node = classes.get(name);
    if (node == null) {
      node = JdkClasses.contains(name) ? JdkClasses.describe(name) : read(name);
      classes.put(name, node);
    }
    return node;
  }

  private ClassNode read(String name) {
    try {
      Optional<byte[]> bytes = source.read(name);
      if (bytes.isEmpty() && name.startsWith("io/meshwright/")) {
        bytes = ClassSource.of(Classes.class.getClassLoader()).read(name);
      }
      return parse(name, bytes.orElseThrow(() -> new Unavailable(name, null)));
    } catch (IOException e) {
      throw new Unavailable(name, String.valueOf(e.getMessage()));
    }
  }

  static ClassNode parse(String name, byte[] bytes) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      boolean explained = e instanceof IllegalArgumentException && e.getMessage() != null;
      throw new Unavailable(name, explained ? e.getMessage() : "it is damaged");
    }
    if (!name.equals(node.name)) {
      throw new Unavailable(name, "it holds " + node.name);
    }
    return node;
  }

  /** Returns the instance fields of a class, those of its superclasses first. */
  public List<Field> fields(String name) {
    List<Field> fields = layouts.get(name);
    if (fields == null) {
      ClassNode node = get(name);
      fields = new ArrayList<>(node.superName == null ? List.of() : fields(node.superName));
      for (FieldNode field : node.fields) {
        if ((field.access & Opcodes.ACC_STATIC) == 0) {
          fields.add(new Field(name, field));
        }
      }
      layouts.put(name, fields);
    }
    return fields;
  }

  /** Returns whether all instance fields of a class are final. */
  public boolean isImmutable(String name) {
    for (Field field : fields(name)) {
      if (!field.isFinal()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the field that a reference through {@code owner} means, if it exists. */
  public @Nullable Field field(String owner, String name) {
    for (String type : supertypes(owner)) {
      for (FieldNode field : get(type).fields) {
        if (field.name.equals(name)) {
          return new Field(type, field);
        }
      }
    }
    return null;
  }

  /** Returns a class and all that it inherits from, in the order in which fields are looked up. */
  private Set<String> supertypes(String name) {
    Set<String> all = supertypes.get(name);
    if (all == null) {
      ClassNode node = get(name);
      all = new LinkedHashSet<>(List.of(name));
      for (String parent : node.interfaces) {
        all.addAll(supertypes(parent));
      }
      if (node.superName != null) {
        all.addAll(supertypes(node.superName));
      }
      supertypes.put(name, all);
    }
    return all;
  }

  /** Returns whether a value of {@code type} is an instance of {@code target}. */
  public boolean isInstance(Type type, Type target) {
    if (type.equals(target) || type.getSort() < Type.ARRAY || target.getSort() < Type.ARRAY) {
      return type.equals(target);
    } else if (target.getSort() == Type.ARRAY) {
      return type.getSort() == Type.ARRAY && isInstance(element(type), element(target));
    } else if (type.getSort() == Type.ARRAY) {
      return Set.of(OBJECT, "java/lang/Cloneable", "java/io/Serializable")
          .contains(target.getInternalName());
    }
    return inherits(type.getInternalName(), target.getInternalName());
  }

  /** Returns whether class {@code name} is {@code ancestor} or inherits from it. */
  public boolean inherits(String name, String ancestor) {
    return supertypes(name).contains(ancestor);
  }

  /** Returns the type one dimension down from an array type. */
  public static Type element(Type array) {
    return Type.getType(array.getDescriptor().substring(1));
  }

  /** Returns the method that {@code owner} itself declares, if any. */
  public @Nullable Method declared(String owner, String name, String descriptor) {
    ClassNode node = get(owner);
    for (MethodNode method : node.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method(node, method);
      }
    }
    return null;
  }

  /** Returns the one wrapper of a method. */
  public Method method(ClassNode owner, MethodNode node) {
    return methods.computeIfAbsent(node, key -> new Method(owner, node));
  }

  /** Returns the method that a reference through {@code owner} means, if it exists. */
  public @Nullable Method resolve(String owner, String name, String descriptor) {
    for (String type = owner; type != null; type = get(type).superName) {
      Method method = declared(type, name, descriptor);
      if (method != null) {
        return method;
      }
    }
    return fromInterfaces(owner, name, descriptor);
  }

  /** Returns the method that a virtual call of {@code resolved} runs on a {@code receiver}. */
  public Method select(String receiver, Method resolved) {
    if (resolved.is(Opcodes.ACC_PRIVATE)) {
      return resolved;
    }
    MethodNode wanted = resolved.node();
    Method selected = selectInClasses(receiver, resolved);
    if (selected == null) {
      selected = fromInterfaces(receiver, wanted.name, wanted.desc);
    }
    return selected == null ? resolved : selected;
  }

  /** Walks down from the top, since a method may override a package-private one through another. */
  private @Nullable Method selectInClasses(String type, Method resolved) {
    String parent = get(type).superName;
    boolean top = parent == null || type.equals(resolved.owner().name);
    Method inherited = top ? null : selectInClasses(requireNonNull(parent), resolved);
    Method own = declared(type, resolved.node().name, resolved.node().desc);
    if (own == null || own.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
      return inherited;
    }
    return overrides(type, resolved) || (inherited != null && overrides(type, inherited))
        ? own
        : inherited;
  }

  private static boolean overrides(String type, Method method) {
    return method.is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
        || packageOf(type).equals(packageOf(method.owner().name));
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  private @Nullable Method fromInterfaces(String owner, String name, String descriptor) {
    Method best = null;
    for (String type : supertypes(owner)) {
      Method method =
          (get(type).access & Opcodes.ACC_INTERFACE) == 0 ? null : declared(type, name, descriptor);
      if (method != null
          && !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)
          && (best == null
              || inherits(type, best.owner().name)
              || (best.is(Opcodes.ACC_ABSTRACT) && !inherits(best.owner().name, type)))) {
        best = method;
      }
    }
    return best;
  }
}
