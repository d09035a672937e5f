package io.meshwright.compiler.emulate;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Generates the vertex shader that hands a mesh shader's stored outputs to the rasterizer. */
final class VertexFetch {
  /** Beyond three planes of the clip volume, so that not even a wide point or line shows. */
  private static final List<Value> NOWHERE =
      Stream.of(-8f, -8f, -8f, 1f).<Value>map(Value.Const::of).toList();

  private final Reflection mesh;
  private final Reflection lowered;
  private final Location location;
  private final Code code;

  /** The values of each output so far, in the order of {@link Interfaces#vertex}. */
  private final List<List<Value>> outputs = new ArrayList<>();

  private Value culled = Value.Const.FALSE;

  private VertexFetch(Reflection mesh) {
    this.mesh = mesh;
    lowered = Interfaces.vertex(mesh);
    location = Location.declaration(mesh.className(), "main");
    code = new Code(new Ids(List.of()), lowered, location);
  }

  static Shader generate(Reflection mesh) {
    VertexFetch fetch = new VertexFetch(mesh);
    fetch.read();
    fetch.write();
    return new Shader(fetch.lowered, List.of(), fetch.code.statements());
  }

  private void read() {
    MeshShape shape = requireNonNull(mesh.mesh());
    Value index = code.input(BuiltIn.VERTEX_INDEX, 0);
    if (Scratch.sharesVertices(mesh)) {
      readVertex(
          slot(code.apply(Op.UDIV, index, shape.maxVertices())),
          code.apply(Op.UREM, index, shape.maxVertices()));
      return;
    }
    int corners = shape.mode().vertices();
    Value number = code.apply(Op.UDIV, index, corners);
    Value slot = slot(code.apply(Op.UDIV, number, shape.maxPrimitives()));
    Value primitive = code.apply(Op.UREM, number, shape.maxPrimitives());
    Value packed = code.load(code.apply(Op.ADD, slot, primitive), Scratch.HEADER);
    Value shift = code.apply(Op.MUL, code.apply(Op.UREM, index, corners), Scratch.CORNER_BITS);
    Value vertex = code.apply(Op.AND, code.apply(Op.USHR, packed, shift), Scratch.MAX_VERTICES - 1);
    readVertex(slot, code.apply(Op.UMIN, vertex, shape.maxVertices() - 1));
    readPrimitive(slot, primitive);
  }

  private Value slot(Value ofFirstView) {
    return code.slot(
        mesh.features().contains(Feature.MULTIVIEW)
            ? code.apply(Op.ADD, ofFirstView, code.input(BuiltIn.VIEW_INDEX, 0))
            : ofFirstView,
        mesh);
  }

  private void readVertex(Value slot, Value vertex) {
    outputs.addAll(
        record(requireNonNull(mesh.perVertex()), slot, Scratch.vertexRecords(mesh), vertex));
  }

  private void readPrimitive(Value slot, Value primitive) {
    Varyings record = requireNonNull(mesh.perPrimitive());
    List<List<Value>> values = record(record, slot, Scratch.primitiveRecords(mesh), primitive);
    List<List<Value>> builtIns = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Varying member = record.members().get(i);
      List<Value> value = values.get(i);
      if (Interfaces.isPassed(member)) {
        outputs.add(value);
      }
      switch (member.role()) {
        case LAYER, VIEWPORT_INDEX -> builtIns.add(value);
        case CULL_PRIMITIVE -> culled = code.apply(Op.NE, value.get(0), 0);
        case VIEWPORT_MASK -> {
          // There is an instance for each viewport.
          Value viewport = code.input(BuiltIn.INSTANCE_INDEX, 0);
          Value bit = code.apply(Op.AND, code.apply(Op.USHR, value.get(0), viewport), 1);
          culled = code.apply(Op.EQ, bit, 0);
          builtIns.add(List.of(viewport));
        }
        default -> {}
      }
    }
    outputs.addAll(builtIns);
  }

  private List<List<Value>> record(Varyings record, Value slot, int start, Value index) {
    Value address = code.element(slot, index, Scratch.recordSize(record));
    List<List<Value>> values = new ArrayList<>();
    int offset = start;
    for (Varying member : record.members()) {
      DataType scalar = member.type().childCount() == 0 ? member.type() : member.type().child(0);
      List<Value> components = new ArrayList<>();
      for (int i = 0; i < member.components(); i++) {
        components.add(code.load(address, offset++, ValueType.of((DataType.Scalar) scalar)));
      }
      values.add(components);
    }
    return values;
  }

  private void write() {
    List<Varying> members = requireNonNull(lowered.perVertex()).members();
    for (int i = 0; i < members.size(); i++) {
      Varying member = members.get(i);
      List<Value> values = new ArrayList<>(outputs.get(i));
      if (member.role() == Varying.Role.POSITION) {
        for (int c = 0; c < values.size(); c++) {
          values.set(c, code.apply(Op.SELECT, culled, NOWHERE.get(c), values.get(c)));
        }
      }
      Memory output =
          new Memory(
              Memory.Space.VERTEX_OUTPUT, i, member.name(), new DataType.Array(member.type(), 1));
      code.add(new Stmt.Store(Place.of(output).at(0), values, location));
    }
  }
}
