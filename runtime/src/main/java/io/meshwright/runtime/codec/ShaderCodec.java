package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.dsl.codec.RecordCodec;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes an instance of a shader apart into its uniform block, its push block and its storages. */
public final class ShaderCodec {
  private static final int UNIFORMS = 0;
  private static final int PUSH = 1;

  private final Class<?> type;
  private final RecordCodec<Object> components;
  private final Cursor cursor;
  private final int uniformSize;
  private final int pushSize;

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
    this.type = type;
    this.cursor = new Cursor(builder.inOrder(type, slots), 2, resources.storages().size());
    this.components = builder.components(type);
    this.uniformSize = uniforms == null ? 0 : Layout.STD140.size(uniforms.type());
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
    cursor.blocks[UNIFORMS] = uniforms;
    cursor.blocks[PUSH] = push;
    try {
      components.write(shader, cursor.start(0));
    } catch (BadValue bad) {
      throw bad.at(type.getSimpleName());
    }
  }

  /** Returns what the shader written last holds for the storage at {@code index}, unchecked. */
  public @Nullable Object storage(int index) {
    return cursor.resources[index];
  }
}
