package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.codec.ComponentReader;
import io.meshwright.dsl.codec.ComponentWriter;
import io.meshwright.dsl.codec.RecordCodec;
import io.meshwright.dsl.codec.RecordCodecs;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CodecTest {
  private static InMemory build;
  private static ClassLoader loader;

  @BeforeAll
  static void compile() {
    build =
        InMemory.compile(
            Sources.of(
                "demo.Data",
                """
                public interface Data {
                  record Scalars(boolean z, byte b, short s, char c, int i, long l, float f, double d) {}
                  record Leaf(float x) {}
                  record Element(@Length({2, 2}) Leaf[][] leaves, @Length(3) int... rest) {}
                  record Unused(float x) {}
                  record Behind(float x) {}
                  record OfClass(float x) {}
                  @FragmentShader
                  record Shade(Storage<Scalars> scalars, Storage<Element> elements, Vec4 color) {
                    Vec4 main() { return color; }
                  }
                  @FragmentShader
                  final class Plain {
                    final OfClass value;
                    Plain(OfClass value) { this.value = value; }
                    Vec4 main() { return new Vec4(value.x()); }
                  }
                  final class Outer {
                    private Outer() {}
                    private record Secret(Behind behind) {}
                    @FragmentShader
                    record Holder(Secret secret) { Vec4 main() { return Vec4.ONE; } }
                  }
                }
                """));
    loader = build.loader();
  }

  @Test
  void coversTheRecordsThatShadersReachAndThatCanBeNamed() {
    assertThat(build.files().keySet())
        .filteredOn(name -> name.endsWith(".java"))
        .map(name -> name.replaceAll(".*/Data\\$|_MeshwrightCodec.java", ""))
        .containsExactlyInAnyOrder("Shade", "Scalars", "Element", "Leaf", "OfClass", "Behind");
  }

  @Test
  void passesScalarsInOrder() throws Exception {
    Class<?> type = loader.loadClass("demo.Data$Scalars");
    Object value =
        type.getConstructors()[0].newInstance(
            true, (byte) -2, (short) -3, (char) 65000, 5, 6L, 7f, 8.0);
    assertThat(roundTrip(type, value)).containsExactly(true, -2, -3, 65000, 5, 6L, 7f, 8.0);
  }

  @Test
  void passesObjectsAsTheyAre() throws Exception {
    Class<?> type = loader.loadClass("demo.Data$Element");
    Object leaves = java.lang.reflect.Array.newInstance(loader.loadClass("demo.Data$Leaf"), 2, 2);
    int[] rest = {1, 2, 3};
    assertThat(roundTrip(type, type.getConstructors()[0].newInstance(leaves, rest)))
        .containsExactly(leaves, rest);
  }

  /** Returns what the codec writes, having checked that it reads an equal record from that. */
  private static <T> List<Object> roundTrip(Class<T> type, Object value) {
    RecordCodec<T> codec = RecordCodecs.find(type);
    List<Object> components = new ArrayList<>();
    codec.write(type.cast(value), proxy(ComponentWriter.class, given -> components.add(given[0])));
    Iterator<Object> next = components.iterator();
    assertThat(codec.read(proxy(ComponentReader.class, none -> next.next()))).isEqualTo(value);
    return components;
  }

  private static <T> T proxy(Class<T> type, Function<Object[], Object> handler) {
    return type.cast(
        Proxy.newProxyInstance(
            loader, new Class<?>[] {type}, (self, method, given) -> handler.apply(given)));
  }
}
