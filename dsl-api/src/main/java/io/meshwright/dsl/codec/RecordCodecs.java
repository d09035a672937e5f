package io.meshwright.dsl.codec;

import org.jspecify.annotations.Nullable;

/**
 * Finds generated codecs. A codec registers itself from its static initializer, which works even in
 * a package that its module neither exports nor opens.
 */
public final class RecordCodecs {
  private static final ClassValue<Slot> SLOTS =
      new ClassValue<>() {
        @Override
        protected Slot computeValue(Class<?> type) {
          return new Slot();
        }
      };

  private static final class Slot {
    volatile @Nullable RecordCodec<?> codec;
  }

  private RecordCodecs() {}

  /** Returns the binary name of the codec generated for the record with this binary name. */
  public static String codecName(String recordName) {
    return recordName + "_MeshwrightCodec";
  }

  /** Makes {@code codec} the codec of {@code type}. */
  public static <T> void register(Class<T> type, RecordCodec<T> codec) {
    SLOTS.get(type).codec = codec;
  }

  /** Returns the codec generated for {@code type}, or null if there is none. */
  @SuppressWarnings("unchecked") // register pairs each class with a codec of its own type
  public static <T> @Nullable RecordCodec<T> find(Class<T> type) {
    Slot slot = SLOTS.get(type);
    if (slot.codec == null) {
      try {
        Class.forName(codecName(type.getName()), true, type.getClassLoader());
      } catch (ClassNotFoundException notGenerated) {
        return null;
      }
    }
    return (RecordCodec<T>) slot.codec;
  }
}
