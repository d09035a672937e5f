package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Temp;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.TargetShape;
import java.util.ArrayList;
import java.util.List;

/** Builds a mesh shader by hand, and runs it. */
final class Ir {
  static final Location HERE = Location.declaration("test", "main");

  List<Stmt> body = new ArrayList<>();
  private final List<DataType> storages = new ArrayList<>();
  private int nextId;

  int id() {
    return nextId++;
  }

  /** Declares the next storage. */
  Place storage(DataType element) {
    storages.add(element);
    DataType type = new DataType.Array(element, DataType.Array.UNSIZED);
    return Place.of(new Memory(Space.STORAGE, storages.size() - 1, "s", type));
  }

  Value let(Expr expr) {
    Temp target = new Temp(id(), expr.type());
    body.add(new Stmt.Let(target, expr, HERE));
    return target;
  }

  Value apply(Op op, Value... operands) {
    return let(new Expr.Apply(op, List.of(operands)));
  }

  Value load(Place place) {
    return let(new Expr.Load(place));
  }

  Value input(BuiltIn builtIn) {
    return let(new Expr.Input(builtIn, 0));
  }

  void store(Place place, Value value) {
    body.add(new Stmt.Store(place, List.of(value), HERE));
  }

  void assign(Variable variable, Value value) {
    body.add(new Stmt.Assign(variable, value, HERE));
  }

  /** Returns the statements that {@code build} adds. */
  List<Stmt> nested(Runnable build) {
    List<Stmt> outer = body;
    List<Stmt> inner = new ArrayList<>();
    body = inner;
    build.run();
    body = outer;
    return inner;
  }

  Stages.Code code(int lanes) {
    return Stages.Code.of(Stages.bare(Stage.MESH, lanes, storages.toArray(DataType[]::new)), body);
  }

  void run(int lanes, int groups, CpuBuffer... buffers) {
    run(new KernelLinker(), lanes, groups, buffers);
  }

  void run(Linker linker, int lanes, int groups, CpuBuffer... buffers) {
    run(linker, code(lanes), groups, buffers);
  }

  static void run(Linker linker, Stages.Code mesh, int groups, CpuBuffer... buffers) {
    Stages.Code fragment = Stages.Code.of(Stages.bare(Stage.FRAGMENT, 1), List.of());
    try (Driver driver = Stages.driver(groups > 100 ? 4 : 1, linker)) {
      DriverPipeline pipeline = driver.createPipeline(null, mesh, fragment, RenderState.DEFAULT);
      DriverPass pass =
          driver.beginPass(driver.createTarget(new TargetShape(1, 1, 1, 1)), Stages.BLACK);
      pass.bind(pipeline, null, Stages.Bindings.of(buffers), Stages.Bindings.of());
      pass.drawMeshTasks(groups, 1, 1);
      pass.end();
    }
  }
}
