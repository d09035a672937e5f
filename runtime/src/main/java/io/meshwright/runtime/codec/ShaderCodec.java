package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.dsl.codec.RecordCodec;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes an instance of a shader apart into its blocks, its specialized values and its resources.
 */
public final class ShaderCodec {
  private static final int UNIFORMS = 0;
  private static final int PUSH = 1;
  private static final int SPECIALIZED = 2;

  private final Class<?> type;
  private final RecordCodec<Object> components;
  private final Cursor cursor;
  private final int uniformSize;
  private final int pushSize;
  private final int storages;
  private final boolean rounds;

  /** Each value is four bytes, so they lie side by side. */
  private final ByteBuffer specialized;

  /** Pairs the shader class {@code type} with the resources in its reflection. */
  public ShaderCodec(Class<?> type, Resources resources, Access access) {
    CodecBuilder builder = new CodecBuilder(type, access);
    Map<String, Slot> slots = new HashMap<>();
    Resources.UniformBlock uniforms = resources.uniforms();
    if (uniforms != null) {
      builder.addSlots(type, uniforms.type(), Layout.STD140, UNIFORMS, slots);
    }
    Resources.PushBlock push = resources.push();
    if (push != null) {
      builder.addSlots(type, push.type(), Layout.STD430, PUSH, slots);
    }
    for (int i = 0; i < resources.storages().size(); i++) {
      String name = resources.storages().get(i).name();
      slots.put(name, new Slot.Resource(name, i));
    }
    this.storages = resources.storages().size();
    for (int i = 0; i < resources.textures().size(); i++) {
      String name = resources.textures().get(i).name();
      slots.put(name, new Slot.Resource(name, storages + i));
    }
    DataType.Struct constants = new DataType.Struct(type.getName(), resources.specialized());
    builder.addSlots(type, constants, Layout.STD430, SPECIALIZED, slots);
    this.specialized = ByteBuffer.allocate(Layout.STD430.size(constants));
    this.type = type;
    this.cursor =
        new Cursor(builder.inOrder(type, slots), 3, storages + resources.textures().size());
    Arrays.fill(cursor.blocks, ByteBuffer.allocate(0));
    this.cursor.blocks[SPECIALIZED] = specialized;
    this.components = builder.components(type);
    this.uniformSize = uniforms == null ? 0 : Layout.STD140.size(uniforms.type());
    this.rounds =
        (uniforms != null && DataCodec.hasHalves(uniforms.type()))
            || (push != null && DataCodec.hasHalves(push.type()));
    this.pushSize = push == null ? 0 : Layout.STD430.size(push.type());
  }

  /** Returns a direct buffer of zeros for the uniform block. */
  public ByteBuffer newUniforms() {
    return ByteBuffer.allocateDirect(uniformSize).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a direct buffer of zeros for the push block. */
  public ByteBuffer newPush() {
    return ByteBuffer.allocateDirect(pushSize).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Fills the blocks from an instance of the shader class.
   *
   * @throws IllegalArgumentException with the path of a null, or of an array of the wrong length
   */
  public void write(Object shader, ByteBuffer uniforms, ByteBuffer push) {
    // Storing a reference costs a memory fence under G1, and one empty block is as good as another.
    if (uniformSize > 0) {
      cursor.blocks[UNIFORMS] = uniforms;
    }
    if (pushSize > 0) {
      cursor.blocks[PUSH] = push;
    }
    try {
      components.write(shader, cursor.start(0));
    } catch (BadValue bad) {
      throw bad.at(type.getSimpleName());
    }
  }

  /** Returns whether the blocks have halves, and so may hold other values than the instance. */
  public boolean rounds() {
    return rounds;
  }

  /**
   * Returns an instance with the values that are in the blocks of the shader written last.
   *
   * @throws IllegalArgumentException if Java cannot make one
   */
  public Object rebuild() {
    ByteBuffer uniforms = cursor.blocks[UNIFORMS];
    ByteBuffer push = cursor.blocks[PUSH];
    RuntimeException refusal = null;
    try {
      Object copy = components.read(cursor.start(0));
      ByteBuffer copyUniforms = ByteBuffer.allocate(uniformSize).order(ByteOrder.LITTLE_ENDIAN);
      ByteBuffer copyPush = ByteBuffer.allocate(pushSize).order(ByteOrder.LITTLE_ENDIAN);
      ByteBuffer constants = ByteBuffer.wrap(specialized.array().clone());
      @Nullable Object[] resources = cursor.resources.clone();
      write(copy, copyUniforms, copyPush);
      if (copyUniforms.equals(uniforms)
          && copyPush.equals(push)
          && constants.equals(specialized)
          && Arrays.deepEquals(resources, cursor.resources)) {
        return copy;
      }
    } catch (RuntimeException e) {
      refusal = e;
    }
    throw new IllegalArgumentException(
        ("The reference back end cannot rebuild %s with its @Half values rounded. Make it a record,"
                + " and move constructor code that changes or refuses values to a static factory.")
            .formatted(type.getSimpleName()),
        refusal);
  }

  /** Returns what the shader written last holds for the storage at {@code index}, unchecked. */
  public @Nullable Object storage(int index) {
    return cursor.resources[index];
  }

  /** Returns what the shader written last holds for a texture binding, unchecked. */
  public @Nullable Object texture(int index) {
    return cursor.resources[storages + index];
  }

  /** Copies out the specialized values of the shader written last, and returns where they end. */
  public int copySpecialized(int[] values, int start) {
    int next = start;
    for (int at = 0; at < specialized.capacity(); at += Integer.BYTES) {
      values[next++] = specialized.getInt(at);
    }
    return next;
  }
}
