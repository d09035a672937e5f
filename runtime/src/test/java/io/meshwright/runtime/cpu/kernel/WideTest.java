package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.Depth;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wide kernel must give the bits that its scalar twin does. */
@SuppressWarnings({"ArrayRecordComponent", "UnusedMethod", "UnusedVariable"}) // found by reflection
class WideTest {
  private static final Place COLOR =
      Place.of(new Memory(Memory.Space.COLOR_OUTPUT, 0, "color", Stages.VEC4));

  private static final float[] EDGES = {
    0f,
    0.49999997f,
    0.5f,
    0.99999994f,
    1,
    1.5f,
    2,
    2.5f,
    31,
    32,
    1e-40f,
    Float.MIN_VALUE,
    0x1p23f - 0.5f,
    0x1p23f,
    0x1p23f + 1,
    0x1p24f,
    0x1.fffffep30f,
    0x1p31f,
    0x1p32f,
    3e5f,
    Float.MAX_VALUE,
    Float.POSITIVE_INFINITY,
    Float.NaN
  };

  private final Random random = new Random(7);

  private float any() {
    float size =
        switch (random.nextInt(4)) {
          case 0 -> Float.intBitsToFloat(random.nextInt());
          case 1 -> random.nextFloat() * 4;
          default -> EDGES[random.nextInt(EDGES.length)];
        };
    return random.nextBoolean() ? size : -size;
  }

  private static Twins twins(List<Stmt> body) {
    return new Twins(Stages.Code.of(Stages.bare(Stage.FRAGMENT, 1), body));
  }

  /** Shows all bits of a value in two floats that are not NaN. */
  private static void show(Ir ir, Value value) {
    Value bits =
        switch (value.type()) {
          case BOOL -> ir.apply(Op.SELECT, value, Const.of(1), Const.of(0));
          case FLOAT ->
              ir.apply(
                  Op.SELECT,
                  ir.apply(Op.EQ, value, value),
                  ir.apply(Op.TO_BITS, value),
                  Const.of(-1));
          default -> value;
        };
    ir.store(COLOR.at(0), ir.apply(Op.TO_FLOAT, ir.apply(Op.USHR, bits, Const.of(16))));
    ir.store(COLOR.at(1), ir.apply(Op.TO_FLOAT, ir.apply(Op.AND, bits, Const.of(0xFFFF))));
  }

  @ParameterizedTest
  @CsvSource({
    "FLOAT, ADD SUB MUL DIV REM NEG ABS MIN MAX EQ NE LT LE SELECT TO_INT TO_BITS SQRT FLOOR CEIL RINT FMA",
    "FLOAT, SIN COS TAN ASIN ACOS ATAN ATAN2 SINH COSH TANH EXP LOG POW",
    "INT, ADD SUB MUL DIV REM UDIV UREM NEG ABS MIN MAX UMIN AND OR XOR SHL SHR USHR EQ NE LT LE ULT",
    "INT, SELECT TO_FLOAT FROM_BITS BIT_COUNT LEADING_ZEROS TRAILING_ZEROS REVERSE_BITS",
    "BOOL, AND OR XOR NOT SELECT"
  })
  void everyOperation(ValueType type, String names) {
    for (String name : names.split(" ", -1)) {
      Op op = Op.valueOf(name);
      for (boolean constant : new boolean[] {false, true}) {
        Ir ir = new Ir();
        Value[] operands = new Value[op.arity()];
        for (int i = 0; i < operands.length; i++) {
          Value input = ir.let(new Expr.Input(BuiltIn.FRAG_COORD, i));
          operands[i] =
              type == ValueType.BOOL || (op == Op.SELECT && i == 0)
                  ? ir.apply(Op.LT, input, Const.of(0f))
                  : type == ValueType.INT ? ir.apply(Op.TO_BITS, input) : input;
        }
        if (constant && operands.length > 1) {
          operands[1] =
              type == ValueType.FLOAT
                  ? Const.of(3f)
                  : type == ValueType.INT ? Const.of(64) : Const.TRUE;
        } else if (constant) {
          continue;
        } else if (op.divides() && type == ValueType.INT) {
          operands[1] = ir.apply(Op.OR, operands[1], Const.of(1));
        }
        show(ir, ir.apply(op, operands));
        Twins twins = twins(ir.body);
        for (int count : new int[] {Fragments.CAPACITY, Fragments.CAPACITY, 37}) {
          twins.compare(
              name, Twins.Bindings.NONE, count, i -> new float[] {any(), any(), any(), 0});
        }
      }
    }
  }

