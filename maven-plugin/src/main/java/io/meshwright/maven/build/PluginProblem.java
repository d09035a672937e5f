package io.meshwright.maven.build;

import io.meshwright.compiler.diagnostic.Problem;

/** What only the plugin reports: MW0900 to MW0999. */
public enum PluginProblem implements Problem {
  OVER_BUDGET(
      900, "%s needs %,d of %s; your budget is %s.\nShrink the shader, or raise the budget."),
  BAD_BUDGET(901, "The budget %s cannot be used: %s."),
  BAD_SUPPRESSION(
      902,
      "Cannot suppress '%s'. Give a class or a method, a colon and an id, as in demo.Shade:MW0601."),
  NOT_COMPILED(903, "%s has sources, but %s has no classes. Run mvn compile meshwright:%s.");

  private final int number;
  private final String template;

  PluginProblem(int number, String template) {
    this.number = number;
    this.template = template;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public String template() {
    return template;
  }
}
