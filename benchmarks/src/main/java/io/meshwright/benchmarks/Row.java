package io.meshwright.benchmarks;

import java.util.List;

/** The scenes that the CPU back end is measured on. */
enum Row {
  DENSE,
  DENSER,
  COARSE,
  TEXTURED,
  BLENDED,
  CULLED,
  HUGE;

  /** Those that most commands measure. */
  static final List<Row> USUAL = List.of(DENSE, DENSER, COARSE, TEXTURED, BLENDED);

  Scene scene(Models models, int width, int height) {
    return switch (this) {
      case DENSE -> new ModelScene(models.dense(), 4, false, width, height);
      case DENSER -> new ModelScene(models.dense(), 12, false, width, height);
      case COARSE -> new ModelScene(models.coarse(), 2, false, width, height);
      case TEXTURED -> new TexturedScene(width, height);
      case BLENDED -> new BlendedScene(width, height);
      case CULLED -> new ModelScene(models.dense(), 4, true, width, height);
      case HUGE -> new ModelScene(models.dense(), 38, false, width, height);
    };
  }
}
