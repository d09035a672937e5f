package io.meshwright.runtime.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodHandles;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

class CopyWriterTest {
  @Test
  void aMethodWithNoRoomForTheChecksStillRuns() throws ReflectiveOperationException {
    int length = 6000;
    ClassWriter table = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    table.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC,
        "io/meshwright/runtime/reference/Table",
        null,
        "java/lang/Object",
        null);
    GeneratorAdapter code =
        new GeneratorAdapter(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC,
            Method.getMethod("int[] values()"),
            null,
            null,
            table);
    code.push(length);
    code.newArray(Type.INT_TYPE);
    for (int i = 0; i < length; i++) {
      code.dup();
      code.push(i);
      code.push(-i);
      code.arrayStore(Type.INT_TYPE);
    }
    code.returnValue();
    code.endMethod();

    Class<?> copy = MethodHandles.lookup().defineClass(CopyWriter.copy(table.toByteArray(), false));
    assertThat((int[]) copy.getMethod("values").invoke(null)).hasSize(length).endsWith(1 - length);
  }
}
