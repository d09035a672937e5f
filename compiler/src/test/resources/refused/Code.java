import io.meshwright.dsl.*;
import io.meshwright.dsl.math.*;
import java.util.concurrent.atomic.AtomicInteger;

record V(@Position Vec4 position) {}

class Deleted {
  static int value() {
    return 1;
  }
}

@TaskShader(workgroup = 4)
record BadPrinting(IntStorage io) {
  void main(TaskInvocation task) {
    System.out.println(io.get(0)); // MW0301 Use Debug.println
  }
}

@TaskShader(workgroup = 4)
record BadLibrary(IntStorage io) {
  void main(TaskInvocation task) {
    io.set(0, (int) (Math.random() * 6)); // MW0300 Math.random
  }
}

@TaskShader(workgroup = 4)
record BadCollection(IntStorage io) {
  void main(TaskInvocation task) {
    new java.util.ArrayList<Integer>().add(1); // MW0300 new ArrayList
  }
}

@TaskShader(workgroup = 4)
record BadStrings(IntStorage io) {
  void main(TaskInvocation task) {
    io.set(0, ("n" + io.get(0)).length()); // MW0301 strings
  }
}

@TaskShader(workgroup = 4)
record BadRecursion(IntStorage io) {
  static int fib(int n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2); // MW0302 at BadRecursion.main(Code.java:
  }

  void main(TaskInvocation task) {
    io.set(0, fib(io.get(0)));
  }
}

@TaskShader(workgroup = 4)
record BadStaticRead(IntStorage io) {
  static int counter = 1;

  void main(TaskInvocation task) {
    io.set(0, counter); // MW0303 BadStaticRead.counter
  }
}

@TaskShader(workgroup = 4)
record BadStaticWrite(IntStorage io) {
  static int counter;

  void main(TaskInvocation task) {
    counter = 2; // MW0303 cannot change
  }
}

@TaskShader(workgroup = 4)
record BadTableWrite(IntStorage io) {
  static final int[] TABLE = new int[9];

  void main(TaskInvocation task) {
    TABLE[io.get(0)] = 2; // MW0303 BadTableWrite.TABLE
  }
}

@TaskShader(workgroup = 4)
record BadStaticObject(IntStorage io) {
  static final AtomicInteger SHARED = new AtomicInteger();

  void main(TaskInvocation task) {
    io.set(0, SHARED.get()); // MW0303 BadStaticObject.SHARED
  }
}

@TaskShader(workgroup = 4)
record BadInitializer(IntStorage io) {
  static final int NOW = (int) System.nanoTime(); // MW0300 at BadInitializer.main(Code.java:

  void main(TaskInvocation task) {
    io.set(0, NOW);
  }
}

@TaskShader(workgroup = 4)
record BadCatch(IntStorage io) {
  void main(TaskInvocation task) {
    try {
      io.set(0, 1 / io.get(0));
    } catch (ArithmeticException e) { // MW0304
      io.set(0, 0);
    }
  }
}

@TaskShader(workgroup = 4)
record BadSynchronized(IntStorage io) {
  void main(TaskInvocation task) {
    synchronized (this) { // MW0301 synchronized
      io.set(0, 1);
    }
  }
}

@TaskShader(workgroup = 4)
record BadLength(IntStorage io) {
  void main(TaskInvocation task) {
    io.set(0, new int[io.get(0)].length); // MW0305
  }
}

@TaskShader(workgroup = 4)
record BadHugeArray(IntStorage io) {
  void main(TaskInvocation task) {
    io.set(0, new int[1 << 12][1 << 12].length); // MW0312 262,144 elements
  }
}

@TaskShader(workgroup = 4)
record BadAmbiguous(IntStorage io) {
  void main(TaskInvocation task) {
    int[] a = {1}, b = a;
    if (io.get(0) > 0) {
      a = b = new int[1];
    } else {
      a = new int[1];
      b = new int[1];
    }
    a[0] = 5;
    io.set(0, b[0]); // MW0306 int[]
  }
}

@TaskShader(workgroup = 4)
record BadIdentity(IntStorage io) {
  void main(TaskInvocation task) {
    Vec2 a = new Vec2(1, 2), b = io.get(0) > 0 ? a : new Vec2(1, 2);
    io.set(0, a == b ? 1 : 0); // MW0307 Vec2
  }
}

@MeshShader(workgroup = 4, maxVertices = 3, maxPrimitives = 1)
record BadPayloadWrite(IntStorage io) {
  void main(Points<V> out, @Payload @Length(4) int[] values) {
    values[0] = 1; // MW0308 only the task shader
  }
}

@TaskShader(workgroup = 4)
record BadUniformWrite(@Length(4) float[] weights) {
  void main(TaskInvocation task) {
    weights[0] = 1; // MW0308 passed in
  }
}

@TaskShader(workgroup = 4)
record BadSharedArray(IntStorage io) {
  static class Holder {
    int[] values = new int[4];
  }

  void main(TaskInvocation task, @Shared Holder holder) {
    holder.values = new int[4]; // MW0309 shared memory
  }
}

@TaskShader(workgroup = 4)
record BadNullComponent(IntStorage io) {
  record Hit(Vec2 point) {}

  void main(TaskInvocation task, @Shared @Length(4) Hit[] hits) {
    hits[1] = new Hit(io.get(0) > 0 ? null : new Vec2(1, 2)); // MW0309 may be null
  }
}

@TaskShader(workgroup = 4)
record BadNullTest(IntStorage io) {
  void main(TaskInvocation task, @Shared @Length(4) Vec2[] points) {
    io.set(0, points[1] == null ? 1 : 0); // MW0310
  }
}

@TaskShader(workgroup = 4)
record BadOutOfBounds(IntStorage io) {
  void main(TaskInvocation task) {
    int[] values = new int[3];
    io.set(0, values[3]); // MW0311
  }
}

@TaskShader(workgroup = 4)
record BadMissing(IntStorage io) {
  void main(TaskInvocation task) {
    io.set(0, Deleted.value()); // MW0100 Deleted
  }
}

@TaskShader(workgroup = 4)
record BadList(IntStorage io) {
  record Link(Link next) {}

  void main(TaskInvocation task) {
    Link head = null;
    for (int i = 0; i < io.get(0); i++) head = new Link(head); // MW0314
    io.set(0, head == null ? 0 : 1);
  }
}

@TaskShader(workgroup = 4)
record BadSample(Texture2D texture) {
  void main(TaskInvocation task) {
    texture.sample(Vec2.ZERO); // MW0301 Use sampleLod
  }
}

@TaskShader(workgroup = 4)
record BadCombiner(int which) {
  void main(TaskInvocation task) {
    task.subgroup().reduce(Combiner.values()[which], 1); // MW0301 chosen at run time
  }
}

@FragmentShader
record BadPointSize() {
  record Sized(@Position Vec4 position, @PointSize float size) {
    Vec4 scaled() { return position.mul(size); } // MW0316 size
  }

  Vec4 main(Sized in) {
    return in.scaled();
  }
}
