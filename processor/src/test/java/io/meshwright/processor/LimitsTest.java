package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each limit, exactly at it and one step past it. The figures are those of the specification. */
class LimitsTest {
  /**
   * A shader in which {@code #} stands for a number, with the place of the error on its second
   * line.
   *
   * @param said what the message must hold when the number is {@code most + 1}
   */
  private record Limit(String source, int most, List<String> said) {
    /**
     * Text in square brackets after a {@code #} is repeated that often, with its index for {@code
     * $}.
     */
    String with(int n) {
      return Pattern.compile("#\\[(.*?)]")
          .matcher(source)
          .replaceAll(
              list ->
                  IntStream.range(0, n)
                      .mapToObj(i -> list.group(1).replace("$", "" + i))
                      .collect(Collectors.joining(", ")))
          .replace("#", "" + n);
    }
  }

  private static Limit limit(String source, int most, String... said) {
    return new Limit(source, most, List.of(said));
  }

  private static String task(String workgroup, String parameters, String counts) {
    return (workgroup.contains("#") ? "\n" : "")
        + "@TaskShader(workgroup = "
        + workgroup
        + ") record A() {"
        + (workgroup.contains("#") ? "" : "\n")
        + "void main(TaskInvocation t"
        + parameters
        + ") { t.emitMeshTasks("
        + counts
        + "); } }";
  }

  private static String mesh(
      String workgroup, String vertices, String primitives, String members, String parameters) {
    return "record W(@Position Vec4 p"
        + members
        + ") {}\n@MeshShader(workgroup = "
        + workgroup
        + ", maxVertices = "
        + vertices
        + ", maxPrimitives = "
        + primitives
        + ") record A() { void main(Triangles<W> out"
        + parameters
        + ") {} }";
  }

  private static String fragment(String components, String parameters) {
    return "@FragmentShader record A(\n"
        + components
        + ") { Vec4 main("
        + parameters
        + ") { return Vec4.ONE; } }";
  }

  private static final String PAYLOAD = ", @Payload @Length(4096) int[] p";
  private static final String SHARED = ", @Shared @Length(#) int[] s";

  private static String compute(String workgroup) {
    return "\n@ComputeShader(workgroup = " + workgroup + ") record A() { void main() {} }";
  }

  /** Each vertex has a position for each view, and {@code members}. */
  private static String views(String vertices, String views, String members, String values) {
    return "record W(@Position Vec4 p"
        + members
        + ") {}\n@MeshShader(workgroup = 1, maxVertices = "
        + vertices
        + ", maxPrimitives = 1, maxViews = "
        + views
        + ") record A() { void main(MeshInvocation m, Triangles<W> out) { out.setCounts(1, 0); Vec4 v = new Vec4(m.viewIndex()); out.vertex(0, new W(v"
        + values
        + ")); } }";
  }

  @TestFactory
  Stream<DynamicTest> viewsComputeAndVertex() {
    return check(
        "portable",
        limit(
            views("1", "#", "", ""),
            8,
            "MW0215",
            "needs 9 views",
            "allows 8",
            "maxMeshOutputLayers"),
        // 256 vertices x (2 + 2 x 3 views) locations x 16 bytes are 32,768.
        limit(
            views("256", "#", ", Vec4 a, Vec4 b, Vec4 c", ", v, Vec4.ONE, Vec4.ONE"),
            3,
            "MW0203",
            "needs 40,960",
            "08756"),
        limit(compute("#"), 128, "MW0200", "maxComputeWorkGroupSize[0]", "x-06429"),
        limit(compute("{1, #}"), 128, "maxComputeWorkGroupSize[1]", "y-06430"),
        limit(compute("{1, 1, #}"), 64, "maxComputeWorkGroupSize[2]", "z-06431"),
        limit(compute("{2, #}"), 64, "needs 130", "maxComputeWorkGroupInvocations", "x-06432"),
        limit(
            "@ComputeShader(workgroup = 1) record A() {\nvoid main(@Shared @Length(#) int[] s) {} }",
            4096,
            "MW0206",
            "needs 16,388",
            "maxComputeSharedMemorySize",
            "06530"),
        limit(
            "record W(@Position Vec4 p, @Length(#) float[] f) {} @VertexShader record A(Storage<W> w) {\nW main() { return w.get(0); } }",
            14,
            "MW0204",
            "needs 68",
            "maxVertexOutputComponents"));
  }

