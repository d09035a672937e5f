package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.ShaderCodec;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.TaskResult;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.ShaderCode;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs some workgroups of a launch with no device, and keeps what they leave.
 *
 * @param first the number of the first to run, with x running fastest
 * @param end one more than that of the last
 */
public record UnitRun(IVec3 count, int first, int end, int subgroupSize, Lookup lookup) {
  /** What a task workgroup left. */
  public static final class Task {
    private final Group group;
    private final IVec3 emitted;
    private final Reflection shader;
    private final EntryPoint entry;

    private Task(Group group, IVec3 emitted, Reflection shader, EntryPoint entry) {
      this.group = group;
      this.emitted = emitted;
      this.shader = shader;
      this.entry = entry;
    }

    /** Returns its place in the launch. */
    public IVec3 id() {
      return group.id();
    }

    /** Returns the arguments of {@code emitMeshTasks}. */
    public IVec3 emitted() {
      return emitted;
    }

    /** Returns the payload as an object of the user's own class, if there is one. */
    public @Nullable Object payload() {
      Object payload = group.payload();
      return payload == null ? null : entry.export(payload);
    }
  }

  /**
   * What a mesh workgroup left.
   *
   * @param corners how many vertices a primitive has
   * @param values null if the shader has no per-primitive output
   */
  public record Mesh(
      IVec3 id,
      int corners,
      List<@Nullable Object> vertices,
      List<IVec3> primitives,
      @Nullable List<Object> values) {}

  /** A shader as its class files have it, so that no processor need have run. */
  private record Code(Class<?> type, Lookup lookup, Shader ir) implements ShaderCode {
    @Override
    public Reflection reflection() {
      return ir.reflection();
    }

    @Override
    public byte[] spirv() {
      throw new UnsupportedOperationException("The reference back end runs no SPIR-V");
    }
  }

  private static final ClassValue<Shader> LIFTED =
      new ClassValue<>() {
        @Override
        protected Shader computeValue(Class<?> type) {
          try {
            return new ShaderCompiler(ClassSource.of(type.getClassLoader()))
                .compile(type.getName());
          } catch (CompileException e) {
            throw new IllegalArgumentException(
                type.getName() + " does not compile.\n" + e.getMessage(), e);
          }
        }
      };

  /** Runs a task shader. */
  public List<Task> tasks(Object shader) {
    Code code = code(shader, Stage.TASK, TaskShader.class);
    ReferenceTask kernel = new ReferenceTask(code, subgroupSize, Copies.ifNeeded(code, code));
    return run(
        kernel,
        code,
        shader,
        id -> {
          TaskResult out = new TaskResult();
          kernel.run(id, out);
          return new Task(
              (Group) requireNonNull(out.payload()),
              new IVec3(out.count(0), out.count(1), out.count(2)),
              code.reflection(),
              kernel.entry);
        });
  }

  /** Runs a mesh shader after a task workgroup. */
  public List<Mesh> meshesAfter(Task task, Object shader) {
    Code code = code(shader, Stage.MESH, MeshShader.class);
    DataType taken = code.reflection().payload();
    if (taken != null && !taken.equals(task.shader.payload())) {
      throw new IllegalArgumentException(
          "%s takes a payload that %s does not give. Use one type in both."
              .formatted(code.type.getSimpleName(), task.entry.type().getSimpleName()));
    }
    return task.entry.type().getClassLoader() instanceof Copies copies
        ? meshes(code, shader, copies, task.group, null)
        : meshes(
            code,
            shader,
            Copies.ifNeeded(code, code),
            task.group,
            taken == null ? null : task.group.payload());
  }

  /** Runs a mesh shader with no task stage before it. */
  public List<Mesh> meshes(Object shader, @Nullable Object payload) {
    Code code = code(shader, Stage.MESH, MeshShader.class);
    Class<?> taken =
        Stream.of(EntryPoint.findMain(code.type).getParameters())
            .filter(parameter -> parameter.isAnnotationPresent(Payload.class))
            .map(Parameter::getType)
            .findFirst()
            .orElse(null);
    Class<?> given = payload == null ? null : payload.getClass();
    if (taken != given) {
      throw new IllegalArgumentException(
          "%s takes %s, but is given %s."
              .formatted(code.type.getSimpleName(), describe(taken), describe(given)));
    }
    return meshes(code, shader, Copies.ifNeeded(code, code), null, payload);
  }