  @Test
  void randomControlFlowRunsInLockstep() {
    for (int seed = 0; seed < 120; seed++) {
      Ir ir = RandomProgram.ofFragments(seed).ir;
      int quads = seed % 16 == 0 ? Fragments.CAPACITY / 4 : 1 + seed % 7;
      int[] expected = Lockstep.run(ir.body, 4, 4 * quads, 1);
      show(ir, ((Stmt.Store) ir.body.remove(ir.body.size() - 1)).values().get(0));
      Twins twins = twins(ir.body);
      // An earlier batch of another size must leave nothing behind.
      twins.compare("seed " + seed, Twins.Bindings.NONE, 20, i -> new float[] {-1 - i, 0, 0, 1});
      Fragments out =
          twins.compare(
              "seed " + seed, Twins.Bindings.NONE, 4 * quads, i -> new float[] {i, 0, 0, 1});
      assertThat(
              IntStream.range(0, 4 * quads)
                  .map(i -> (int) out.color(i, 0, 0) << 16 | (int) out.color(i, 0, 1))
                  .toArray())
          .isEqualTo(expected);
    }
  }

  record Lamp(Vec3 place, float power, long id) {}

  record Results(Vec4 first, Vec4 second, @Depth float depth) {}

  /** Has what a wide kernel must leave to scalar steps, and values that leave loops early. */
  @FragmentShader
  record Mixed(Storage<Lamp> lamps, @Length(5) float[] weights, int turns) {
    private static final float[] TABLE = {3, 1, 4, 1, 5, 9, 2, 6};

    Results main(FragmentInvocation self) {
      Vec4 at = self.coord();
      int n = (int) (at.x() * 9);
      float[] local = new float[3];
      float found;
      float wave;
      int i = 0;
      do {
        found = lamps.get(n + i).power() + TABLE[(n + i) & 7];
        wave = Scalars.sin(found * at.y());
        local[i % 3] += wave * weights[i % 5];
      } while (wave < at.z() && ++i < turns);
      if (at.w() < 0.1f) {
        self.discard();
      }
      float sum = 0;
      for (int lamp = 0; lamp < turns; lamp++) {
        Lamp each = lamps.get(lamp);
        if (each.place().x() > at.x()) {
          sum += Scalars.pow(each.place().distance(at.xyz()), each.power() - 0.5f);
        } else if (self.frontFacing()) {
          sum -= (float) (each.id() % 7 * 0.1 * at.y());
        } else if (at.z() > 0.7f) {
          return new Results(at, at, sum);
        }
      }
      return new Results(
          new Vec4(found, wave, sum, i),
          new Vec4(
              local[0], local[n % 3], lamps.get(n - 4).place().z(), Scalars.log(at.x() - 0.5f)),
          at.z());
    }
  }

  @Test
  void memoryLoopsAndScalarSteps() {
    Twins twins = new Twins(Stages.Code.compile(Mixed.class));
    for (int turns = 0; turns < 12; turns++) {
      ByteBuffer uniforms = ByteBuffer.allocate(96).order(ByteOrder.LITTLE_ENDIAN);
      IntStream.range(0, 20).forEach(i -> uniforms.putFloat(4 * i, random.nextFloat()));
      CpuBuffer lamps =
          Stages.buffer(
              IntStream.range(0, 8 * turns)
                  .map(i -> Float.floatToIntBits(random.nextFloat()))
                  .toArray());
      Fragments out =
          twins.compare(
              turns + " turns",
              new Twins.Bindings(uniforms.putInt(80, turns), lamps),
              Fragments.CAPACITY - 5 * turns,
              i ->
                  new float[] {
                    random.nextFloat(), random.nextFloat(), random.nextFloat(), random.nextFloat()
                  });
      assertThat(IntStream.range(0, out.count()).filter(out::isDiscarded).count())
          .isBetween(5L, 60L);
    }
  }

  @Test
  void noStepHasMoreCallsThanTheJitInlines() {
    // Every product outlasts its step, and so takes a store that no statement shows.
    Ir ir = new Ir();
    Value x = ir.input(BuiltIn.FRAG_COORD);
    List<Value> powers = Stream.iterate(x, power -> ir.apply(Op.MUL, power, x)).limit(200).toList();
    show(ir, powers.stream().reduce((sum, power) -> ir.apply(Op.ADD, sum, power)).orElseThrow());
    Shader shader = Stages.Code.of(Stages.bare(Stage.FRAGMENT, 1), ir.body).ir();
    ClassEmitter emitter =
        new KernelLinker()
            .emitWide(
                shader, Plan.Kind.WIDE, VaryingLayout.all(shader.reflection()), new Tables(shader));
    assertThat(emitter.mostVectorCalls())
        .isBetween(KernelLinker.MAX_VECTOR_CALLS / 2, KernelLinker.MAX_VECTOR_CALLS);
  }

  @Test
  void aShaderThatWritesAStorageStaysScalar() {
    assertThat(Widener.takes(Stages.Code.compile(FragmentTest.Counting.class).ir())).isFalse();
  }
}
