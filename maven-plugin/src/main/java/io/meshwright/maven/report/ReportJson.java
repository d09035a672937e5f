package io.meshwright.maven.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.meshwright.compiler.reflection.ReflectionJson;
import io.meshwright.processor.build.PipelineStages;
import java.util.List;
import java.util.function.Function;

/** The report for programs, as docs/builds.md describes it. */
public final class ReportJson {
  private static final int FORMAT_VERSION = 1;
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private ReportJson() {}

  /** Returns the JSON text. */
  public static String write(Report report) {
    JsonObject json = new JsonObject();
    json.addProperty("formatVersion", FORMAT_VERSION);
    json.addProperty("project", report.project);
    json.addProperty("version", report.version);
    json.add("profiles", GSON.toJsonTree(report.profiles));
    json.add("pipelines", array(report.pipelines, ReportJson::pipeline));
    json.add("shaders", array(report.shaders, ReportJson::shader));
    return GSON.toJson(json) + "\n";
  }

  private static JsonObject pipeline(PipelineStages pipeline) {
    JsonObject json = new JsonObject();
    json.addProperty("class", pipeline.name());
    pipeline.stages().forEach((stage, name) -> json.addProperty(stage.describe(), name));
    return json;
  }

  private static JsonObject shader(Report.Entry shader) {
    JsonObject json = new JsonObject();
    json.addProperty("class", shader.reflection().className());
    JsonObject limits = new JsonObject();
    shader.uses().forEach((profile, uses) -> limits.add(profile, array(uses, ReportJson::use)));
    json.add("limits", limits);
    json.add("reflection", JsonParser.parseString(ReflectionJson.write(shader.reflection())));
    json.add("spirvBytes", GSON.toJsonTree(shader.spirvBytes()));
    json.add("glsl", GSON.toJsonTree(shader.glsl()));
    return json;
  }

  private static JsonObject use(LimitUse use) {
    JsonObject json = new JsonObject();
    json.addProperty("limit", use.limit().vulkanName());
    json.addProperty("used", use.used());
    json.addProperty("allowed", use.allowed());
    return json;
  }

  private static <T> JsonArray array(List<T> values, Function<T, JsonObject> writer) {
    JsonArray array = new JsonArray();
    values.forEach(value -> array.add(writer.apply(value)));
    return array;
  }
}
