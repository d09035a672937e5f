package io.meshwright.maven.report;

import static io.meshwright.maven.report.Html.html;
import static io.meshwright.maven.report.Html.number;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.processor.build.PipelineStages;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The report for people: one file, with no scripts and nothing to fetch. */
public final class ReportPage {
  /** A directive or a comment, a keyword or a type, or a number. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(^#.*|//.*)|\\b(layout|uniform|buffer|readonly|shared|struct|const|in|out|flat|if|else|for|while|do|switch|case|default|break|continue|return|discard|true|false|void|bool|u?int(?:\\d+_t)?|float|double|[ibud]?vec[234])\\b|\\b(\\d[\\w.]*)");

  private final Report report;

  private ReportPage(Report report) {
    this.report = report;
  }

  /** Returns the HTML text. */
  public static String write(Report report) throws IOException {
    return resource("start.html")
        + html("title", "Shaders of ", report.project)
        + "\n<style>\n"
        + resource("report.css")
        + "</style></head>\n"
        + new ReportPage(report).body()
        + "</html>\n";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private Html body() {
    Html main =
        html(
            "main",
            html(
                "header",
                html("p.eyebrow", "Meshwright shader report"),
                html("h1", report.project, " ", html("small", report.version)),
                html("p.verdict", verdict())));
    if (!report.shaders.isEmpty()) {
      main.add(overview());
    }
    if (!report.pipelines.isEmpty()) {
      main.add(pipelines());
    }
    return html("body", main.add(report.shaders.stream().map(this::shader).toList()));
  }

  private String verdict() {
    int count = report.shaders.size();
    if (count == 0) {
      return "This module has no shaders.";
    }
    List<String> fitting = new ArrayList<>();
    List<String> sentences = new ArrayList<>();
    for (String profile : report.profiles) {
      long over =
          report.shaders.stream()
              .filter(shader -> fullest(shader, profile).filter(LimitUse::isOver).isPresent())
              .count();
      if (over == 0) {
        fitting.add(profile);
      } else {
        sentences.add(
            over
                + " of "
                + count
                + (over == 1 ? " exceeds" : " exceed")
                + " a limit of "
                + profile
                + ".");
      }
    }
    if (!fitting.isEmpty()) {
      sentences.add(0, "Every shader fits " + String.join(", ", fitting) + ".");
    }
    return String.join(" ", sentences);
  }

  private static Optional<LimitUse> fullest(Report.Entry shader, String profile) {
    // Of equals the last is the more telling: invocations rather than the size along x.
    return shader.uses().getOrDefault(profile, List.of()).stream()
        .filter(use -> !use.isAdvice())
        .reduce((a, b) -> b.share() >= a.share() ? b : a);
  }

  private Html overview() {
    List<Html> rows = new ArrayList<>();
    for (Report.Entry shader : report.shaders) {
      Html row =
          html(
              "tr",
              html(
                  "th",
                  link(shader.reflection().className()),
                  " ",
                  stage(shader.reflection().stage())));
      for (String profile : report.profiles) {
        row.add(
            fullest(shader, profile)
                .map(use -> bar(use, use.label()))
                .orElseGet(ReportPage::absent));
      }
      rows.add(row);
    }
    return html(
        "section",
        html("h2", "The tightest limit of each shader"),
        byProfile("Shader", rows),
        html(
            "p.legend",
            html("span.key"),
            "under 80%",
            html("span.key.near"),
            "80% or more",
            html("span.key.over"),
            "over the limit"));
  }

  private Html byProfile(String corner, List<Html> rows) {
    Html head =
        html(
            "tr",
            html("th", corner),
            report.profiles.stream().map(profile -> html("th", profile)).toList());
    return html("div.scroll", html("table.bars", html("thead", head), html("tbody", rows)));
  }

  private Html pipelines() {
    List<Html> rows = new ArrayList<>();
    for (PipelineStages pipeline : report.pipelines) {
      Html stages = html("td.chain");
      pipeline.stages().keySet().stream()
          .sorted(
              Comparator.comparing((Stage stage) -> stage == Stage.FRAGMENT)
                  .thenComparing(stage -> stage))
          .forEach(
              stage ->
                  stages.add(
                      html(
                          "span",
                          link(requireNonNull(pipeline.stages().get(stage))),
                          " ",
                          stage(stage))));
      rows.add(
          html(
              "tr",
              html("th", Names.simple(pipeline.name())).with("title", pipeline.name()),
              stages));
    }
    return html("section", html("h2", "Pipelines"), Html.table(rows, "Pipeline", "Stages"));
  }

  /** A stage from a dependency has no section to lead to. */
  private Html link(String className) {
    boolean shown =
        report.shaders.stream()
            .anyMatch(shader -> shader.reflection().className().equals(className));
    return (shown ? html("a").with("href", "#" + className) : html("span"))
        .with("title", className)
        .add(Names.simple(className));
  }

  private static Html stage(Stage stage) {
    return html("span.stage." + stage.describe(), stage.describe());
  }

  private Html shader(Report.Entry shader) {
    Reflection reflection = shader.reflection();
    Html section =
        html(
                "section.shader",
                html(
                    "h2",
                    Names.simple(reflection.className()),
                    " ",
                    stage(reflection.stage()),
                    html("code", reflection.className())),
                facts(shader),
                html("h3", "Limits"),
                limits(shader),
                InterfaceTables.of(reflection))
            .with("id", reflection.className());
    shader
        .glsl()
        .forEach(
            (suffix, text) ->
                section.add(
                    html(
                        "details",
                        html(
                            "summary",
                            "GLSL ",
                            html(
                                "small",
                                suffix.equals("glsl") ? "" : suffix + ", ",
                                number(text.lines().count()),
                                " lines")),
                        listing(text))));
    return section;
  }

  private static Html facts(Report.Entry shader) {
    Reflection reflection = shader.reflection();
    Map<String, String> facts = new LinkedHashMap<>();
    Workgroup size = reflection.workgroup();
    if (reflection.stage().hasWorkgroups()) {
      facts.put("Workgroup", size.x() + " × " + size.y() + " × " + size.z());
    }
    MeshShape mesh = reflection.mesh();
    if (mesh != null) {
      facts.put(
          "Output",
          mesh.maxVertices()
              + " vertices, "
              + mesh.maxPrimitives()
              + " "
              + mesh.mode().name().toLowerCase(Locale.ROOT));
    }
    shader
        .spirvBytes()
        .forEach(
            (suffix, bytes) ->
                facts.put(suffix.equals("spv") ? "SPIR-V" : suffix, number(bytes) + " bytes"));
    facts.put(
        "Optional features",
        reflection.features().isEmpty()
            ? "none"
            : reflection.features().stream()
                .map(Feature::vulkanName)
                .collect(Collectors.joining(", ")));
    return html(
        "dl",
        facts.entrySet().stream()
            .map(fact -> html("div", html("dt", fact.getKey()), html("dd", fact.getValue())))
            .toList());
  }

  private Html limits(Report.Entry shader) {
    Map<String, Map<String, LimitUse>> byLabel = new LinkedHashMap<>();
    shader
        .uses()
        .forEach(
            (profile, uses) ->
                uses.forEach(
                    use ->
                        byLabel
                            .computeIfAbsent(use.label(), label -> new HashMap<>())
                            .put(profile, use)));
    List<Html> rows = new ArrayList<>();
    byLabel.forEach(
        (label, uses) -> {
          // An axis of 1 says nothing.
          if (label.startsWith("Workgroup size")
              && uses.values().stream().allMatch(use -> use.used() == 1)) {
            return;
          }
          Html row = html("tr", html("th", label));
          for (String profile : report.profiles) {
            LimitUse use = uses.get(profile);
            row.add(
                use == null
                    ? absent()
                    : bar(use, number(use.used()) + " / " + abbreviated(use.allowed())));
          }
          rows.add(row);
        });
    return byProfile("Limit", rows);
  }

  private static String abbreviated(long value) {
    return value < 1_000_000
        ? number(value)
        : value < 1_000_000_000 ? value / 1_000_000 + " M" : value / 1_000_000_000 + " G";
  }

  private static Html bar(LimitUse use, String caption) {
    String level = use.isOver() && !use.isAdvice() ? ".over" : use.share() >= 0.8 ? ".near" : "";
    // Rounded away from 100, so that only a full limit shows it.
    double percent = 100.0 * use.used() / use.allowed();
    String share =
        use.allowed() == 0
            ? "none allowed"
            : percent < 1
                ? "<1%"
                : number((long) (use.isOver() ? Math.ceil(percent) : percent)) + "%";
    return html(
            "td" + level,
            html("div.figures", html("span", caption), html("b", share)),
            html(
                "div.bar",
                html("i")
                    .with(
                        "style",
                        String.format(Locale.ROOT, "width:%.1f%%", Math.min(100, percent)))))
        .with(
            "title",
            use.limit().vulkanName() + ": " + number(use.used()) + " of " + number(use.allowed()));
  }

  private static Html absent() {
    return html("td.absent", "–");
  }

  private static Html listing(String glsl) {
    Html listing = html("pre");
    glsl.lines()
        .forEach(
            text -> {
              Html line = html("code");
              int end = 0;
              for (Matcher token = TOKEN.matcher(text); token.find(); end = token.end()) {
                line.add(
                    text.substring(end, token.start()),
                    html(
                        token.group(1) != null
                            ? "span.aside"
                            : token.group(2) != null ? "span.word" : "span.literal",
                        token.group()));
              }
              listing.add(line.add(text.substring(end)), "\n");
            });
    return listing;
  }
}
