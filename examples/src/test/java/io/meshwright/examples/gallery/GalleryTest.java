package io.meshwright.examples.gallery;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.examples.Fixtures;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.VulkanDeviceInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class GalleryTest {
  private static final int WIDTH = 128;
  private static final int HEIGHT = 72;
  private static final Map<Example, Pixels> ON_CPU = new EnumMap<>(Example.class);

  static Stream<Arguments> looksAsItDoesOnTheCpu() {
    return Stream.of(Example.values())
        .flatMap(
            example ->
                Stream.of(Backend.values())
                    .filter(backend -> backend != Backend.CPU)
                    .map(backend -> Arguments.of(example, backend)));
  }

  /** The tolerances are those of docs/gallery.md. */
  @ParameterizedTest
  @MethodSource
  void looksAsItDoesOnTheCpu(Example example, Backend backend) {
    Pixels expected = ON_CPU.computeIfAbsent(example, e -> sketch(e, Backend.CPU));
    Pixels picture = sketch(example, backend);

    assertThat(IntStream.of(expected.toArray()).distinct().count()).isGreaterThan(500);
    assertThat(Fixtures.agreement(picture, expected, backend == Backend.REFERENCE ? 1 : 4))
        .isGreaterThanOrEqualTo(backend == Backend.REFERENCE ? 1 : 0.99);
  }

  /** SwiftShader places vertices to a sixteenth of a pixel, so more pixels along edges differ. */
  @ParameterizedTest
  @EnumSource
  void isEmulatedOnADeviceWithNoMeshShaders(Example example) {
    Pixels expected = ON_CPU.computeIfAbsent(example, e -> sketch(e, Backend.CPU));

    try (Device device = openSwiftShader()) {
      assertThat(Fixtures.agreement(sketch(example, device), expected, 4))
          .isGreaterThanOrEqualTo(0.92);
    }
  }

  @Test
  void theStereoViewsDiffer() {
    Pixels picture = ON_CPU.computeIfAbsent(Example.STEREO, e -> sketch(e, Backend.CPU));
    int differing = 0;
    for (int x = 0; x < WIDTH / 2; x++) {
      differing += picture.argb(x, HEIGHT / 4) == picture.argb(x + WIDTH / 2, HEIGHT / 4) ? 0 : 1;
    }
    assertThat(differing).isGreaterThan(WIDTH / 4);
  }

  @Test
  void theDocsShowEachExample() throws IOException {
    String page = Files.readString(Path.of("../docs/gallery.md"));
    for (Example example : Example.values()) {
      String image = "images/" + example.fileName() + ".jpg";
      assertThat(page).contains("(" + image + ")");
      assertThat(Files.size(Path.of("../docs", image))).isBetween(1L, 150_000L);
    }
  }

  private static Device openSwiftShader() {
    try {
      return Device.open(
          Backend.VULKAN_EMULATED, DeviceOptions.DEFAULT.withVulkanDevice("SwiftShader"));
    } catch (DeviceException e) {
      throw Fixtures.missing(e);
    }
  }

  /** Emulates on the device that has mesh shaders, so that the two share a rasterizer. */
  private static Device open(Backend backend) {
    if (backend != Backend.VULKAN_EMULATED) {
      return Fixtures.open(backend);
    }
    try (Device real = Fixtures.open(Backend.VULKAN)) {
      VulkanDeviceInfo same =
          VulkanDeviceInfo.list().stream()
              .filter(info -> real.name().contains(info.name()))
              .findFirst()
              .orElseThrow();
      return Device.open(backend, DeviceOptions.DEFAULT.withVulkanDevice("" + same.index()));
    }
  }

  private static Pixels sketch(Example example, Backend backend) {
    try (Device device = open(backend)) {
      return sketch(example, device);
    }
  }

  private static Pixels sketch(Example example, Device device) {
    // Lines are a pixel wide at any size, and in the small picture would fill their model.
    int scale = example == Example.OUTLINES ? 3 : 1;
    return example.sketch(device, scale * WIDTH, scale * HEIGHT);
  }
}
