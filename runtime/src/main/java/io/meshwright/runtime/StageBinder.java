package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Resources.StorageBinding;
import io.meshwright.compiler.reflection.Resources.TextureBinding;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.ShaderCodec;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks instances of one shader and turns them into bindings, without allocating. It fills a spare
 * set, so that a refused instance leaves the bound one as it was.
 */
final class StageBinder {
  private static final long NO_PASS = -1;

  private final DeviceState device;
  private final Class<?> type;
  private final ShaderCodec codec;
  private final List<StorageBinding> storages;
  private final List<TextureBinding> textures;

  /** For each storage, the last type found equal to its element; comparing anew would allocate. */
  private final @Nullable DataType[] accepted;

  /** Whether an instance always gives the same bindings. */
  private final boolean immutable;

  /** They swap by index, since storing a reference costs a memory fence under G1. */
  private final Bindings[] sets = new Bindings[2];

  private int bound;
  private int prepared;

  /** The pass in which the bound set was checked, if the codec has written nothing since. */
  private long checkedIn = NO_PASS;

  StageBinder(DeviceState device, ShaderCode shader, Access access) {
    this.device = device;
    this.type = shader.type();
    this.codec = new ShaderCodec(type, shader.reflection().resources(), access);
    this.storages = shader.reflection().resources().storages();
    this.textures = shader.reflection().resources().textures();
    this.accepted = new DataType[storages.size()];
    Arrays.setAll(sets, i -> new Bindings(codec, storages.size(), textures));
    this.immutable = isImmutable(type);
  }

  /** An interface is that of a storage or a texture here. */
  private static boolean isImmutable(Class<?> type) {
    return type.isPrimitive()
        || type.isInterface()
        || (type.isRecord()
            && Stream.of(type.getRecordComponents()).allMatch(part -> isImmutable(part.getType())));
  }

  /** As {@link #prepare}, but does nothing for the instance that is bound in this pass already. */
  @SuppressWarnings("ReferenceEquality") // comparing values is the work to be saved
  StageBindings prepareIn(RenderPass pass, @Nullable Object shader) {
    // Nothing is closed during a pass, so what was checked in it stays good.
    if (checkedIn == pass.recorder.id() && immutable && sets[bound].shader == shader) {
      return sets[bound];
    }
    return prepare(shader, pass.area.target());
  }

  /** Returns the bindings of {@code shader}, which last until the call after the next commit. */
  StageBindings prepare(@Nullable Object shader, @Nullable RenderTarget target) {
    if (shader == null) {
      throw new NullPointerException("The instance of " + type.getName() + " to bind is null.");
    }
    if (shader.getClass() != type) {
      throw new IllegalArgumentException(
          "The pipeline takes a %s here, not a %s."
              .formatted(type.getName(), shader.getClass().getName()));
    }
    checkedIn = NO_PASS;
    prepared = 1 - bound;
    Bindings spare = sets[prepared];
    codec.write(shader, spare.uniforms.clear(), spare.push.clear());
    for (int i = 0; i < accepted.length; i++) {
      spare.buffers[i] = check(i, codec.storage(i)).buffer();
    }
    for (int i = 0; i < textures.size(); i++) {
      prepareTextures(textures.get(i), codec.texture(i), target, spare.textures[i]);
      spare.textureSources[i] = codec.texture(i);
    }
    // Only the reference back end reads the instance itself.
    spare.shader =
        codec.rounds() && device.backend() == Backend.REFERENCE ? codec.rebuild() : shader;
    return spare;
  }

  /** Copies out the specialized values that were prepared last, and returns where they end. */
  int copySpecialized(int[] values, int start) {
    return codec.copySpecialized(values, start);
  }

  /** Notes that the driver has been given what was prepared. */
  void commit(RenderPass pass) {
    bound = prepared;
    checkedIn = pass.recorder.id();
  }

  @SuppressWarnings("ReferenceEquality") // only a shortcut for equals
  private Elements check(int index, @Nullable Object storage) {
    if (!(storage instanceof DeviceBuffer buffer)) {
      throw new IllegalArgumentException(
          "%s is %s. Pass a storage from Device.storage, Device.ints or Device.floats."
              .formatted(path(index), foreign(storage)));
    }
    Elements elements = Elements.of(buffer);
    if (!elements.lifetime().isUsableOn(device)) {
      elements.lifetime().requireUsableOn(device, path(index), Lifetime.Rules.DESCRIPTOR);
    }
    if (elements.type() != accepted[index]) {
      checkElementType(index, elements);
      accepted[index] = elements.type();
    }
    return elements;
  }

