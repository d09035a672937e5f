package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.ReflectionJson;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the language's GPU features become in SPIR-V. Every module also goes through spirv-val. */
class FeaturesTest {
  private static final int OP_STRING = 7;
  private static final int OP_LINE = 8;
  private static final int OP_CAPABILITY = 17;

  /** Shader, ImageQuery, DerivativeControl, ShaderNonUniform and MeshShadingEXT need no more. */
  private static final Set<Integer> FREE = Set.of(1, 50, 51, 5301, 5283);

  /** The feature that each other capability needs, from Vulkan's SPIR-V environment. */
  private static final Map<Integer, Feature> NEEDS =
      Map.ofEntries(
          Map.entry(2, Feature.GEOMETRY_SHADER),
          Map.entry(10, Feature.FLOAT64),
          Map.entry(11, Feature.INT64),
          Map.entry(32, Feature.CLIP_DISTANCE),
          Map.entry(33, Feature.CULL_DISTANCE),
          Map.entry(57, Feature.MULTI_VIEWPORT),
          Map.entry(61, Feature.SUBGROUP_BASIC),
          Map.entry(62, Feature.SUBGROUP_VOTE),
          Map.entry(63, Feature.SUBGROUP_ARITHMETIC),
          Map.entry(64, Feature.SUBGROUP_BALLOT),
          Map.entry(65, Feature.SUBGROUP_SHUFFLE),
          Map.entry(69, Feature.OUTPUT_LAYER),
          Map.entry(70, Feature.OUTPUT_VIEWPORT),
          Map.entry(4427, Feature.DRAW_INDEX),
          Map.entry(4433, Feature.STORAGE_16BIT),
          Map.entry(4434, Feature.UNIFORM_16BIT),
          Map.entry(4435, Feature.PUSH_16BIT),
          Map.entry(4448, Feature.STORAGE_8BIT),
          Map.entry(4449, Feature.UNIFORM_8BIT),
          Map.entry(4450, Feature.PUSH_8BIT),
          Map.entry(5307, Feature.DIVERGENT_TEXTURE_INDEXING));

  private static final String SHADERS =
      """
      public final class All {
        private All() {}
        @ScalarLayout record Packed(byte b, Vec3 at, @Half Vec3 color, @Half @Length(2) float[] w, char c, short s, boolean on) {}
        record Wide(long id, double weight) {}
        record Vertex(@Position Vec4 position, @PointSize float size, @ClipDistance @Length(2) float[] clip,
            @CullDistance float cull, @ClipDistance float more, @Half Vec2 uv, @Flat float flat, @NoPerspective Vec2 linear, byte small) {}
        record Face(@PrimitiveId int id, @Layer int layer, @ViewportIndex int viewport, @CullPrimitive boolean culled, IVec2 user) {}
        record Result(Vec4 first, @Depth float depth, Vec4 second) {}

        @TaskShader(workgroup = 32)
        record Lanes(IntStorage ints, Texture2D heights, @Specialized boolean fast, @Specialized int n, @Specialized float scale) {
          void main(TaskInvocation task, @Payload @Length(32) int[] kept) {
            Subgroup group = task.subgroup();
            int x = ints.getAndAdd(0, n) + ints.getAndMin(1, 2) + ints.getAndMax(1, 2) + ints.getAndAnd(1, 2) + ints.getAndOr(1, 2)
                + ints.getAndXor(1, 2) + ints.getAndSet(1, 2) + ints.compareAndExchange(1, 2, 3) + task.drawIndex();
            Ballot ballot = group.ballot(heights.sampleLod(new Vec2(x, scale), 0).x() > 0);
            for (Combiner c : Combiner.values()) x += group.reduce(c, x) + group.inclusiveScan(c, x) + group.exclusiveScan(c, x);
            float f = group.reduce(Combiner.MIN, scale * x) + group.shuffle(scale * x, x) + group.broadcast(scale * x, n);
            if (fast ? group.elect() : group.any(x > 0) && group.allEqual(x)) {
              kept[ballot.countBelow(group.lane())] = (int) f + group.size() + group.index() + group.count() + ballot.first() + ballot.last();
            }
            kept[0] += ballot.count();
            task.emitMeshTasks(n, 1, 1);
          }
        }

        @MeshShader(workgroup = 2, maxVertices = 2, maxPrimitives = 2)
        record Builtins(Storage<Packed> packed) {
          void main(MeshInvocation mesh, Points<Vertex> out, PerPrimitive<Face> faces) {
            int i = mesh.localIndex();
            Packed p = packed.get(i);
            packed.set(i + 2, p);
            out.setCounts(2, 2);
            out.vertex(i, new Vertex(new Vec4(p.at(), 1), p.c(), p.w(), p.s(), 1, p.color().xy(), 1, p.at().xy(), p.b()));
            out.point(i, i);
            faces.set(i, new Face(i, i, i, p.on(), new IVec2(i, mesh.drawIndex())));
          }
        }

        @FragmentShader
        record Inputs(byte b, @Half float h, @Push(offset = 16) short s, @Push byte t) {
          Result main(Face face, FragmentInvocation fragment, Vertex in) {
            if (!fragment.frontFacing() || face.culled()) fragment.discard();
            Vec2 d = fragment.fwidth(in.uv()).add(fragment.pointCoord()).add(in.linear());
            return new Result(new Vec4(d, in.clip()[1] + in.more() + in.cull(), in.small() + in.flat()), in.position().z(),
                fragment.coord().mul(face.id() + face.layer() + face.viewport() + face.user().y() + b + h + s + t));
          }
        }

        @FragmentShader
        record Textures(@Length(4) Texture2D[] flat, Texture2DArray layers, TextureCube sky, Storage<Wide> wide) {
          Vec4 main(FragmentInvocation fragment) {
            Vec2 uv = fragment.coord().xy();
            Vec3 way = fragment.coord().xyz();
            int i = (int) uv.x();
            Texture2D chosen = i > 5 ? flat[i] : flat[1];
            wide.set(0, new Wide(wide.get(1).id() / i + (long) uv.x(), wide.get(1).weight() % i + Math.sin(i)));
            return chosen.sample(uv).add(chosen.sampleGrad(uv, uv, uv)).add(chosen.fetch(i, i, i))
                .add(layers.sample(uv, i)).add(layers.sampleLod(uv, i, 1)).add(layers.sampleGrad(uv, i, uv, uv)).add(layers.fetch(i, i, i, 0))
                .add(sky.sample(way)).add(sky.sampleLod(way, 2)).add(sky.sampleGrad(way, way, way))
                .mul(chosen.width(i) + sky.height(0) + layers.layers() + sky.levels());
          }
        }
      }
      """;

