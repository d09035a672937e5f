package io.meshwright.examples.model;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/** A file that is being loaded, and whom to tell how far that has got. */
record Source(Path file, long size, Consumer<String> progress) {
  /** Returns the file's extension in lower case. */
  String format() {
    String name = String.valueOf(file.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** Returns the first bytes, followed by zeros if the file is shorter. */
  ByteBuffer head(int length) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(length), length))
          .order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  DataInputStream bytes() throws IOException {
    InputStream counted =
        new FilterInputStream(Files.newInputStream(file)) {
          private long done;

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            done += Math.max(count, 0);
            progress.accept("read " + 100 * done / Math.max(size, 1) + "%");
            return count;
          }
        };
    return new DataInputStream(new BufferedInputStream(counted, 1 << 16));
  }

  /**
   * Opens it as text. Only comments and names are not ASCII, so a wrong guess of UTF-8 is harmless.
   */
  BufferedReader text() throws IOException {
    int start = Integer.reverseBytes(head(4).getInt());
    // The first character is a byte-order mark or ASCII, whose zero bytes also tell the encoding.
    String charset = "UTF-8";
    if (size >= 4 && start != 0) {
      if (start >>> 16 == 0) {
        charset = "UTF-32BE";
      } else if ((start & 0xffff) == 0) {
        charset = "UTF-32LE";
      } else if (start >>> 16 == 0xfeff || start >>> 24 == 0) {
        charset = "UTF-16BE";
      } else if (start >>> 16 == 0xfffe || (start & 0xff0000) == 0) {
        charset = "UTF-16LE";
      }
    }
    return new BufferedReader(new InputStreamReader(bytes(), Charset.forName(charset)));
  }
}
