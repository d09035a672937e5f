package io.meshwright.examples.demo;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Filter;
import java.util.logging.Logger;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of {@code --backend}. */
enum BackendChoice {
  AUTO,
  VULKAN,
  EMULATED,
  CPU,
  REFERENCE;

  /**
   * Opens the device. The runtime's line on why it chose that one goes to {@code notes}, so that a
   * later failure is still the only line on standard error.
   */
  Device open(Consumer<String> notes) {
    return open(notes, Device::open, Device::open);
  }

  /** Opens something that has a device in the same way. */
  <T> T open(Consumer<String> notes, Supplier<T> best, Function<Backend, T> named) {
    Logger log = Logger.getLogger("io.meshwright.runtime");
    Filter before = log.getFilter();
    log.setFilter(
        line -> {
          notes.accept(line.getMessage());
          return false;
        });
    try {
      return this == AUTO
          ? best.get()
          : named.apply(this == EMULATED ? Backend.VULKAN_EMULATED : Backend.valueOf(name()));
    } catch (DeviceException e) {
      String hint =
          " For a software driver, run 'source bin/lib/vulkan-env.sh' in bash; or use --backend cpu.";
      String sentence = String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".");
      throw new Failure(
          Demo.NO_DEVICE, sentence + (this == VULKAN || this == EMULATED ? hint : ""));
    } finally {
      log.setFilter(before);
    }
  }

  static final class Parser implements ITypeConverter<BackendChoice> {
    @Override
    public BackendChoice convert(String text) {
      return Stream.of(values())
          .filter(choice -> choice.name().equalsIgnoreCase(text))
          .findAny()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + text + "' is not auto, vulkan, emulated, cpu or reference"));
    }
  }
}