  @TestFactory
  Stream<DynamicTest> portable() {
    return check(
        "portable",
        limit(
            task("#", "", "1, 1, 1"),
            128,
            "MW0200",
            "needs 129",
            "allows 128",
            "maxTaskWorkGroupSize[0]",
            "TaskEXT-07291"),
        limit(task("{1, #}", "", "1, 1, 1"), 128, "maxTaskWorkGroupSize[1]", "TaskEXT-07292"),
        limit(task("{1, 1, #}", "", "1, 1, 1"), 128, "maxTaskWorkGroupSize[2]", "TaskEXT-07293"),
        limit(
            task("{2, #}", "", "1, 1, 1"),
            64,
            "needs 130",
            "maxTaskWorkGroupInvocations",
            "TaskEXT-07294"),
        limit(mesh("#", "1", "1", "", ""), 128, "maxMeshWorkGroupSize[0]", "MeshEXT-07295"),
        limit(mesh("{1, #}", "1", "1", "", ""), 128, "MeshEXT-07296"),
        limit(mesh("{1, 1, #}", "1", "1", "", ""), 128, "MeshEXT-07297"),
        limit(
            mesh("{#, 2, 2}", "1", "1", "", ""),
            32,
            "needs 132",
            "maxMeshWorkGroupInvocations",
            "MeshEXT-07298"),
        limit(
            mesh("1", "#", "1", "", ""),
            256,
            "MW0201",
            "needs 257",
            "allows 256",
            "maxMeshOutputVertices",
            "MeshEXT-07115"),
        limit(
            mesh("1", "1", "#", "", ""), 256, "MW0202", "maxMeshOutputPrimitives", "MeshEXT-07116"),
        limit(
            task("1", ", @Payload @Length(#) int[] p", "1, 1, 1"),
            4096,
            "MW0205",
            "needs 16,388",
            "allows 16,384",
            "maxTaskPayloadSize-08758"),
        limit(
            task("1", SHARED, "1, 1, 1"),
            8192,
            "MW0206",
            "needs 32,772",
            "maxTaskSharedMemorySize-08759"),
        limit(
            task("1", PAYLOAD + SHARED, "1, 1, 1"),
            4096,
            "needs 32,772",
            "maxTaskPayloadAndSharedMemorySize-08760"),
        limit(
            mesh("1", "1", "1", "", SHARED),
            7168,
            "allows 28,672",
            "maxMeshSharedMemorySize-08754"),
        limit(
            mesh("1", "1", "1", "", PAYLOAD + SHARED),
            3072,
            "needs 28,676",
            "maxMeshPayloadAndSharedMemorySize-08755"),
        limit(
            mesh("1", "#", "1", ", Mat4 a, Mat4 b", ""),
            224,
            "MW0203",
            "needs 36,864",
            "allows 32,768",
            "Lower maxVertices to 224",
            "maxMeshOutputMemorySize-08756"),
        limit(
            mesh("1", "256", "#", ", Mat4 a, Vec4 b, Vec4 c", ", PerPrimitive<Mat4> f"),
            64,
            "needs 34,816",
            "96 primitives x 4"),
        limit(
            mesh("1", "256", "1", ", Mat4 a, Mat3 b", ", @Payload @Length(#) int[] p"),
            3840,
            "needs 48,132",
            "allows 48,128",
            "maxMeshPayloadAndOutputMemorySize-08757"),
        limit(
            mesh("1", "1", "1", ", @Length(#) float[] a", ", PerPrimitive<Vec2> f"),
            30,
            "MW0204",
            "needs 132",
            "allows 128",
            "maxMeshOutputComponents",
            "Location-06272"),
        limit(
            "record W(@Position Vec4 p, @Length(#) float[] a) {} " + fragment("", "W in"),
            16,
            "MW0207",
            "needs 68",
            "allows 64",
            "maxFragmentInputComponents"),
        limit(
            fragment("@Push @Length(#) int[] a", ""),
            32,
            "MW0209",
            "needs 132",
            "allows 128",
            "maxPushConstantsSize"),
        limit(
            fragment("@Length(#) int[] a", ""),
            1024,
            "MW0210",
            "needs 16,400",
            "allows 16,384",
            "maxUniformBufferRange"),
        limit(
            fragment("@Length(#) Texture2D[] a", ""),
            16,
            "MW0211",
            "needs 17",
            "allows 16",
            "maxPerStageDescriptorSamplers"),
        limit(
            fragment(
                "IntStorage a, IntStorage b, IntStorage c, IntStorage d, @Binding(set = #, binding = 9) Texture2D e",
                ""),
            3,
            "MW0212",
            "needs 5",
            "maxBoundDescriptorSets"),
        limit(
            task("1", "", "#, 1, 1"),
            65535,
            "MW0213",
            "needs 65,536",
            "maxMeshWorkGroupCount[0]",
            "TaskEXT-07299"),
        limit(task("1", "", "1, #, 1"), 65535, "TaskEXT-07300"),
        limit(task("1", "", "1, 1, #"), 65535, "TaskEXT-07301"),
        limit(
            task("1", "", "2048, #, 1"),
            2048,
            "allows 4,194,304",
            "maxMeshWorkGroupTotalCount",
            "TaskEXT-07302"),
        limit(
            "record F(@Layer int n) {} "
                + mesh("1", "1", "1", "", ", PerPrimitive<F> f")
                    .replace("{} }", "{ out.setCounts(1, 1); f.set(0, new F(#)); } }"),
            7,
            "MW0214",
            "needs 9",
            "allows 8",
            "maxMeshOutputLayers"),
        limit(
            "record F(@ViewportIndex int n) {} "
                + mesh("1", "1", "1", "", ", PerPrimitive<F> f")
                    .replace("{} }", "{ out.setCounts(1, 1); f.set(0, new F(#)); } }"),
            15,
            "MW0214",
            "needs 17",
            "allows 16",
            "maxViewports"),
        limit(
            "record C(#[Vec4 c$]) {} @FragmentShader record A() {\nC main() { return new C(#[Vec4.ONE]); } }",
            4,
            "MW0208",
            "needs 5",
            "allows 4",
            "maxFragmentOutputAttachments",
            "Location-06272"),
        limit(
            fragment("#[IntStorage s$]", ""),
            4,
            "MW0211",
            "needs 5",
            "allows 4",
            "maxPerStageDescriptorStorageBuffers",
            "descriptorType-03018"),
        limit(
            fragment("#[Texture2D t$]", ""),
            16,
            "MW0211",
            "needs 17",
            "allows 16",
            "descriptorType-03016"),
        limit(
            fragment("@Push(offset = 64) @Length(#) int[] a", ""),
            16,
            "MW0209",
            "needs 132",
            "VkPushConstantRange-size-00298"),
        limit(
            "record W(@Position Vec4 p, @Length(8) Vec4[] a) {} record F(@Length(#) Vec2[] b) {} "
                + fragment("", "W in, F f"),
            8,
            "MW0207",
            "needs 68",
            "Location-06272"),
        limit(
            mesh("1", "1", "1", ", @Length(#) Vec4[] a", "").replace("Triangles", "Points"),
            30,
            "MW0204",
            "needs 132"),
        limit(
            mesh("1", "1", "1", ", @Length(30) Vec4[] a, @ClipDistance @Length(#) float[] c", ""),
            4,
            "MW0204",
            "needs 132"));
  }

