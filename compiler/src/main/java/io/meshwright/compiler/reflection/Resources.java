package io.meshwright.compiler.reflection;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a shader's components are bound to. Each component is either one storage, or the member of
 * the same name in the uniform block or the push block.
 *
 * @param storages in order of declaration
 */
public record Resources(
    @Nullable UniformBlock uniforms, @Nullable PushBlock push, List<StorageBinding> storages) {

  /** Copies the list. */
  public Resources {
    storages = List.copyOf(storages);
  }

  /** Returns these resources with other storages. */
  public Resources withStorages(List<StorageBinding> newStorages) {
    return new Resources(uniforms, push, newStorages);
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
