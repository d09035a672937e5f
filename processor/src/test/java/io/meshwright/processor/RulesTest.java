package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of mesh shading: what must pass, and how the rest is reported. */
class RulesTest {
  private static String mesh(String body) {
    return """
        @MeshShader(workgroup = 32, maxVertices = 64, maxPrimitives = 64) record A(IntStorage data, int n) {
          void main(MeshInvocation mesh, Points<V> out, @Shared AtomicInteger count, @Shared @Length(64) int[] shared) { int i = mesh.localIndex();
        %s
          }
          boolean start(Points<V> out) { if (data.get(0) == 0) return false; out.setCounts(1, 1); return true; }
        }
        """
        .formatted(body);
  }

  @Test
  void theUsualIdiomsPass() {
    List<String> bodies =
        List.of(
            "if (mesh.workgroupId().x() >= n) return; out.setCounts(1, 1); mesh.barrier(); out.point(0, 0);",
            "out.setCounts(n, n); for (int t = i; t < n; t += 32) out.point(t, t);",
            "for (int t = 0; t < i; t++) shared[t] = 1; mesh.barrier();",
            "int total = data.get(mesh.workgroupId().x()); if (total > 0) out.setCounts(total, total); if (total > 0) out.point(0, 0);",
            "count.getAndIncrement(); mesh.barrier(); int total = count.get(); if (total == 0) return; out.setCounts(total, 0);",
            "for (int step = 1; step < n; step *= 2) { if (i >= step) shared[i] += 1; mesh.barrier(); }",
            "if (!start(out)) return; out.point(0, 0);",
            "if (n > 0) { out.setCounts(1, 1); out.point(0, 0); } else { out.setCounts(0, 0); }",
            "out.setCounts(mesh.subgroup().ballot(i < n).count(), 0);",
            "if (i >= 64) shared[i - 64] = 1;",
            "assert i < n; if (data.get(i) < 0) throw new IllegalStateException(); mesh.barrier();",
            "for (int t = 0; t < n; t++) { if (data.get(i) < 0) throw new IllegalStateException(); mesh.barrier(); }",
            "out.setCounts(8, 8); if (i > 7) return; out.point(i, i);",
            "data.set(0, (int) ((float) Math.sin(n * 0.5f) * (float) Math.PI));");
    assertThat(Findings.of(bodies.stream().map(RulesTest::mesh).toList()))
        .allSatisfy(said -> assertThat(said).isEmpty());
  }

  @Test
  void aDivergenceNamesTheBranchAndTheValue() {
    List<List<String>> said =
        Findings.of(
            Stream.of(
                    "int slot = count.getAndIncrement();\nif (slot > 3) return;\nmesh.barrier();",
                    "for (int t = i; t < n; t += 32)\nout.setCounts(1, 1);")
                .map(RulesTest::mesh)
                .toList());
    assertThat(said.get(0))
        .singleElement()
        .asString()
        .startsWith("5: [MW0400]")
        .contains("branch at Source.java:4", "an atomic, from Source.java:3");
    assertThat(said.get(1))
        .singleElement()
        .asString()
        .startsWith("4: [MW0400]")
        .contains("own index", "MeshEXT-07118");
  }

  @Test
  void oneCompileReportsAllIndependentErrors() {
    List<List<String>> said =
        Findings.of(
            List.of(
                mesh("long t = System.nanoTime();\nvar list = new java.util.ArrayList<Long>();\nint[] a = new int[n];\na[0] = (int) t; data.set(0, a[1]);\ndata.set(1, (int) Math.random());")
                    .replace("workgroup = 32", "workgroup = 129"),
                mesh(
                    "out.setCounts(65, 1);\nout.point(1, 0);\nshared[i + 33] = 1;\nfor (int t = 0; t < n; t++) out.setCounts(1, 1);")));
    assertThat(said.get(0))
        .map(message -> message.substring(0, 11))
        .containsExactlyInAnyOrder(
            "1: [MW0200]", "3: [MW0300]", "4: [MW0300]", "5: [MW0305]", "7: [MW0300]");
    assertThat(said.get(1))
        .map(message -> message.substring(0, 11))
        .containsExactlyInAnyOrder("3: [MW0404]", "4: [MW0404]", "5: [MW0404]", "6: [MW0401]");
  }

  @Test
  void suppressWarningsSilencesWarningsAndNamedFlowErrors() {
    String doubles = mesh("data.set(0, (int) (Float.intBitsToFloat(n) * 0.1));");
    String divergent = mesh("if (i < n) mesh.barrier();");
    List<List<String>> said =
        Findings.of(
            List.of(
                "@SuppressWarnings(\"meshwright\") " + doubles,
                doubles.replace("void main", "@SuppressWarnings(\"MW0601\") void main"),
                "@SuppressWarnings(\"MW0400\") " + divergent,
                "@SuppressWarnings(\"meshwright\") " + divergent,
                "@SuppressWarnings(\"MW0200\") "
                    + mesh("").replace("workgroup = 32", "workgroup = 129")));
    assertThat(said).map(List::size).containsExactly(0, 0, 0, 1, 1);
  }
}