  private static String describe(@Nullable Class<?> payload) {
    return payload == null ? "no payload" : "a payload of type " + payload.getSimpleName();
  }

  /** {@code original} is a payload of the user's own class, which comes before the task's. */
  private List<Mesh> meshes(
      Code code,
      Object shader,
      @Nullable Copies copies,
      @Nullable Group task,
      @Nullable Object original) {
    Reflection reflection = code.reflection();
    ReferenceMesh kernel = new ReferenceMesh(code, subgroupSize, copies);
    Object payload =
        original != null ? kernel.entry.admit(original) : task == null ? null : task.payload();
    MeshShape shape = requireNonNull(reflection.mesh());
    VaryingLayout layout = VaryingLayout.all(reflection);
    int vertexWords = shape.maxVertices() * layout.vertexWords();
    int[] data = new int[vertexWords + shape.maxPrimitives() * layout.primitiveWords()];
    MeshWriter out = new MeshWriter(layout, shape.maxPrimitives());
    EntryPoint originals = new EntryPoint(code, null);
    VaryingCodec vertexCodec = new VaryingCodec(requireNonNull(reflection.perVertex()), originals);
    Varyings perPrimitive = reflection.perPrimitive();
    VaryingCodec valueCodec =
        perPrimitive == null ? null : new VaryingCodec(perPrimitive, originals);
    return run(
        kernel,
        code,
        shader,
        id -> {
          out.start(data, 0, vertexWords);
          Group group = kernel.group(id, payload, task);
          CheckedMesh mesh = kernel.run(group, out);
          List<@Nullable Object> vertices = new ArrayList<>();
          for (int i = 0; i < out.vertexCount(); i++) {
            int start = out.complete(i);
            vertices.add(
                mesh.hasVertex(i)
                    ? vertexCodec.read(
                        (member, component) ->
                            data[start + layout.vertexOffset(member) + component])
                    : null);
          }
          int[] indices = out.indices();
          return new Mesh(
              group.id(),
              shape.mode().vertices(),
              Collections.unmodifiableList(vertices),
              IntStream.range(0, out.primitiveCount())
                  .mapToObj(i -> new IVec3(indices[3 * i], indices[3 * i + 1], indices[3 * i + 2]))
                  .toList(),
              valueCodec == null
                  ? null
                  : IntStream.range(0, out.primitiveCount())
                      .mapToObj(
                          i ->
                              valueCodec.read(
                                  (member, component) ->
                                      data[
                                          vertexWords
                                              + i * layout.primitiveWords()
                                              + layout.primitiveOffset(member)
                                              + component]))
                      .toList());
        });
  }

  private Code code(Object shader, Stage stage, Class<? extends Annotation> marker) {
    Class<?> type = requireNonNull(shader, "shader").getClass();
    if (!type.isAnnotationPresent(marker)) {
      throw new IllegalArgumentException(
          "%s cannot run as the %s stage, because it is not an instance of a @%s."
              .formatted(
                  shader instanceof Class ? shader : type.getName(),
                  stage.describe(),
                  marker.getSimpleName()));
    }
    return new Code(type, Access.with(lookup).privateLookup(type), LIFTED.get(type));
  }

  private static void requireBound(@Nullable Object resource, Code code, String name) {
    if (resource == null) {
      throw new IllegalArgumentException(
          code.type.getSimpleName() + "." + name + " is null. Pass a storage or a texture.");
    }
  }

  private <R> List<R> run(
      WorkgroupKernel kernel, Code code, Object shader, Function<GroupId, R> workgroup) {
    // As in a bind, this refuses nulls and wrong lengths, and rounds halves.
    ShaderCodec codec =
        new ShaderCodec(code.type, code.reflection().resources(), kernel.entry.access());
    codec.write(shader, codec.newUniforms(), codec.newPush());
    Resources resources = code.reflection().resources();
    for (int i = 0; i < resources.storages().size(); i++) {
      requireBound(codec.storage(i), code, resources.storages().get(i).name());
    }
    for (int i = 0; i < resources.textures().size(); i++) {
      requireBound(codec.texture(i), code, resources.textures().get(i).name());
    }
    kernel.entry.bindInstance(codec.rounds() ? codec.rebuild() : shader);
    try {
      List<R> results = new ArrayList<>();
      GroupId id = new GroupId();
      for (int i = first; i < end; i++) {
        id.set(i, count.x(), count.y(), count.z());
        results.add(workgroup.apply(id));
      }
      return results;
    } finally {
      kernel.unbind();
    }
  }
}
