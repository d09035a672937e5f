package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.dsl.codec.ComponentReader;
import io.meshwright.dsl.codec.ComponentWriter;
import io.meshwright.dsl.codec.RecordCodec;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.IVec4;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Packing;
import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Long-hand codecs for the math types, which make up most uniforms and vertices. */
final class MathCodecs {
  private MathCodecs() {}

  /** Returns the codec of a vector class, if it is one of those known here. */
  static @Nullable ValueCodec vector(Class<?> type, DataType.Vector shape, Layout layout) {
    for (Kind kind : Kind.values()) {
      if (kind.type == type) {
        return shape.component() == DataType.Scalar.HALF
            ? new HalfVectorCodec(kind, shape, layout)
            : new VectorCodec(kind, shape, layout);
      }
    }
    return null;
  }

  /** Returns what a generated codec would be for a matrix class, and null for any other. */
  static @Nullable RecordCodec<?> matrix(Class<?> type) {
    if (type == Mat4.class) {
      return new Mat4Codec();
    }
    return type == Mat3.class ? new Mat3Codec() : null;
  }

  private enum Kind {
    VEC2(Vec2.class),
    VEC3(Vec3.class),
    VEC4(Vec4.class),
    QUAT(Quat.class),
    IVEC2(IVec2.class),
    IVEC3(IVec3.class),
    IVEC4(IVec4.class);

    final Class<?> type;

    Kind(Class<?> type) {
      this.type = type;
    }
  }

  private static final class VectorCodec extends ValueCodec {
    private final Kind kind;
    private final int y;
    private final int z;
    private final int w;

    VectorCodec(Kind kind, DataType.Vector shape, Layout layout) {
      super(kind.type);
      this.kind = kind;
      this.y = layout.offset(shape, 1);
      this.z = layout.offset(shape, 2);
      this.w = layout.offset(shape, 3);
    }

    @Override
    void put(ByteBuffer b, int at, Object value) {
      if (value instanceof Vec4 v) {
        b.putFloat(at, v.x()).putFloat(at + y, v.y());
        b.putFloat(at + z, v.z()).putFloat(at + w, v.w());
      } else if (value instanceof Vec3 v) {
        b.putFloat(at, v.x()).putFloat(at + y, v.y()).putFloat(at + z, v.z());
      } else if (value instanceof Vec2 v) {
        b.putFloat(at, v.x()).putFloat(at + y, v.y());
      } else if (value instanceof Quat v) {
        b.putFloat(at, v.x()).putFloat(at + y, v.y());
        b.putFloat(at + z, v.z()).putFloat(at + w, v.w());
      } else if (value instanceof IVec4 v) {
        b.putInt(at, v.x()).putInt(at + y, v.y()).putInt(at + z, v.z()).putInt(at + w, v.w());
      } else if (value instanceof IVec3 v) {
        b.putInt(at, v.x()).putInt(at + y, v.y()).putInt(at + z, v.z());
      } else {
        IVec2 v = (IVec2) value;
        b.putInt(at, v.x()).putInt(at + y, v.y());
      }
    }

    @Override
    Object read(ByteBuffer b, int at) {
      return switch (kind) {
        case VEC2 -> new Vec2(b.getFloat(at), b.getFloat(at + y));
        case VEC3 -> new Vec3(b.getFloat(at), b.getFloat(at + y), b.getFloat(at + z));
        case VEC4 ->
            new Vec4(b.getFloat(at), b.getFloat(at + y), b.getFloat(at + z), b.getFloat(at + w));
        case QUAT ->
            new Quat(b.getFloat(at), b.getFloat(at + y), b.getFloat(at + z), b.getFloat(at + w));
        case IVEC2 -> new IVec2(b.getInt(at), b.getInt(at + y));
        case IVEC3 -> new IVec3(b.getInt(at), b.getInt(at + y), b.getInt(at + z));
        case IVEC4 -> new IVec4(b.getInt(at), b.getInt(at + y), b.getInt(at + z), b.getInt(at + w));
      };
    }
  }

  /** Passes a vector through floats of its own, and narrows or widens each. */
  private static final class HalfVectorCodec extends ValueCodec {
    private final VectorCodec wide;
    private final ByteBuffer floats;
    private final int length;
    private final int step;

    HalfVectorCodec(Kind kind, DataType.Vector shape, Layout layout) {
      super(kind.type);
      this.length = shape.length();
      this.step = layout.offset(shape, 1);
      this.wide =
          new VectorCodec(
              kind, new DataType.Vector(shape.className(), DataType.Scalar.FLOAT, length), layout);
      this.floats = ByteBuffer.allocate(length * Float.BYTES);
    }

    @Override
    void put(ByteBuffer bytes, int at, Object value) {
      wide.put(floats, 0, value);
      for (int i = 0; i < length; i++) {
        bytes.putShort(at + i * step, Packing.floatToHalf(floats.getFloat(i * Float.BYTES)));
      }
    }

    @Override
    Object read(ByteBuffer bytes, int at) {
      for (int i = 0; i < length; i++) {
        floats.putFloat(i * Float.BYTES, Packing.halfToFloat(bytes.getShort(at + i * step)));
      }
      return wide.read(floats, 0);
    }
  }

  private static final class Mat4Codec implements RecordCodec<Mat4> {
    @Override
    public void write(Mat4 value, ComponentWriter out) {
      out.putObject(value.c0());
      out.putObject(value.c1());
      out.putObject(value.c2());
      out.putObject(value.c3());
    }

    @Override
    public Mat4 read(ComponentReader in) {
      return new Mat4(
          (Vec4) in.getObject(),
          (Vec4) in.getObject(),
          (Vec4) in.getObject(),
          (Vec4) in.getObject());
    }
  }

  private static final class Mat3Codec implements RecordCodec<Mat3> {
    @Override
    public void write(Mat3 value, ComponentWriter out) {
      out.putObject(value.c0());
      out.putObject(value.c1());
      out.putObject(value.c2());
    }

    @Override
    public Mat3 read(ComponentReader in) {
      return new Mat3((Vec3) in.getObject(), (Vec3) in.getObject(), (Vec3) in.getObject());
    }
  }
}
