package io.meshwright.compiler.reflection;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a shader's components are bound to. Each component is a storage, a texture, a specialization
 * constant, or the member of the same name in the uniform block or the push block.
 *
 * @param storages in order of declaration, as are the other lists
 * @param specialized the specialization constants, each with its index as its id
 */
public record Resources(
    @Nullable UniformBlock uniforms,
    @Nullable PushBlock push,
    List<StorageBinding> storages,
    List<TextureBinding> textures,
    List<DataType.Member> specialized) {

  /** Copies the lists. */
  public Resources {
    storages = List.copyOf(storages);
    textures = List.copyOf(textures);
    specialized = List.copyOf(specialized);
  }

  /** Describes a shader with buffers and push constants only. */
  public Resources(
      @Nullable UniformBlock uniforms, @Nullable PushBlock push, List<StorageBinding> storages) {
    this(uniforms, push, storages, List.of(), List.of());
  }

  /**
   * One or more combined image samplers.
   *
   * @param name the component
   * @param arrayed whether the component is a Java array; if not, the count is 1
   */
  public record TextureBinding(
      String name, int set, int binding, TextureKind kind, boolean arrayed, int count) {}

  /** Returns these resources with other storages. */
  public Resources withStorages(List<StorageBinding> newStorages) {
    return new Resources(uniforms, push, newStorages, textures, specialized);
  }

  /** A uniform buffer, in {@link Layout#STD140}. */
  public record UniformBlock(int set, int binding, DataType.Struct type) {}

  /** A range of push constants, in {@link Layout#STD430}, that starts {@code offset} bytes in. */
  public record PushBlock(int offset, DataType.Struct type) {}

  /**
   * A storage buffer: an array of {@code element}.
   *
   * @param name the component
   */
  public record StorageBinding(
      String name, int set, int binding, DataType element, Layout layout, boolean written) {

    /** Returns this binding, written or read-only. */
    public StorageBinding withWritten(boolean newWritten) {
      return new StorageBinding(name, set, binding, element, layout, newWritten);
    }

    /** Returns the bytes from one element to the next. */
    public int stride() {
      return layout.stride(element);
    }
  }
}
