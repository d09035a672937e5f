package io.meshwright.examples.demo;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of {@code --size}. */
record Size(int width, int height) {
  private static final int MAX_SIDE = 16_384;
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})[xX×](\\d{1,9})");

  static final class Parser implements ITypeConverter<Size> {
    @Override
    public Size convert(String text) {
      Matcher parts = FORM.matcher(text);
      if (!parts.matches()) {
        throw new TypeConversionException("'" + text + "' is not a size such as 1280x720");
      }
      int width = Integer.parseInt(parts.group(1));
      int height = Integer.parseInt(parts.group(2));
      if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
        throw new TypeConversionException(
            "each side of " + text + " must be from 1 to " + MAX_SIDE);
      }
      return new Size(width, height);
    }
  }
}
