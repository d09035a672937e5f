package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.lift.Val.Choice;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.Option;
import io.meshwright.compiler.lift.Val.Poison;
import io.meshwright.compiler.lift.Val.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Makes one state of the states of paths that meet.
 *
 * <p>Numbers that differ go through a variable. Immutable objects of one class merge field by
 * field. A mutable object that all paths have keeps its identity; those that paths created for
 * themselves merge into a new one, as long as that keeps which references share them. References
 * that cannot merge become a {@link Choice}.
 *
 * <p>Each value has a path, such as {@code L3/Vec3.1} for the y of local 3. A loop's header is
 * merged again with the same variable for each path until its {@link #shape} stays the same.
 */
final class Merger {
  /** Objects inside objects. A loop that builds a linked structure would deepen it without end. */
  private static final int MAX_DEPTH = 48;

  /** A variable that carries a value past the join, and the temporary that reads it there. */
  record Carrier(Variable variable, Value.Temp temp) {}

  /** What a loop keeps from one merge of its header to the next. */
  record LoopMemory(Map<String, Carrier> carriers, Set<String> forced, int firstId) {}

  private record Assignment(Carrier carrier, List<@Nullable Value> values) {}

  private record Claim(int edge, Obj object) {}

  /** For each edge, its references that merge with those of the other edges. */
  private record Group(List<List<Option>> members) {
    Stream<Val> references() {
      return members.stream().flatMap(List::stream).map(Option::reference);
    }

    Val first() {
      return references().findFirst().orElseThrow();
    }
  }

  private final Machine machine;
  private final List<Edge> edges;
  private final @Nullable LoopMemory loop;
  private final Set<Obj> common;
  private final Set<Claim> claims = new HashSet<>();
  private final Map<List<List<Val>>, Obj> created = new HashMap<>();
  private final Map<Obj, String> paths = new HashMap<>();
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<String> shape = new ArrayList<>();
  private final Heap heap = new Heap();
  private final Frame frame;
  private int depth;

  private Merger(Machine machine, List<Edge> edges, @Nullable LoopMemory loop) {
    this.machine = machine;
    this.edges = edges;
    this.loop = loop;
    common = new LinkedHashSet<>(edges.get(0).heap().objects());
    edges.forEach(edge -> common.retainAll(edge.heap().objects()));
    machine.spend((long) edges.size() * (common.size() / 4 + 1));
    Frame first = edges.get(0).frame();
    frame = new Frame(first.locals.length);
    for (int i = 0; i < first.locals.length; i++) {
      int local = i;
      if (edges.stream().allMatch(edge -> edge.frame().locals[local] != null)) {
        frame.locals[i] = merge("L" + i, each(e -> edges.get(e).frame().locals[local]));
      }
    }
    for (int i = 0; i < first.stack.size(); i++) {
      int slot = i;
      frame.push(merge("S" + i, each(e -> edges.get(e).frame().stack.get(slot))));
    }
    common.forEach(this::mergeCommon);
  }

  static Merger atJoin(Machine machine, List<Edge> edges) {
    return new Merger(machine, edges, null);
  }

  /** Merges a loop's entry, which is the first edge, with the edges that go round again. */
  static Merger atLoop(Machine machine, List<Edge> edges, LoopMemory memory) {
    return new Merger(machine, edges, memory);
  }

  /** Returns a description that is equal for two merges exactly if their states are alike. */
  List<String> shape() {
    return shape;
  }

  /** Makes each edge set the variables. */
  void assign() {
    for (Assignment assignment : assignments) {
      for (int e = 0; e < edges.size(); e++) {
        Value value = assignment.values().get(e);
        if (value != null) {
          machine.out.emitted++;
          edges
              .get(e)
              .stub()
              .add(new Stmt.Assign(assignment.carrier().variable(), value, machine.out.location));
        }
      }
    }
  }

  /** Reads the variables, and goes on in the merged state. */
  Frame enter() {
    for (Assignment assignment : assignments) {
      Carrier carrier = assignment.carrier();
      machine.out.add(
          new Stmt.Let(carrier.temp(), new Expr.Get(carrier.variable()), machine.out.location));
    }
    machine.heap = heap;
    return frame;
  }

  private @Nullable Val[] each(IntFunction<@Nullable Val> value) {
    @Nullable Val[] values = new Val[edges.size()];
    for (int e = 0; e < values.length; e++) {
      values[e] = value.apply(e);
    }
    return values;
  }

  private void mergeCommon(Obj object) {
    Val[] first = edges.get(0).heap().fields(object);
    if (edges.stream().allMatch(edge -> edge.heap().fields(object) == first)) {
      heap.put(object, first);
      return;
    }
    Val[] fields = new Val[first.length];
    for (int i = 0; i < fields.length; i++) {
      int index = i;
      fields[i] =
          merge("@" + object.id + "." + i, each(e -> edges.get(e).heap().fields(object)[index]));
    }
    heap.put(object, fields);
  }

  /** Merges one value. It is null on the edges where another option of a choice is taken. */
  private Val merge(String path, @Nullable Val[] values) {
    machine.spend(values.length);
    List<Val> present = Arrays.stream(values).filter(Objects::nonNull).toList();
    Val first = present.get(0);
    for (Val value : present) {
      if (value instanceof Poison) {
        shape.add(path + "!");
        return value;
      }
    }
    if (first instanceof Num) {
      @Nullable Value[] numbers = new Value[values.length];
      for (int e = 0; e < numbers.length; e++) {
        numbers[e] = values[e] instanceof Num number ? number.value() : null;
      }
      return new Num(mergeNumbers(path, numbers));
    } else if (present.size() == values.length && present.stream().allMatch(first::equals)) {
      return first;
    } else if (++depth > MAX_DEPTH) {
      throw machine.error(ShaderProblem.UNBOUNDED_OBJECTS);
    }
    Val merged = mergeReferences(path, values);
    depth--;
    return merged;
  }

  private Value mergeNumbers(String path, @Nullable Value[] values) {
    List<Value> present = Arrays.stream(values).filter(Objects::nonNull).toList();
    Value first = present.get(0);
    // A temporary that only some edges have is not defined on the others.
    boolean reaches = present.size() == values.length || first instanceof Const;
    boolean carried =
        loop != null
            && (loop.forced().contains(path) || loop.carriers().containsKey(path + first.type()));
    if (reaches && !carried && present.stream().allMatch(first::equals)) {
      if (values[0] == null) {
        shape.add(path + "=" + first);
      }
      return first;
    }
    Carrier carrier =
        loop == null
            ? newCarrier(first.type())
            : loop.carriers().computeIfAbsent(path + first.type(), key -> newCarrier(first.type()));
    assignments.add(new Assignment(carrier, Arrays.<@Nullable Value>asList(values)));
    shape.add(path);
    return carrier.temp();
  }

  private Carrier newCarrier(ValueType type) {
    return new Carrier(
        new Variable(machine.out.newId(), type), new Value.Temp(machine.out.newId(), type));
  }

  private Val mergeReferences(String path, @Nullable Val[] values) {
    Map<String, Group> groups = new LinkedHashMap<>();
    for (int e = 0; e < values.length; e++) {
      for (Option option :
          values[e] == null ? List.<Option>of() : Val.options(requireNonNull(values[e]))) {
        groups
            .computeIfAbsent(
                key(option.reference()),
                key ->
                    new Group(
                        Stream.<List<Option>>generate(ArrayList::new)
                            .limit(values.length)
                            .toList()))
            .members()
            .get(e)
            .add(option);
      }
    }
    List<Option> options = new ArrayList<>();
    groups.forEach(
        (key, group) -> {
          String inner = path + "/" + key;
          shape.add(inner);
          Val reference = mergeGroup(inner, group);
          options.add(
              new Option(
                  groups.size() == 1 ? Const.TRUE : condition(inner, group, values), reference));
        });
    return options.size() == 1 ? options.get(0).reference() : new Choice(options);
  }

  /** Returns a name that is the same for references that merge. */
  private String key(Val reference) {
    if (reference instanceof Obj object) {
      boolean mutable =
          object.isArray()
              || (object.lambda == null
                  && !machine.classes.isImmutable(object.type.getInternalName()));
      if (common.contains(object) || (object.constantOf != null && mutable)) {
        return "@" + object.id;
      } else if (object.lambda != null) {
        return Lambdas.key(object.lambda);
      }
      return object.type + (object.isArray() ? "" + edgeFields(object).length : "");
    } else if (reference instanceof View view) {
      Place place = view.place();
      StringBuilder key = new StringBuilder(place.memory().space() + "" + place.memory().index());
      for (int i = 0; i < place.path().size(); i++) {
        key.append(
            place.typeAfter(i) instanceof DataType.Array
                ? "[]"
                : "." + ((Const) place.path().get(i)).asInt());
      }
      return key.toString();
    }
    return reference.toString();
  }

  private Val[] edgeFields(Obj object) {
    return edges.stream()
        .map(Edge::heap)
        .filter(held -> object.sealed != null || held.objects().contains(object))
        .findFirst()
        .orElseThrow()
        .fields(object);
  }

  private Value condition(String path, Group group, @Nullable Val[] values) {
    @Nullable Value[] conditions = new Value[edges.size()];
    for (int e = 0; e < conditions.length; e++) {
      conditions[e] = values[e] == null ? null : Const.FALSE;
      for (Option option : group.members().get(e)) {
        conditions[e] = onEdge(e, Op.OR, requireNonNull(conditions[e]), option.condition());
      }
    }
    return mergeNumbers(path + "?", conditions);
  }

  private Val mergeGroup(String path, Group group) {
    Val first = group.first();
    if (first instanceof View view) {
      return mergeViews(path, group, view);
    } else if (!(first instanceof Obj object) || common.contains(object)) {
      return first;
    } else if (group.references().allMatch(object::equals)
        && (object.constantOf != null
            || (object.sealed != null && group.members().stream().noneMatch(List::isEmpty)))) {
      shape.add(object.constantOf == null ? path + "=" : path + "=" + object.id);
      return object;
    } else {
      return object.sealed != null
          ? mergeValues(path, group, object)
          : mergeMutable(path, group, object);
    }
  }

  private Val mergeViews(String path, Group group, View first) {
    Memory memory = first.place().memory();
    if (loop != null
        && memory.space() == Memory.Space.PRIVATE
        && memory.index() >= loop.firstId()) {
      // The next turn would create this array anew, in the same memory.
      throw machine.memory.keepVirtual(memory);
    }
    List<Value> steps = new ArrayList<>();
    for (int i = 0; i < first.place().path().size(); i++) {
      int step = i;
      steps.add(
          first.place().typeAfter(i) instanceof DataType.Array
              ? number(path + "[" + i, group, view -> ((View) view).place().path().get(step))
              : first.place().path().get(i));
    }
    return new View(
        first.type(),
        new Place(memory, steps),
        number(path + "#", group, view -> ((View) view).length()),
        first.readOnly());
  }

  private Val mergeValues(String path, Group group, Obj first) {
    Obj merged =
        machine.value(first.type, mergeFields(path, group, requireNonNull(first.sealed).length));
    merged.lambda = first.lambda;
    merged.copy = true;
    merged.nullableIn =
        group
            .references()
            .map(value -> ((Obj) value).nullableIn)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    merged.tag =
        group.references().anyMatch(value -> ((Obj) value).tag == null)
            ? null
            : number(path + "#", group, value -> requireNonNull(machine.tag((Obj) value)));
    shape.add(path + (merged.tag == null) + (merged.nullableIn == null));
    return merged;
  }

  private Val mergeMutable(String path, Group group, Obj first) {
    List<List<Val>> sources =
        group.members().stream()
            .map(options -> options.stream().map(Option::reference).toList())
            .toList();
    Obj merged = created.get(sources);
    // Where an edge offers several objects, each reference may pick another of them.
    if (merged != null && sources.stream().allMatch(objects -> objects.size() <= 1)) {
      shape.add(path + "=" + paths.get(merged));
      return merged;
    }
    for (int e = 0; e < sources.size(); e++) {
      for (Val source : sources.get(e)) {
        if (!claims.add(new Claim(e, (Obj) source))) {
          shape.add(path + "!");
          return ambiguous(first.type);
        }
      }
    }
    merged = new Obj(machine.program.newObjectId(), first.type);
    merged.site = first.site;
    created.put(sources, merged);
    paths.put(merged, path);
    heap.put(merged, mergeFields(path, group, edgeFields(first).length));
    return merged;
  }

  private static Poison ambiguous(Type type) {
    return new Poison(ShaderProblem.AMBIGUOUS_OBJECT, List.of(Names.simple(type)));
  }

  private Val[] mergeFields(String path, Group group, int count) {
    Val[] fields = new Val[count];
    for (int i = 0; i < count; i++) {
      int index = i;
      fields[i] =
          merge(
              path + "." + i,
              each(e -> pick(e, group, object -> edges.get(e).heap().fields((Obj) object)[index])));
    }
    return fields;
  }

  private Value number(String path, Group group, Function<Val, Value> part) {
    return ((Num) merge(path, each(e -> pick(e, group, member -> new Num(part.apply(member))))))
        .value();
  }

  /** Returns a part of whichever member of {@code group} an edge has. */
  private @Nullable Val pick(int edge, Group group, Function<Val, Val> part) {
    Val picked = null;
    for (Option option : group.members().get(edge)) {
      Val next = part.apply(option.reference());
      if (picked == null || picked.equals(next) || next instanceof Poison) {
        picked = next;
      } else if (picked instanceof Num before && next instanceof Num now) {
        picked = new Num(onEdge(edge, Op.SELECT, option.condition(), now.value(), before.value()));
      } else if (!(picked instanceof Poison)) {
        List<Option> options = new ArrayList<>();
        Value otherwise = onEdge(edge, Op.NOT, option.condition());
        Val.options(picked)
            .forEach(
                old ->
                    options.add(
                        new Option(
                            onEdge(edge, Op.AND, otherwise, old.condition()), old.reference())));
        Val.options(next)
            .forEach(
                now ->
                    options.add(
                        new Option(
                            onEdge(edge, Op.AND, option.condition(), now.condition()),
                            now.reference())));
        picked = new Choice(options);
      }
    }
    return picked;
  }

  private Value onEdge(int edge, Op op, Value... operands) {
    Emitter out = machine.out;
    List<Stmt> outer = out.code;
    out.code = edges.get(edge).stub();
    Value result = out.apply(op, operands);
    out.code = outer;
    return result;
  }
}
