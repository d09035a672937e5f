import io.meshwright.dsl.*;
import io.meshwright.dsl.math.*;

record V(@Position Vec4 position) {}

@TaskShader(workgroup = 1)
@FragmentShader
record BadTwoStages() { // MW0102
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
class BadOpen { // MW0103 not final
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
final class BadField { // MW0103 field count
  int count;

  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadNoMain() { // MW0104 it has 0
  static void main(TaskInvocation task) {}
}

@FragmentShader
record BadReturn() { // MW0105 Vec4, not Vec3
  Vec3 main() {
    return null;
  }
}

@TaskShader(workgroup = 1)
record BadParameter() { // MW0106 cannot take this int
  void main(TaskInvocation task, int count) {}
}

@MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
record BadTwoModes() { // MW0107 output
  void main(Points<V> a, Lines<V> b) {}
}

@MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
record BadNoOutput() { // MW0108 Triangles
  void main(MeshInvocation mesh) {}
}

@FragmentShader
record BadOnlyPrimitive() { // MW0108 vertex record
  Vec4 main(Vec4 color) {
    return color;
  }
}

@TaskShader(workgroup = {8, 0})
record BadWorkgroup() { // MW0109 [8, 0]
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = {65536, 65536})
record BadWorkgroupOverflow() { // MW0109
  void main(TaskInvocation task) {}
}

@MeshShader(workgroup = 1, maxVertices = 0, maxPrimitives = 1)
record BadCount() { // MW0110 maxVertices
  void main(Points<V> out) {}
}

@TaskShader(workgroup = 1)
record BadText(String name) { // MW0111 String
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadCycle(Chain chain) { // MW0111 contains itself
  record Chain(int x, Chain next) {}

  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadNestedStorage(Holder holder) { // MW0111 component of the shader itself
  record Holder(IntStorage ints) {}

  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadArray(@Length(3) int[][] values) { // MW0112 @Length({n, n})
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadWildcard(Storage<? extends Record> any) { // MW0113
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadAccessor(float scale) { // MW0114 BadAccessor.scale
  public float scale() {
    return scale * 2;
  }

  void main(TaskInvocation task) {}
}

@MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
record BadNoPosition() { // MW0115 it has 0
  void main(Points<Vec4> out) {}
}

@MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
record BadWideVarying() { // MW0116 64-bit
  record W(@Position Vec4 p, long id) {}

  void main(Points<W> out) {}
}

@MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
record BadPositionType() { // MW0117 not a Vec4
  record W(@Position Vec3 p) {}

  void main(Points<W> out) {}
}

@TaskShader(workgroup = 1)
record BadPushedStorage(@Push IntStorage ints) { // MW0117 @Push
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadBinding(
    int n, @Binding(set = 0, binding = 0) IntStorage ints) { // MW0118 the uniform block
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadOffset(@Push(offset = 8) Vec4 color) { // MW0119 multiple of 16
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadSharedValue() { // MW0120 nothing can change
  void main(TaskInvocation task, @Shared int count) {}
}

@TaskShader(workgroup = 1)
record BadSharedNull() { // MW0120 Holder.values
  static class Holder {
    int[] values;
  }

  void main(TaskInvocation task, @Shared Holder holder) {}
}

@TaskShader(workgroup = 1)
record BadSharedAlias() { // MW0120 same object
  static class Holder {
    int[] a = new int[2], b = a;
  }

  void main(TaskInvocation task, @Shared Holder holder) {}
}

@TaskShader(workgroup = 1)
record BadSharedConstructor() { // MW0120 takes nothing
  static class Holder {
    int n;

    Holder(int n) {}
  }

  void main(TaskInvocation task, @Payload Holder holder) {}
}

@TaskShader(workgroup = 1)
record BadHalf(@Half int n) { // MW0117 @Half
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadSpecialized(@Specialized Vec2 v) { // MW0117 @Specialized
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadTextures(Texture2D[] all) { // MW0112
  void main(TaskInvocation task) {}
}

@TaskShader(workgroup = 1)
record BadStorages(@Length(2) IntStorage[] all) { // MW0111 array of storages
  void main(TaskInvocation task) {}
}

@FragmentShader
record BadLayer() { // MW0117 per-primitive record
  record W(@Position Vec4 p, @Layer int layer) {}

  Vec4 main(W in) { return in.p(); }
}

@FragmentShader
record BadDistances() { // MW0117 at most 8
  record W(@Position Vec4 p, @ClipDistance @Length(8) float[] clip, @CullDistance float cull) {}

  Vec4 main(W in) { return in.p(); }
}
