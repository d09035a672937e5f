package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CaretTest {
  /** Each shader has one fault, so this also shows that none hides another. */
  @Test
  void pointsIntoEveryKindOfCode() {
    InMemory.compile(
        Sources.of(
            "demo.Bad",
            """
            class Bad {
              static float counter;
              interface Source { float get(); }

              @FragmentShader record Call(float x) {
                Vec4 main() { return new Vec4(Math.abs(x) + System/*MW0300*/.nanoTime()); }
              }
              @FragmentShader record Wrapped(float x) {
                Vec4 main() {
                  return new Vec4(x,
                      x,
                      Bad
                          /*MW0303*/.counter,
                      1);
                }
              }
              @FragmentShader record InLambda() {
                Vec4 main() {
                  Source s = () -> System/*MW0300*/.nanoTime(); return new Vec4(s.get());
                }
              }
              static final class Clock {
                final long start;
                Clock() { start = System/*MW0300*/.nanoTime(); }
              }
              @FragmentShader record InConstructor() {
                Vec4 main() { return new Vec4(new Clock().start); }
              }
              static final class Stamp { final long at = System/*MW0300*/.nanoTime(); }
              @FragmentShader record InField() {
                Vec4 main() { return new Vec4(new Stamp().at); }
              }
              record Checked(float x) {
                Checked { x += System/*MW0300*/.nanoTime(); }
              }
              @FragmentShader record InCompactConstructor() {
                Vec4 main() { return new Vec4(new Checked(1).x()); }
              }
              @FragmentShader record InStaticField() {
                static final float SEED = System/*MW0300*/.nanoTime();
                Vec4 main() { return new Vec4(SEED); }
              }
              @FragmentShader record InStaticBlock() {
                static final float SEED;
                static {
                  SEED = System/*MW0300*/.nanoTime();
                }
                Vec4 main() { return new Vec4(SEED); }
              }
              @FragmentShader record InAnonymousClass() {
                Vec4 main() {
                  Source s = new Source() {
                    @Override public float get() { return System/*MW0300*/.nanoTime(); }
                  };
                  return new Vec4(s.get());
                }
              }
              @FragmentShader record Array(int n) {
                Vec4 main() { float[] a = /*MW0305*/new float[n]; return new Vec4(a[0]); }
              }
            }
            """));
  }

  @Test
  void pointsAtDeclarations() {
    InMemory.compile(
        Sources.of(
            "demo.Bad",
            """
            class Bad {
              record Corner(@Position Vec4 position) {}
              record Weights(float scale, float[] /*MW0112*/values) {}

              @FragmentShader record Component(float x, String /*MW0111*/name) {
                Vec4 main() { return Vec4.ONE; }
              }
              @FragmentShader static final class Field {
                final String /*MW0111*/name = String.valueOf(1);
                Vec4 main() { return Vec4.ONE; }
              }
              @FragmentShader record First(Weights w) { Vec4 main() { return Vec4.ONE; } }
              @FragmentShader record Second(Weights w) { Vec4 main() { return Vec4.ONE; } }
              @FragmentShader record Result() {
                public static void main(String[] arguments) {}
                float /*MW0105*/main() { return 1; }
              }
              @FragmentShader /*MW0104*/record Empty() {}
              @TaskShader(workgroup = 1) record Parameter() {
                void main(TaskInvocation task, String /*MW0106*/text) {}
              }
              @MeshShader(workgroup = 1, maxVertices = /*MW0110*/0, maxPrimitives = 1)
              record Count() { void main(Points<Corner> out) {} }
            }
            """));
  }

  @Test
  void listsTheCallsThatLedThere() {
    InMemory build =
        InMemory.compile(
            Sources.of(
                    "demo.Shade",
                    """
                    @FragmentShader record Shade() {
                      Vec4 main() { return new Vec4(Util.outer()); }
                    }
                    """)
                .and(
                    "demo.Util",
                    """
                    class Util {
                      static float inner() { return System/*MW0300*/.nanoTime(); }
                      static float outer() { return inner(); }
                    }
                    """));
    assertThat(build.errors().get(0).lines().skip(1).map(String::strip))
        .containsExactly(
            "called from demo.Util.outer(Util.java:3)",
            "called from demo.Shade.main(Shade.java:2)");
  }

  @Test
  void withoutLineNumbersPointsAtTheOnlyMatchOrAtTheMethod() {
    InMemory.compile(
        Sources.of(
            "Bad",
            """
            class Bad {
              @FragmentShader record Once() {
                Vec4 main() {
                  float x = 1;
                  return new Vec4(x + System/*MW0300*/.nanoTime());
                }
              }
              static float nanoTime() { return 1; }
              @FragmentShader record Twice() {
                Vec4 /*MW0300*/main() {
                  float x = nanoTime();
                  return new Vec4(x + System.nanoTime());
                }
              }
            }
            """),
        "-g:none");
  }
}
