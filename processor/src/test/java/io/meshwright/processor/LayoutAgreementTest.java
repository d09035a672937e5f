package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.ReflectionJson;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Storage;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.ShaderCodec;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * For random records, what the host writes lies where the SPIR-V says. The decorations are
 * glslang's own work: the GLSL names a layout, and no offset but where push constants start.
 */
class LayoutAgreementTest {
  private static final int CASES = Integer.getInteger("meshwright.layout.cases", 100);

  @TempDir static Path folder;
  private static OnDisk project;
  private static URLClassLoader loader;

  static IntStream seeds() {
    return IntStream.range(0, CASES);
  }

  private static RandomRecords generator(int seed) {
    // Random's first values hardly differ between small seeds.
    return new RandomRecords(seed * 0x9E37_79B9_7F4A_7C15L);
  }

  private static String source(int seed) {
    return generator(seed).source("Case" + seed);
  }

  @BeforeAll
  static void compile() throws IOException {
    Sources sources = Sources.of("demo.Case0", source(0));
    for (int seed = 1; seed < CASES; seed++) {
      sources = sources.and("demo.Case" + seed, source(seed));
    }
    project = new OnDisk(folder);
    assertThat(project.compile(sources)).isEmpty();
    loader =
        new URLClassLoader(
            new URL[] {project.out().toUri().toURL()}, LayoutAgreementTest.class.getClassLoader());
  }

  @AfterAll
  static void close() throws IOException {
    if (loader != null) {
      loader.close();
    }
  }

  private static SpirvMemory memory(int seed) throws IOException {
    return new SpirvMemory(
        new Spirv(Files.readAllBytes(project.resource("demo.Case" + seed + "$Copy.spv"))));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void storagesInStd430AndScalarLayout(int seed) throws Exception {
    List<String> elements = List.of("Plain", "Packed", "Pushed");
    try (Device device = Device.open(Backend.REFERENCE)) {
      for (int i = 0; i < elements.size(); i++) {
        checkStorage(
            device, seed, loader.loadClass("demo.Case" + seed + "$" + elements.get(i)), i + 1);
      }
    }
  }

  private static <T> void checkStorage(Device device, int seed, Class<T> type, int binding)
      throws Exception {
    RandomRecords random = generator(seed);
    List<T> values = List.of(type.cast(random.value(type)), type.cast(random.value(type)));
    SpirvMemory memory = memory(seed);
    int array = memory.storage(binding);
    DeviceStorage<T> storage = device.storage(type, values);
    ByteBuffer bytes = ByteBuffer.allocate(values.size() * storage.stride());
    storage.readBytes(0, bytes);

    String which = type.getSimpleName() + " of\n" + source(seed);
    assertThat(storage.stride()).as("stride of %s", which).isEqualTo(memory.stride(array));
    assertThat(memory.read(array, bytes, 0)).as("%s", which).isEqualTo(numbers(values.toArray()));
    assertThat(numbers(device.storage(type, bytes).toList().toArray()))
        .as("read back %s", which)
        .isEqualTo(numbers(values.toArray()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void uniformsAndPushConstants(int seed) throws Exception {
    Class<?> type = loader.loadClass("demo.Case" + seed + "$Copy");
    RandomRecords random = generator(seed);
    List<Object> arguments = new ArrayList<>();
    List<Object> uniform = new ArrayList<>();
    List<Object> pushed = new ArrayList<>();
    int pushStart = 0;
    for (RecordComponent component : type.getRecordComponents()) {
      Object value = component.getType() == Storage.class ? null : random.value(component);
      arguments.add(value);
      Push push = component.getAnnotation(Push.class);
      if (push != null) {
        pushStart += push.offset();
        pushed.add(value);
      } else if (value != null) {
        uniform.add(value);
      }
    }
    Resources resources =
        ReflectionJson.read(Files.readString(project.resource(type.getName() + ".json")))
            .resources();
    ShaderCodec codec = new ShaderCodec(type, resources, Access.RUNTIME);
    ByteBuffer uniformBytes = codec.newUniforms();
    ByteBuffer pushBytes = codec.newPush();

    codec.write(RandomRecords.construct(type, arguments), uniformBytes, pushBytes);

    SpirvMemory memory = memory(seed);
    assertThat(memory.read(memory.block(SpirvMemory.CLASS_UNIFORM), uniformBytes, 0))
        .as("uniforms of\n%s", source(seed))
        .isEqualTo(numbers(uniform.toArray()));
    assertThat(memory.read(memory.block(SpirvMemory.CLASS_PUSH_CONSTANT), pushBytes, -pushStart))
        .as("push constants of\n%s", source(seed))
        .isEqualTo(numbers(pushed.toArray()));
  }

  /** Flattens a value by Java's reflection, as {@link SpirvMemory#read} flattens memory. */
  private static List<Number> numbers(Object value) throws ReflectiveOperationException {
    if (value instanceof Boolean flag) {
      return List.of(flag ? 1L : 0L);
    } else if (value instanceof Character letter) {
      return List.of((long) letter);
    } else if (value instanceof Float || value instanceof Double) {
      return List.of(((Number) value).doubleValue());
    } else if (value instanceof Number number) {
      return List.of(number.longValue());
    }
    List<Number> numbers = new ArrayList<>();
    if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        numbers.addAll(numbers(Array.get(value, i)));
      }
    } else {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        numbers.addAll(numbers(component.getAccessor().invoke(value)));
      }
    }
    return numbers;
  }
}
