package io.meshwright.compiler.declaration;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The types of shader component that are bound rather than copied. */
enum Resource {
  RECORDS(Storage.class, null),
  INTS(IntStorage.class, null),
  FLOATS(FloatStorage.class, null),
  FLAT_TEXTURE(Texture2D.class, TextureKind.FLAT),
  ARRAY_TEXTURE(Texture2DArray.class, TextureKind.ARRAY),
  CUBE_TEXTURE(TextureCube.class, TextureKind.CUBE);

  private final String className;

  /** Null for a storage. */
  final @Nullable TextureKind texture;

  Resource(Class<?> type, @Nullable TextureKind texture) {
    className = Type.getInternalName(type);
    this.texture = texture;
  }

  static @Nullable Resource of(String className) {
    return Arrays.stream(values())
        .filter(kind -> kind.className.equals(className))
        .findFirst()
        .orElse(null);
  }
}
