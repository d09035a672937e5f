package io.meshwright.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RaceTest {
  private static final int GREY = 0xff808080;

  private static final Pace QUICK = new Pace(Duration.ZERO, Duration.ZERO);

  private final StringBuilder turns = new StringBuilder();

  /** Draws a grey picture, except in one frame. */
  private final class Fake implements Renderer {
    private final String name;
    private final int wrongFrame;
    private int frames;

    Fake(String name, int wrongFrame) {
      this.name = name;
      this.wrongFrame = wrongFrame;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public void frame() {
      turns.append(name);
      frames++;
    }

    @Override
    public int[] picture() {
      return RaceTest.picture(10, 10, frames == wrongFrame ? 0xff000000 : GREY);
    }
  }

  @Test
  void takesTurnsAfterWarmingUp() {
    Race.run(new Fake("a", 0), new Fake("b", 0), QUICK);
    assertThat(turns).hasToString("ba" + "ab" + "ba" + "ab" + "ba" + "ab");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void oneWrongFrameVoidsTheRace(int frame) {
    assertThatThrownBy(() -> Race.run(new Fake("a", frame), new Fake("b", 0), QUICK))
        .isInstanceOf(BenchmarkException.class)
        .hasMessageContaining("10 of 10 pixels");
  }

  @Test
  void reportsMediansSpreadAndRatio() {
    Race race =
        Race.of(
            new double[] {50, 10, 30, 20, 40},
            new double[] {150, 30, 60, 40, 120},
            new Difference(1, 1, 0));
    assertThat(race.ours()).hasToString("30.0 (20.0 to 40.0)");
    assertThat(race.ratio()).isEqualTo(3);
  }

  @Test
  void everyChannelMayDifferByTwoLevels() {
    int[] other = {0xfd827e82, 0xfc808080, 0xff838080, 0xff807d80, 0xff808083, 0};
    assertThat(Difference.of(picture(6, 5, GREY), other)).isEqualTo(new Difference(6, 5, 4));
  }

  @Test
  void fewPixelsMayDiffer() {
    assertThatCode(new Difference(100_000, 50_000, 100)::requireSame).doesNotThrowAnyException();
    assertThatThrownBy(new Difference(100_000, 50_000, 101)::requireSame)
        .hasMessageContaining("differ");
  }

  @Test
  void backgroundExcusesNothing() {
    assertThatThrownBy(Difference.of(picture(100_000, 50, GREY), new int[100_000])::requireSame)
        .hasMessageContaining("differ");
    assertThatThrownBy(Difference.of(new int[9], new int[9])::requireSame)
        .hasMessageContaining("empty");
  }

  private static int[] picture(int pixels, int drawn, int color) {
    int[] argb = new int[pixels];
    Arrays.fill(argb, 0, drawn, color);
    return argb;
  }
}