  private static InMemory build;

  @BeforeAll
  static void compile() {
    build = InMemory.compile(Sources.of("All", SHADERS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Lanes", "Builtins", "Inputs", "Textures"})
  void reflectionListsAFeatureForEachCapability(String shader) {
    byte[] json = build.output(Reflection.jsonResource("All$" + shader)).orElseThrow();
    Set<Feature> listed = ReflectionJson.read(new String(json, StandardCharsets.UTF_8)).features();
    List<Integer> capabilities =
        build.spirv("All$" + shader).instructions(OP_CAPABILITY).stream()
            .map(operands -> operands.get(0))
            .filter(capability -> !FREE.contains(capability))
            .toList();
    assertThat(capabilities)
        .isNotEmpty()
        .allSatisfy(
            capability ->
                assertThat(NEEDS.get(capability)).as("capability %d", capability).isIn(listed));
  }

  @Test
  void anyIdentifierIsSafe() {
    InMemory odd =
        InMemory.compile(
            Sources.of(
                "Odd",
                """
        @FragmentShader
        record Odd(float gl, float gl_Position, float uniform, float a__b, float $, float größe, float 色, float 形, IntStorage main_, vec4 in) {
          record vec4(float out, float _1) {}
          Vec4 main() { return new Vec4(gl + gl_Position + uniform + a__b, $ + größe + 色 + 形, main_.get(0), in.out() + in._1()); }
        }
        """));
    assertThat(odd.spirv("Odd").executionModel()).isEqualTo(Spirv.MODEL_FRAGMENT);
  }

  @Test
  void debugInfoGivesJavaLinesOnRequest() {
    Sources source =
        Sources.of(
            "demo.Lines",
            """
        @FragmentShader
        record Lines(IntStorage ints) {
          Vec4 main() {


            ints.set(0, 1);

            ints.set(1, new IVec2(ints.get(2), 3).mul(ints.get(3)).x());
            return Vec4.ONE;
          }
        }
        """);
    assertThat(InMemory.compile(source).spirv("demo.Lines").instructions(OP_LINE)).isEmpty();
    Spirv spirv = InMemory.compile(source, "-Ameshwright.debugInfo=true").spirv("demo.Lines");
    int file =
        spirv.instructions(OP_STRING).stream()
            .filter(string -> text(string).startsWith("demo/Lines.java\0"))
            .findFirst()
            .orElseThrow()
            .get(0);
    assertThat(
            spirv.instructions(OP_LINE).stream()
                .filter(line -> line.get(0) == file)
                .map(line -> line.get(1)))
        .containsSubsequence(6, 8)
        .isSubsetOf(6, 8, 9);
  }

  private static String text(List<Integer> string) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * string.size()).order(ByteOrder.LITTLE_ENDIAN);
    string.stream().skip(1).forEach(bytes::putInt);
    return new String(bytes.array(), StandardCharsets.UTF_8);
  }
}
