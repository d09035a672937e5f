import io.meshwright.dsl.*;
import io.meshwright.dsl.math.*;

interface Shaders {
  @FragmentShader
  record UsesNear() {
    Vec4 main() {
      return new Vec4(Near.tone());
    }
  }

  @FragmentShader
  record UsesFar() {
    Vec4 main() {
      return new Vec4(Far.tone());
    }
  }

  @TaskShader(workgroup = 64)
  record Wide() {
    void main(TaskInvocation task) {
      task.emitMeshTasks(1, 1, 1);
    }
  }
}