  @TestFactory
  Stream<DynamicTest> nv() {
    return check(
        "nv",
        limit(task("#", "", "1, 1, 1"), 32, "MW0200", "allows 32", "VK_NV_mesh_shader"),
        limit(task("{1, #}", "", "1, 1, 1"), 1, "maxTaskWorkGroupSize[1]"),
        limit(task("{1, 1, #}", "", "1, 1, 1"), 1, "maxTaskWorkGroupSize[2]"),
        limit(mesh("#", "1", "1", "", ""), 32, "maxMeshWorkGroupSize[0]"),
        limit(mesh("{1, #}", "1", "1", "", ""), 1, "maxMeshWorkGroupSize[1]"),
        limit(mesh("{1, 1, #}", "1", "1", "", ""), 1, "maxMeshWorkGroupSize[2]"),
        limit(
            mesh("1", "1", "1", ", @Length(#) float[] a", ""),
            15,
            "MW0204",
            "needs 68",
            "allows 64",
            "maxFragmentInputComponents"),
        limit(mesh("1", "#", "1", "", ""), 256, "MeshNV-07113"),
        limit(mesh("1", "1", "#", "", ""), 256, "MeshNV-07114"),
        limit(
            task("1", ", @Payload @Length(2048) int[] p" + SHARED, "1, 1, 1"),
            2048,
            "needs 16,388",
            "maxTaskTotalMemorySize"),
        limit(
            mesh("1", "256", "1", ", Vec4 a", SHARED),
            2048,
            "needs 16,388",
            "maxMeshTotalMemorySize"),
        limit(task("1", "", "#, 1, 1"), 65_535, "maxTaskOutputCount"));
  }

