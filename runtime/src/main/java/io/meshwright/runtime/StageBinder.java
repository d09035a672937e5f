package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.ShaderCodec;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks instances of one shader and turns them into bindings, without allocating. It fills a spare
 * set, so that a refused instance leaves the bound one as it was.
 */
final class StageBinder {
  private final DeviceState device;
  private final Class<?> type;
  private final ShaderCodec codec;
  private final List<StorageBinding> storages;

  /** For each storage, the last type found equal to its element; comparing anew would allocate. */
  private final @Nullable DataType[] accepted;

  private Bindings bound;
  private Bindings spare;

  StageBinder(DeviceState device, ShaderCode shader, Access access) {
    this.device = device;
    this.type = shader.type();
    this.codec = new ShaderCodec(type, shader.reflection().resources(), access);
    this.storages = shader.reflection().resources().storages();
    this.accepted = new DataType[storages.size()];
    this.bound = new Bindings(codec, storages.size());
    this.spare = new Bindings(codec, storages.size());
  }

  /** Returns the bindings of {@code shader}, which last until the call after the next commit. */
  StageBindings prepare(@Nullable Object shader) {
    if (shader == null) {
      throw new NullPointerException("The instance of " + type.getName() + " to bind is null.");
    }
    if (shader.getClass() != type) {
      throw new IllegalArgumentException(
          "The pipeline takes a %s here, not a %s."
              .formatted(type.getName(), shader.getClass().getName()));
    }
    codec.write(shader, spare.uniforms.clear(), spare.push.clear());
    for (int i = 0; i < accepted.length; i++) {
      spare.buffers[i] = check(i, codec.storage(i)).buffer();
    }
    spare.shader = shader;
    return spare;
  }

  /** Notes that the driver has been given what was prepared. */
  void commit() {
    Bindings free = bound;
    bound = spare;
    spare = free;
  }

  @SuppressWarnings("ReferenceEquality") // only a shortcut for equals
  private Elements check(int index, @Nullable Object storage) {
    Elements elements;
    if (storage instanceof DeviceStorage<?> records) {
      elements = records.elements;
    } else if (storage instanceof DeviceIntStorage ints) {
      elements = ints.elements;
    } else if (storage instanceof DeviceFloatStorage floats) {
      elements = floats.elements;
    } else {
      throw new IllegalArgumentException(
          "%s is %s. Pass a storage from Device.storage, Device.ints or Device.floats."
              .formatted(
                  path(index),
                  storage == null
                      ? "null"
                      : "a " + storage.getClass().getName() + ", which no device can read"));
    }
    if (!elements.lifetime().isUsableOn(device)) {
      elements.lifetime().requireUsableOn(device, path(index));
    }
    if (elements.type() != accepted[index]) {
      checkElementType(index, elements);
      accepted[index] = elements.type();
    }
    return elements;
  }

  private void checkElementType(int index, Elements elements) {
    DataType wanted = storages.get(index).element();
    if (wanted.equals(elements.type())) {
      return;
    }
    if (name(wanted).equals(name(elements.type()))) {
      throw new DeviceException(
          "%s has changed since the build processed %s. Rebuild from clean, with the processor on."
              .formatted(name(wanted), type.getName()));
    }
    throw new IllegalArgumentException(
        "%s needs a storage of %s, but is given one of %s."
            .formatted(path(index), name(wanted), name(elements.type())));
  }

  private static String name(DataType element) {
    if (element instanceof DataType.Struct struct) {
      return struct.className();
    }
    return element instanceof DataType.Vector vector ? vector.className() : element.toString();
  }

  private String path(int index) {
    return type.getSimpleName() + "." + storages.get(index).name();
  }

  private static final class Bindings implements StageBindings {
    final ByteBuffer uniforms;
    final ByteBuffer push;
    final DriverBuffer[] buffers;
    @Nullable Object shader;

    Bindings(ShaderCodec codec, int storages) {
      this.uniforms = codec.newUniforms();
      this.push = codec.newPush();
      this.buffers = new DriverBuffer[storages];
    }

    @Override
    public Object shader() {
      return requireNonNull(shader);
    }

    @Override
    public ByteBuffer uniforms() {
      return uniforms;
    }

    @Override
    public ByteBuffer push() {
      return push;
    }

    @Override
    public DriverBuffer storage(int index) {
      return buffers[index];
    }
  }
}
