package io.meshwright.compiler.classfile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;
import org.objectweb.asm.tree.MethodNode;

/** Reads the type argument of declarations such as {@code Storage<Vertex>}. */
public final class Signatures {
  private Signatures() {}

  /** Returns the class that is the only type argument of a field, if it is a plain one. */
  public static @Nullable String argument(Field field) {
    Collector collector = new Collector();
    if (field.node().signature != null) {
      new SignatureReader(field.node().signature).acceptType(collector);
    }
    return collector.argument();
  }

  /** Returns the class that is the only type argument of a parameter, if it is a plain one. */
  public static @Nullable String argument(MethodNode method, int parameter) {
    Collector collector = new Collector();
    if (method.signature != null) {
      new SignatureReader(method.signature)
          .accept(
              new SignatureVisitor(Opcodes.ASM9) {
                private int seen;

                @Override
                public SignatureVisitor visitParameterType() {
                  return seen++ == parameter ? collector : this;
                }
              });
    }
    return collector.argument();
  }

  /** Lists the classes in a type, and notes anything else in it. */
  private static final class Collector extends SignatureVisitor {
    private final List<String> classes = new ArrayList<>();
    private boolean plain = true;

    Collector() {
      super(Opcodes.ASM9);
    }

    @Nullable String argument() {
      return plain && classes.size() == 2 ? classes.get(1) : null;
    }

    @Override
    public void visitClassType(String name) {
      classes.add(name);
    }

    @Override
    public SignatureVisitor visitTypeArgument(char wildcard) {
      plain &= wildcard == INSTANCEOF;
      return this;
    }

    @Override
    public void visitTypeArgument() {
      plain = false;
    }

    @Override
    public void visitTypeVariable(String name) {
      plain = false;
    }

    @Override
    public SignatureVisitor visitArrayType() {
      plain = false;
      return this;
    }
  }
}