  private void checkElementType(int index, Elements elements) {
    DataType wanted = storages.get(index).element();
    if (wanted.equals(elements.type()) && storages.get(index).layout() == elements.layout()) {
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

  private void prepareTextures(
      TextureBinding binding,
      @Nullable Object value,
      @Nullable RenderTarget target,
      BoundTexture[] out) {
    if (!binding.arrayed()) {
      out[0] = checkTexture(binding, 0, value, target);
    } else if (value instanceof Object[] array && array.length == out.length) {
      for (int i = 0; i < out.length; i++) {
        out[i] = checkTexture(binding, i, array[i], target);
      }
    } else {
      throw new IllegalArgumentException(
          "%s.%s %s; its @Length says %s. Pass an array of exactly that length."
              .formatted(
                  type.getSimpleName(),
                  binding.name(),
                  value instanceof Object[] array ? "has " + array.length + " elements" : "is null",
                  out.length));
    }
  }

  @SuppressWarnings("ReferenceEquality") // a target is its identity
  private BoundTexture checkTexture(
      TextureBinding binding, int element, @Nullable Object value, @Nullable RenderTarget target) {
    if (!(value instanceof DeviceTexture texture)) {
      throw new IllegalArgumentException(
          "%s is %s. Pass a texture from Device.t%s, or from an attachment of a target."
              .formatted(
                  path(binding, element),
                  foreign(value),
                  Image.typeName(binding.kind()).substring(1)));
    }
    Image image = texture.image;
    if (image.shape().kind() != binding.kind()) {
      throw new DeviceException(
          "%s has changed since the build processed it. Rebuild from clean, with the processor on."
              .formatted(type.getName()));
    }
    if (!image.lifetime().isUsableOn(device)) {
      image.lifetime().requireUsableOn(device, path(binding, element), Lifetime.Rules.DESCRIPTOR);
    }
    if (target != null && image.target() == target) {
      throw new IllegalArgumentException(
          ("%s (%s) cannot be sampled in a pass that draws into its target. Draw into a second"
                  + " target, and swap the two.")
              .formatted(path(binding, element), texture));
    }
    return texture.bound;
  }

  private String path(TextureBinding binding, int element) {
    return type.getSimpleName()
        + "."
        + binding.name()
        + (binding.arrayed() ? "[" + element + "]" : "");
  }

  private static String foreign(@Nullable Object resource) {
    return resource == null
        ? "null"
        : "a " + resource.getClass().getName() + ", which no device can read";
  }

  private static final class Bindings implements StageBindings {
    final ByteBuffer uniforms;
    final ByteBuffer push;
    final DriverBuffer[] buffers;
    final BoundTexture[][] textures;
    final @Nullable Object[] textureSources;
    @Nullable Object shader;

    Bindings(ShaderCodec codec, int storages, List<TextureBinding> textures) {
      this.uniforms = codec.newUniforms();
      this.push = codec.newPush();
      this.textureSources = new Object[textures.size()];
      this.buffers = new DriverBuffer[storages];
      this.textures =
          textures.stream().map(t -> new BoundTexture[t.count()]).toArray(BoundTexture[][]::new);
    }

    /** The instance's arrays are the user's own, and have been checked only as they were bound. */
    @Override
    @SuppressWarnings("ReferenceEquality") // each device texture has a binding of its own
    public Object shader() {
      Object instance = requireNonNull(shader);
      for (int i = 0; i < textures.length; i++) {
        if (textureSources[i] instanceof Object[] array) {
          for (int j = 0; j < array.length; j++) {
            if (!(array[j] instanceof DeviceTexture texture && texture.bound == textures[i][j])) {
              throw new ShaderException(
                  ("An array of textures in %s changed between bind and the draw. Bind again, or"
                          + " bind a copy.")
                      .formatted(instance.getClass().getSimpleName()),
                  null);
            }
          }
        }
      }
      return instance;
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

    @Override
    public BoundTexture texture(int index, int element) {
      return textures[index][element];
    }
  }
}
