package io.meshwright.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextureDataTest {

  private static TextureData data(TextureFormat format, int width, int height, String hex) {
    return TextureData.of(format, width, height, ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
  }

  private static String hex(TextureData data, int level) {
    byte[] bytes = new byte[data.texels(level).remaining()];
    data.texels(level).get(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  @Test
  void copiesTheRemainingBytes() {
    ByteBuffer source = ByteBuffer.allocateDirect(5).put(new byte[] {1, 2, 3, 4, 5});
    TextureData data = TextureData.of(TextureFormat.R8, 2, 1, source.position(1).limit(3));

    source.put(1, (byte) 9);

    assertThat(hex(data, 0)).isEqualTo("0203");
    assertThat(source.position()).isEqualTo(1);
    assertThat(data.texels(0).isReadOnly()).isTrue();
  }

  @Test
  void argbBecomesRedGreenBlueAlpha() {
    TextureData data = TextureData.ofArgb(TextureFormat.RGBA8, 1, 1, new int[] {0xAA112233});

    assertThat(hex(data, 0)).isEqualTo("112233aa");
  }

  @ParameterizedTest
  @CsvSource({
    "R8, 00fe, 7f",
    "RGBA8, 00102000fe302040, 7f202020",
    // Half of white's light is 188 in sRGB; alpha is linear, and a flat channel stays as it is.
    "RGBA8_SRGB, 00077b00ff077bfe, bc077b7f",
    "RGBA16F, 003c00c00000007c004200c0003c003c, 004000c00038007c",
  })
  void eachChannelIsAveragedInLinearLight(TextureFormat format, String two, String mean) {
    assertThat(hex(data(format, 2, 1, two).withMipmaps(), 1)).isEqualTo(mean);
    assertThat(hex(data(format, 1, 2, two).withMipmaps(), 1)).isEqualTo(mean);
  }

  @Test
  void roundingDoesNotAddUpOverLevels() {
    // Rounding each level would give 1, 0 and then 1.
    assertThat(hex(data(TextureFormat.R8, 4, 1, "01000000").withMipmaps(), 2)).isEqualTo("00");
  }

  @ParameterizedTest
  @CsvSource({"7, 5, 3", "3, 10, 4", "9, 1, 4"})
  void aTexelIsTheMeanOfTheAreaItCovers(int width, int height, int levels) {
    Random random = new Random(width);
    ByteBuffer texels = ByteBuffer.allocate(4 * width * height).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < texels.capacity(); at += 4) {
      texels.putFloat(at, random.nextFloat());
    }

    TextureData data = TextureData.of(TextureFormat.R32F, width, height, texels).withMipmaps();

    // Spreads both levels over a grid that is fine enough for the edges of either.
    int w = width / 2;
    int h = Math.max(1, height / 2);
    double[] means = new double[w * h];
    for (int y = 0; y < height * h; y++) {
      for (int x = 0; x < width * w; x++) {
        means[y / height * w + x / width] +=
            texels.getFloat(4 * (y / h * width + x / w)) / (double) (width * height);
      }
    }
    for (int i = 0; i < means.length; i++) {
      assertThat((double) data.texels(1).getFloat(4 * i)).isCloseTo(means[i], within(1e-6));
    }
    assertThat(data.levels()).isEqualTo(levels);
    assertThat(data.texels(levels - 1).remaining()).isEqualTo(4);
  }

  @Test
  void layersKeepTheirOrderAndTheirOwnMipmaps() {
    TextureData two =
        TextureData.ofLayers(
            List.of(data(TextureFormat.R8, 2, 1, "0002"), data(TextureFormat.R8, 2, 1, "1030")));
    TextureData three =
        TextureData.ofLayers(
            List.of(two.withMipmaps(), data(TextureFormat.R8, 2, 1, "8080").withMipmaps()));

    assertThat(three.layers()).isEqualTo(3);
    assertThat(hex(three, 0)).isEqualTo("000210308080");
    assertThat(hex(three, 1)).isEqualTo("012080");
  }

  private static void assertRefused(ThrowingCallable call, String part) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(part);
  }

  @Test
  void sizesThatDoNotFitAreRefusedWithTheNumbers() {
    ByteBuffer four = ByteBuffer.allocate(4);
    TextureFormat r8 = TextureFormat.R8;
    TextureData square = TextureData.of(r8, 2, 2, four);

    assertRefused(() -> TextureData.of(r8, 0, 4, four), "0x4; each side must be at least 1");
    assertRefused(() -> TextureData.of(r8, 65_536, 65_536, four), "takes 4,294,967,296 bytes");
    assertRefused(
        () -> TextureData.of(TextureFormat.RGBA8, 3, 2, four),
        "takes 24 bytes (3x2 texels of RGBA8 x 4 bytes), but its buffer has 4");
    assertRefused(() -> TextureData.ofLevels(r8, 2, 2, List.of(four, four)), "Level 1");
    assertRefused(
        () -> TextureData.ofLevels(r8, 2, 2, List.of(four, four, four)),
        "1 to 2 levels, but is given 3");
    assertRefused(() -> TextureData.ofLevels(r8, 2, 2, List.of()), "given 0");
    assertRefused(() -> TextureData.ofArgb(r8, 1, 1, new int[1]), "not R8");
    assertRefused(
        () -> TextureData.ofArgb(TextureFormat.RGBA8, 2, 3, new int[5]),
        "6 pixels, but is given 5");
    assertRefused(() -> TextureData.ofLayers(List.of()), "at least one layer");
    assertRefused(
        () -> TextureData.ofLayers(List.of(square, square.withMipmaps())),
        "part 1 is TextureData of 2x2 R8, layers=1, levels=2");
    assertThatIndexOutOfBoundsException().isThrownBy(() -> square.texels(1));
  }
}
