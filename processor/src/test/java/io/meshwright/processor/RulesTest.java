package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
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
            "int kept = mesh.subgroup().ballot(i < n).count(); if (mesh.subgroup().elect()) count.addAndGet(kept); mesh.barrier(); out.setCounts(count.get(), 0);",
            "if (i >= 64) shared[i - 64] = 1;",
            "assert i < n; if (data.get(i) < 0) throw new IllegalStateException(); mesh.barrier();",
            "for (int t = 0; t < n; t++) { if (data.get(i) < 0) throw new IllegalStateException(); mesh.barrier(); }",
            "out.setCounts(8, 8); if (i > 7) return; out.point(i, i);",
            "data.set(0, (int) ((float) Math.sin(n * 0.5f) * (float) Math.PI));",
            "if (n > 0) out.setCounts(n, n); for (int t = i; t < n; t += 32) out.point(t, t);",
            "if (n != 0) out.setCounts(n, n); if (i < n) out.point(i, i);",
            "if (n > 0) out.setCounts(1, 1); if (n <= 0) out.setCounts(0, 0);",
            "if (n == 0) out.setCounts(0, 0); if (n != 0) out.setCounts(1, 1);",
            "boolean seen = data.get(0) > 0 && data.get(1) > 0; if (seen) out.setCounts(32, 32); mesh.barrier(); if (seen && i < n) out.point(i, i);",
            "if (n > 0 && data.get(1) > 0) out.setCounts(32, 32); else out.setCounts(0, 0);",
            "switch (n) { case 0 -> out.setCounts(4, 4); case 1 -> out.setCounts(8, 8); default -> { return; } } if (i < 4) out.point(i, i);",
            "int t; for (t = i; t < n; t += 32) shared[t] = 1; for (t = 16; t > 0; t >>= 1) { mesh.barrier(); if (i < t) shared[i] += shared[i + t]; }",
            "int k = i; shared[k] = 1; k = n; while (k-- > 0) mesh.barrier();",
            "for (int base = 0; base < n; base += 32) { mesh.barrier(); if (base + i >= n) continue; data.set(base + i, 1); }",
            "for (int base = 0; base < n; base += 32) { if (base + i < n && data.get(base + i) > 0) count.getAndIncrement(); mesh.barrier(); }",
            "rows: for (int y = 0; y < n; y++) { mesh.barrier(); for (int x = 0; x < i; x++) if (data.get(x) == y) continue rows; data.set(i, y); }",
            "for (int y = 0; y < n; y++) { for (int x = 0; x < n; x++) if (data.get(x) == i) { shared[i] = x; break; } mesh.barrier(); }",
            "do { mesh.barrier(); if (data.get(i) > 0) count.decrementAndGet(); mesh.barrier(); } while (count.get() > 0);",
            "if (i == 0) shared[0] = data.getAndAdd(0, 1); mesh.barrier(); if (shared[0] >= n) return; out.setCounts(1, 1);",
            "java.util.function.IntPredicate seen = k -> { for (int p = 0; p < 6; p++) if (data.get(p) > k) return false; return true; }; if (seen.test(i)) count.getAndIncrement(); mesh.barrier();",
            "data.set(i, i == 0 ? 0 : shared[i - 1]); data.set(i + 32, i > 0 && shared[i - 1] > 0 ? 1 : 0);",
            "int slot = -1; if (data.get(i) > 0) slot = count.getAndIncrement(); mesh.barrier(); if (slot != -1) shared[slot] = i;",
            "int slot = data.get(i) > 0 ? i : -1; if (slot >= 0) shared[slot] = i;",
            "int row = mesh.localId().y(); if (row != 0) shared[row - 1] = 1;",
            "int level = i / 32; if (level != 0) shared[level - 1] = 1;",
            "out.setCounts(40, 40); for (int k = 0; k < 2; k++) { int v = i + 32 * k; if (v < 40) out.point(v, v); }",
            "out.setCounts(40, 40); for (int k = 0; k < 2; k++) { int v = Math.min(i + 32 * k, 39); out.point(v, v); }",
            "out.setCounts(24, 24); if (i * 2 >= 48) return; out.point(i, i);",
            "out.setCounts(Math.min(n, 16), Math.min(n, 16)); if (i >= n) return; out.point(i, i);",
            "out.setCounts(25, 16); int x = i % 5, y = i / 5; if (x < 4 && y < 4) out.point(y * 4 + x, i + 6);",
            "if (mesh.globalId().y() >= n) return; out.setCounts(1, 1);",
            "for (int s = 0; s < mesh.subgroup().count(); s++) { if (mesh.subgroup().index() == s) shared[i] = s; mesh.barrier(); }",
            "int id = mesh.subgroup().broadcastFirst(data.get(mesh.workgroupId().x())); if (id < 0) return; out.setCounts(1, 1);",
            "int[] lods = {n, n / 2, n / 4}; for (int t = 0; t < lods[data.get(0)]; t++) mesh.barrier();",
            "float x = n; data.set(0, (int) Math.floor(x) + (int) Math.ceil(x / 3) + Math.round(x));",
            "float x = n; data.set(0, (int) ((float) Math.pow(x, 2) + (float) Math.pow(x, 2.2) + (float) Math.sqrt(x) + (float) Math.atan2(x, 1) + (float) Math.exp(-x)));",
            "float x = n; data.set(0, (int) ((float) (2 * Math.PI) * x + (float) Math.toRadians(60) * x));");
    List<List<String>> said = Findings.of(bodies.stream().map(RulesTest::mesh).toList());
    assertThat(
            IntStream.range(0, bodies.size())
                .filter(i -> !said.get(i).isEmpty())
                .mapToObj(i -> said.get(i) + " " + bodies.get(i)))
        .isEmpty();
  }

  @Test
  void nearMissesOfTheIdiomsFail() {
    List<List<String>> said =
        Findings.of(
            Stream.of(
                    "if (n > 1) out.setCounts(n, n); for (int t = i; t < n; t += 32) out.point(t, t);",
                    "if (n > 0) out.setCounts(n, n); if (i <= n) out.point(i, i);",
                    "if (n > 0) out.setCounts(1, 1); if (n <= 1) out.setCounts(0, 0);",
                    "int level = i / 32; if (level != 1) shared[level - 1] = 1;",
                    "if (mesh.subgroup().broadcastFirst(data.get(i)) < 0) return; out.setCounts(1, 1);",
                    "for (int base = 0; base < n; base += 32) { if (base + i >= n) continue; mesh.barrier(); }")
                .map(RulesTest::mesh)
                .toList());
    assertThat(said)
        .map(messages -> String.join("", messages).replaceAll("(?s).*\\[(MW\\d+)].*", "$1"))
        .containsExactly("MW0402", "MW0402", "MW0401", "MW0404", "MW0400", "MW0400");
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

  @Test
  void aCountFromOneSubgroupIsWarnedOf() {
    assertThat(
            Findings.of(List.of(mesh("out.setCounts(mesh.subgroup().ballot(i < n).count(), 0);")))
                .get(0))
        .singleElement()
        .asString()
        .contains("[MW0602]", "setCounts", "a subgroup operation");
  }
}
