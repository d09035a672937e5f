package io.meshwright.compiler.reflection;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The inputs through which the runtime makes a shader do what a device cannot. They are part of the
 * stored format.
 */
public final class Steering {
  /**
   * The id of an int specialization constant in each shader that reads the view index. Unless it is
   * negative, as it is by default, it is that index.
   */
  public static final int VIEW_CONSTANT = 2040;

  /**
   * The id of an int specialization constant in a plain mesh shader with a viewport mask: the one
   * viewport that it draws to, 0 by default. It culls the primitives whose masks lack it.
   */
  public static final int VIEWPORT_CONSTANT = 2041;

  /** The last set that every device has, and the default set of no stage. */
  public static final int SET = 3;

  private Steering() {}

  /** Returns the first binding of {@link #SET} after those of a shader. */
  public static int freeBinding(Resources resources) {
    return bindings(resources).reduce(-1, Math::max) + 1;
  }

  /** Returns the bindings that a shader has in {@link #SET}. */
  public static Stream<Integer> bindings(Resources resources) {
    return Stream.of(
            Stream.ofNullable(resources.uniforms())
                .filter(block -> block.set() == SET)
                .map(Resources.UniformBlock::binding),
            resources.storages().stream()
                .filter(storage -> storage.set() == SET)
                .map(Resources.StorageBinding::binding),
            resources.textures().stream()
                .filter(texture -> texture.set() == SET)
                .map(Resources.TextureBinding::binding))
        .flatMap(bindings -> bindings);
  }

  /**
   * Returns the reflection of {@link Variant#FIRST_TASK}, whose last storage is the first task of
   * each draw.
   */
  public static Reflection firstTasks(Reflection plain) {
    List<Resources.StorageBinding> storages = new ArrayList<>(plain.resources().storages());
    storages.add(
        new Resources.StorageBinding(
            "firstTasks",
            SET,
            freeBinding(plain.resources()),
            DataType.Scalar.INT,
            Layout.STD430,
            false));
    Set<Feature> features = new HashSet<>(plain.features());
    features.add(Feature.DRAW_INDEX);
    return plain.with(plain.resources().withStorages(storages), plain.fragment(), features);
  }
}
