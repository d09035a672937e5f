package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.Vertices;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes reads of the built-ins. */
final class InputEmitter {
  private final Bytecode code;
  private final Workgroup workgroup;
  private final int subgroupSize;

  InputEmitter(Bytecode code, Workgroup workgroup, int subgroupSize) {
    this.code = code;
    this.workgroup = workgroup;
    this.subgroupSize = subgroupSize;
  }

  void emit(Expr.Input input) {
    int axis = input.component();
    switch (input.builtIn()) {
      case LOCAL_INDEX -> code.lane();
      case LOCAL_ID -> localId(axis);
      case WORKGROUP_ID -> group("id", axis);
      case WORKGROUP_COUNT -> group("count", axis);
      case FRAG_COORD -> ofFragment("position", axis);
      case POINT_COORD -> ofFragment("pointCoord", axis);
      case FRONT_FACING -> {
        code.fragment();
        code.call(Fragments.class, "frontFacing", "(I)Z");
      }
      case VIEW_INDEX -> code.field("view", int.class);
      case VERTEX_INDEX -> ofVertex("vertexIndex");
      case INSTANCE_INDEX -> ofVertex("instanceIndex");
      case DRAW_INDEX -> {
        code.field("group", GroupId.class);
        code.call(GroupId.class, "drawIndex", "()I");
      }
      case SUBGROUP_SIZE -> code.iconst(subgroupSize);
      case SUBGROUP_COUNT -> code.iconst((workgroup.invocations() - 1) / subgroupSize + 1);
      case SUBGROUP_LANE, SUBGROUP_INDEX -> {
        code.lane();
        code.iconst(subgroupSize);
        code.visitInsn(input.builtIn() == BuiltIn.SUBGROUP_LANE ? Opcodes.IREM : Opcodes.IDIV);
      }
    }
  }

  private void localId(int axis) {
    int[] below = {1, workgroup.x(), workgroup.x() * workgroup.y(), workgroup.invocations()};
    code.lane();
    if (below[axis + 1] < workgroup.invocations()) {
      code.iconst(below[axis + 1]);
      code.rem(Type.INT_TYPE);
    }
    code.iconst(below[axis]);
    code.div(Type.INT_TYPE);
  }

  private void group(String method, int axis) {
    code.field("group", GroupId.class);
    code.iconst(axis);
    code.call(GroupId.class, method, "(I)I");
  }

  private void ofFragment(String method, int component) {
    code.fragment();
    code.iconst(component);
    code.call(Fragments.class, method, "(II)F");
  }

  private void ofVertex(String method) {
    code.field("vertices", Vertices.class);
    code.lane();
    code.call(Vertices.class, method, "(I)I");
  }
}
