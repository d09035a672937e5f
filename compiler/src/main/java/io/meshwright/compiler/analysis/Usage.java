package io.meshwright.compiler.analysis;

import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.compiler.reflection.Stage;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds which storages a shader's code writes, and which device features it needs. */
public final class Usage {
  private Usage() {}

  /** Returns {@code shader} with both in its reflection. */
  public static Shader record(Shader shader) {
    Reflection reflection = shader.reflection();
    Set<Integer> written =
        shader.written().stream()
            .filter(memory -> memory.space() == Space.STORAGE)
            .map(Memory::index)
            .collect(Collectors.toSet());
    List<StorageBinding> storages = new ArrayList<>();
    for (StorageBinding storage : reflection.resources().storages()) {
      storages.add(storage.withWritten(written.contains(storages.size())));
    }
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (reflection.stage() == Stage.FRAGMENT && !written.isEmpty()) {
      features.add(Feature.FRAGMENT_STORES);
    }
    shader.memories().forEach(memory -> addFor(memory.type(), memory.space(), features));
    if (reflection.payload() != null) {
      addFor(reflection.payload(), Space.PAYLOAD, features);
    }
    Stmt.walk(
        shader.body(),
        stmt -> {
          stmt.operands().forEach(operand -> addFor(operand.type(), features));
          if (stmt instanceof Stmt.Let let) {
            addFor(let.target().type(), features);
          }
        });
    return new Shader(
        reflection.with(reflection.resources().withStorages(storages), features),
        shader.tables(),
        shader.body());
  }

  private static void addFor(ValueType type, Set<Feature> features) {
    if (type == ValueType.LONG || type == ValueType.DOUBLE) {
      features.add(type == ValueType.LONG ? Feature.INT64 : Feature.FLOAT64);
    }
  }

  private static void addFor(DataType type, Space space, Set<Feature> features) {
    if (!(type instanceof Scalar scalar)) {
      IntStream.range(0, type instanceof DataType.Array ? 1 : type.childCount())
          .forEach(i -> addFor(type.child(i), space, features));
    } else if (scalar.bytes() == 1) {
      features.add(
          space == Space.UNIFORM
              ? Feature.UNIFORM_8BIT
              : space == Space.PUSH ? Feature.PUSH_8BIT : Feature.STORAGE_8BIT);
    } else if (scalar.bytes() == 2) {
      features.add(
          space == Space.UNIFORM
              ? Feature.UNIFORM_16BIT
              : space == Space.PUSH ? Feature.PUSH_16BIT : Feature.STORAGE_16BIT);
    } else {
      addFor(ValueType.of(scalar), features);
    }
  }
}
