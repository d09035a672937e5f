package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.declaration.Declaration;
import io.meshwright.compiler.declaration.Parameter;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.lift.Val.Port;
import io.meshwright.compiler.lift.Val.View;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Shared;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Lifts shaders. It keeps the static constants that it has evaluated for the next one. */
public final class Lifter {
  private final Program program;

  public Lifter(Classes classes, DataTypes types) {
    program = new Program(classes, types);
  }

  /**
   * Returns the IR of a shader, unoptimized and with traps.
   *
   * @throws CompileException with each construct that a shader cannot use
   */
  public Shader lift(Declaration declaration) {
    Map<Parameter, WorkgroupObject> objects = new LinkedHashMap<>();
    for (Parameter parameter : declaration.parameters()) {
      if (parameter.kind() == Parameter.Kind.PAYLOAD || parameter.kind() == Parameter.Kind.SHARED) {
        objects.put(
            parameter, WorkgroupObject.construct(program, parameter, declaration.location()));
      }
    }
    Decisions decisions = new Decisions();
    Budget budget = new Budget();
    while (true) {
      Machine machine =
          new Machine(
              program,
              declaration.main().location(0, null),
              decisions,
              budget,
              declaration.reflection());
      try {
        return new Attempt(machine, declaration, objects).run();
      } catch (Decisions.Restart restart) {
        // The decisions have changed, so the next attempt gets further.
      } catch (CompileException error) {
        machine.recovery.note(error);
        machine.recovery.throwIfAny();
        throw error;
      } catch (DeadEnd thrown) {
        machine.recovery.throwIfAny();
        throw machine.neverReturns(declaration.main().describe());
      }
    }
  }

  private static final class Attempt {
    private final Machine machine;
    private final StageAccess stage;
    private final Declaration declaration;
    private final Reflection declared;
    private final Map<Parameter, WorkgroupObject> objects;
    private final List<DataType> shared = new ArrayList<>();
    private @Nullable DataType payload;
    private boolean initializes;

    Attempt(Machine machine, Declaration declaration, Map<Parameter, WorkgroupObject> objects) {
      this.machine = machine;
      this.declaration = declaration;
      this.objects = objects;
      stage = requireNonNull(machine.stage);
      declared = declaration.reflection();
    }

    Shader run() {
      List<Val> arguments = new ArrayList<>();
      arguments.add(new Port(Type.getObjectType(declaration.main().owner().name), null));
      declaration.parameters().forEach(parameter -> arguments.add(argument(parameter)));
      if (initializes) {
        stage.barrier();
      }
      Val result = machine.calls.inline(declaration.main(), arguments, true);
      if (result != null) {
        machine.out.location = declaration.main().location(declaration.main().size() - 1, null);
        stage.outputs(result, Type.getReturnType(declaration.main().node().desc));
      }
      machine.recovery.throwIfAny();
      Shader shader =
          new Shader(
              declared.withMemory(payload, shared), machine.tables.contents(), machine.out.code);
      if (machine.memory.readsStorageInPlace()
          && shader.written().stream().anyMatch(memory -> memory.space() == Space.STORAGE)) {
        throw machine.decisions.copyStorageArrays();
      }
      return shader;
    }

    private Val argument(Parameter parameter) {
      return switch (parameter.kind()) {
        case INVOCATION, OUTPUT, PRIMITIVE_OUTPUT -> new Port(parameter.type(), null);
        case VERTEX_INPUT ->
            stage.varyings(
                Space.VERTEX_INPUT, requireNonNull(declared.perVertex()), parameter.type());
        case PRIMITIVE_INPUT ->
            stage.varyings(
                Space.PRIMITIVE_INPUT, requireNonNull(declared.perPrimitive()), parameter.type());
        case PAYLOAD -> {
          payload = requireNonNull(objects.get(parameter)).type();
          yield view(
              parameter,
              new Memory(Space.PAYLOAD, 0, "payload", payload),
              Payload.class,
              declared.stage() == Stage.MESH);
        }
        case SHARED -> {
          DataType type = requireNonNull(objects.get(parameter)).type();
          shared.add(type);
          yield view(
              parameter,
              new Memory(Space.SHARED, shared.size() - 1, "shared", type),
              Shared.class,
              false);
        }
      };
    }

    private Val view(Parameter parameter, Memory memory, Class<?> annotation, boolean readOnly) {
      if (!readOnly && parameter.annotations().flag(annotation, "initialize", true)) {
        initializes = true;
        new Initializer(machine, stage.localIndex().value(), declared.workgroup().invocations())
            .spread(Place.of(memory), requireNonNull(objects.get(parameter)).contents());
      }
      return View.of(parameter.type(), Place.of(memory), readOnly);
    }
  }
}
