package io.meshwright.examples.model;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads PLY, as text or binary, and holds the file to the counts in its header. */
final class PlyReader {
  private static final List<String> VERTEX = List.of("x", "y", "z", "nx", "ny", "nz");

  private final Words text;
  private final @Nullable DataInputStream binary;
  private final boolean swap;
  private final Faces faces;
  private Iterator<String> line = Collections.emptyIterator();

  private PlyReader(Words text, @Nullable DataInputStream binary, boolean swap, Faces faces) {
    this.text = text;
    this.binary = binary;
    this.swap = swap;
    this.faces = faces;
  }

  static void read(Source source, Faces faces) throws IOException {
    try (Words text = new Words(source)) {
      PlyHeader header = PlyHeader.read(text);
      try (DataInputStream binary = header.order() == null ? null : source.bytes()) {
        if (binary != null) {
          skipHeader(binary);
        }
        boolean swap = ByteOrder.LITTLE_ENDIAN.equals(header.order());
        PlyReader reader = new PlyReader(text, binary, swap, faces);
        for (PlyHeader.Element element : header.elements()) {
          reader.readAll(element);
        }
        // Some writers end binary data with a line end.
        if (binary == null ? !text.next().isEmpty() : binary.readNBytes(3).length == 3) {
          throw new IllegalArgumentException("it holds more than its header declares.");
        }
      }
    }
  }

  private static void skipHeader(DataInputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    boolean pairs = false;
    for (int before = 0, next; ; before = next) {
      next = in.readUnsignedByte();
      pairs |= before == '\r' && next == '\n';
      if (next != '\r' && next != '\n') {
        line.append((char) next);
      } else if (line.toString().strip().equalsIgnoreCase("end_header")) {
        // The data may itself start with a line feed, so only the earlier lines tell if one is due.
        in.skipNBytes(next == '\r' && pairs ? 1 : 0);
        return;
      } else {
        line.setLength(0);
      }
    }
  }

  private void readAll(PlyHeader.Element element) throws IOException {
    List<PlyHeader.Property> properties = element.properties();
    int[] slots = properties.stream().mapToInt(p -> VERTEX.indexOf(p.name())).toArray();
    boolean isVertex = element.name().equals("vertex");
    if (isVertex && IntStream.of(slots).filter(s -> s >= 0 && s < 3).distinct().count() < 3) {
      throw new IllegalArgumentException("its vertices lack x, y or z.");
    }
    for (long done = 0; done < element.count() && !properties.isEmpty(); done++) {
      try {
        double[] values = readOne(element, slots);
        if (isVertex) {
          faces.addPosition(values[0], values[1], values[2]);
          faces.addNormal(values[3], values[4], values[5]);
        }
      } catch (EOFException e) {
        throw new IllegalArgumentException(
            "its header declares "
                + element.count()
                + " of '"
                + element.name()
                + "', but it holds "
                + done
                + "; it is cut off.",
            e);
      }
    }
  }

  private double[] readOne(PlyHeader.Element element, int[] slots) throws IOException {
    if (binary == null) {
      line = text.next().iterator();
      if (!line.hasNext()) {
        throw new EOFException();
      }
    }
    double[] values = new double[VERTEX.size()];
    for (int i = 0; i < slots.length; i++) {
      PlyHeader.Property property = element.properties().get(i);
      if (property.length() != null) {
        readList(element.name(), property, whole(number(property.length())));
      } else {
        double value = number(property.type());
        if (slots[i] >= 0) {
          values[slots[i]] = value;
        }
      }
    }
    if (line.hasNext()) {
      throw text.bad("has more numbers than the header gives a '" + element.name() + "'");
    }
    return values;
  }

  private void readList(String element, PlyHeader.Property property, int length)
      throws IOException {
    IntStream.Builder list = IntStream.builder();
    boolean corners = property.name().startsWith("vertex_ind");
    for (int i = 0; i < length; i++) {
      double value = number(property.type());
      if (corners) {
        list.add(whole(value));
      }
    }
    int[] indices = list.build().toArray();
    if (corners && element.equals("face")) {
      faces.addFace(indices, indices);
    } else if (element.equals("tristrips")) {
      // An index of -1 starts a new strip, in which every other triangle is turned over.
      for (int i = 0, run = 0; i < indices.length; i++) {
        run = indices[i] < 0 ? 0 : run + 1;
        if (run >= 3) {
          int[] triangle = {indices[i - 1 - run % 2], indices[i - 2 + run % 2], indices[i]};
          faces.addFace(triangle, triangle);
        }
      }
    }
  }

  private double number(PlyHeader.Type type) throws IOException {
    if (binary != null) {
      return type.read(binary, swap);
    } else if (!line.hasNext()) {
      throw text.bad("has fewer numbers than the header says; the file is cut off or damaged");
    }
    return text.number(line.next());
  }

  private static int whole(double value) {
    if (value != (int) value) {
      throw new IllegalArgumentException("it has " + value + " where an index or a count belongs.");
    }
    return (int) value;
  }
}