  @TestFactory
  Stream<DynamicTest> amdRoundsCountsUpTo128() {
    return check(
        "amd",
        limit(
            mesh("1", "#", "1", ", Mat4 a, Mat4 b", ""),
            128,
            "needs 36,864",
            "Lower maxVertices to 128"));
  }

  /** In the built-in profiles, another limit is always met before these. */
  @TestFactory
  Stream<DynamicTest> aFileWhereOtherLimitsComeFirst(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("device.json"),
            """
        {"profiles": {"device": {"capabilities": ["all"]}}, "capabilities": {"all": {"properties": {
          "VkPhysicalDeviceMeshShaderPropertiesNV": {
            "maxTaskWorkGroupSize": [32, 32, 1], "maxTaskWorkGroupInvocations": 32,
            "maxMeshWorkGroupSize": [32, 32, 1], "maxMeshWorkGroupInvocations": 32},
          "VkPhysicalDeviceProperties": {"limits":
            {"maxPerStageDescriptorSamplers": 64, "maxPerStageDescriptorSampledImages": 20}}}}}}
        """);
    return check(
        file.toString(),
        limit(
            task("{2, #}", "", "1, 1, 1"),
            16,
            "needs 34",
            "allows 32",
            "maxTaskWorkGroupInvocations of VK_NV"),
        limit(
            mesh("{2, #}", "1", "1", "", ""),
            16,
            "needs 34",
            "allows 32",
            "maxMeshWorkGroupInvocations of VK_NV"),
        limit(
            fragment("@Length(#) Texture2D[] a", ""),
            20,
            "needs 21",
            "allows 20",
            "maxPerStageDescriptorSampledImages",
            "descriptorType-06939"));
  }

  @TestFactory
  Stream<DynamicTest> nvidiaPrefers32Invocations() {
    return check(
        "nvidia",
        limit(
            task("#", "", "1, 1, 1"),
            32,
            "MW0600",
            "has 33",
            "at most 32",
            "maxPreferredTaskWorkGroupInvocations"),
        limit(mesh("#", "1", "1", "", ""), 32, "MW0600", "maxPreferredMeshWorkGroupInvocations"));
  }

  private static Stream<DynamicTest> check(String profile, Limit... limits) {
    List<String> sources =
        Stream.of(limits)
            .flatMap(limit -> IntStream.of(limit.most(), limit.most() + 1).mapToObj(limit::with))
            .toList();
    List<List<String>> said = Findings.of(sources, "-Ameshwright.profiles=" + profile);
    return IntStream.range(0, limits.length)
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    limits[i].said().toString(),
                    () -> {
                      assertThat(said.get(2 * i)).isEmpty();
                      assertThat(said.get(2 * i + 1))
                          .as(sources.get(2 * i + 1))
                          .singleElement()
                          .asString()
                          .startsWith("2: ")
                          .contains("profile '", Path.of(profile).getFileName() + "'")
                          .contains(limits[i].said());
                    }));
  }
}
