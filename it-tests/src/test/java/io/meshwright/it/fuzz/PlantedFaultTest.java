package io.meshwright.it.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.runtime.Backend;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Shows that random programs notice a lifter in which one instruction is wrong. */
class PlantedFaultTest {
  /** The first of those that {@link FuzzTest} passes with the real lifter. */
  private static final int PROGRAMS = 20;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a <= b is taken for a < b, Branches, ordered, LE, LT",
    "a reference forgets its object where paths meet, Merger, condition, OR, AND"
  })
  void isCaught(
      String fault, String type, String method, String right, String wrong, @TempDir Path folder)
      throws ReflectiveOperationException {
    ClassLoader faulty = new Planter("io.meshwright.compiler.lift." + type, method, right, wrong);
    Method fuzz =
        faulty.loadClass(PlantedFaultTest.class.getName()).getDeclaredMethod("fuzz", Path.class);
    fuzz.setAccessible(true);

    assertThat((String) fuzz.invoke(null, folder))
        .as(fault)
        .containsPattern("Seed \\d+: CPU gives -?\\d+ as result \\d+, and the JVM -?\\d+")
        .contains("Repeat it with: bin/fuzz 1 ", "static int run(");
  }

  static String fuzz(Path folder) throws IOException {
    Fuzzer fuzzer = new Fuzzer(List.of(Backend.CPU));
    fuzzer.run(folder, 0, PROGRAMS);
    return fuzzer.failures.toString();
  }

  /** Loads Meshwright anew, with one method's first read of a constant changed to another. */
  private static final class Planter extends ClassLoader {
    private final String type;
    private final String method;
    private final String right;
    private final String wrong;

    Planter(String type, String method, String right, String wrong) {
      super(PlantedFaultTest.class.getClassLoader());
      this.type = type;
      this.method = method;
      this.right = right;
      this.wrong = wrong;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null || !name.startsWith("io.meshwright.")) {
        return loaded != null ? loaded : super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] code = name.equals(type) ? plant(in.readAllBytes()) : in.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }

    private byte[] plant(byte[] code) {
      ClassNode node = new ClassNode();
      new ClassReader(code).accept(node, 0);
      FieldInsnNode read =
          node.methods.stream()
              .filter(candidate -> candidate.name.equals(method))
              .flatMap(found -> Arrays.stream(found.instructions.toArray()))
              .filter(insn -> insn instanceof FieldInsnNode field && field.name.equals(right))
              .map(FieldInsnNode.class::cast)
              .findFirst()
              .orElseThrow(() -> new AssertionError(type + "." + method + " reads no " + right));
      read.name = wrong;
      ClassWriter writer = new ClassWriter(0);
      node.accept(writer);
      return writer.toByteArray();
    }
  }
}
