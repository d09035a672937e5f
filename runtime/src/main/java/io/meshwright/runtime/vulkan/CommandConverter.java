package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.StageBindings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;

/**
 * Rewrites indirect commands on the device with {@code convert-commands.comp}: from EXT's form to
 * NV's or back, or as a copy that the shaders which they launch cannot change. A result lasts until
 * the next conversion.
 */
final class CommandConverter {
  /** Where a result holds the number of commands that count, in bytes. */
  static final int COUNT_OFFSET = 0;

  /** Where a result's commands start, with nothing between them. The unused ones draw nothing. */
  static final int COMMANDS_OFFSET = 4;

  static final String SPIRV = "convert-commands.spv";

  private static final int WORKGROUP = 64;
  private static final int NO_COUNT = -1;

  // The indices of the shader's storages, and of its push constants.
  private static final List<String> STORAGES = List.of("source", "counts", "result", "firstTasks");
  private static final int SOURCE = 0;
  private static final int COUNTS = 1;
  private static final int RESULT = 2;
  private static final int FIRST_TASKS = 3;
  private static final int PUSH_INTS = 7;

  private final Context context;
  private final Arguments arguments = new Arguments();
  private final @Nullable VulkanBuffer[] buffers = new VulkanBuffer[STORAGES.size()];
  private @Nullable ComputePipeline pipeline;
  private int sourceBytes;
  private int drawCount;

  CommandConverter(Context context, Cleanup cleanup) {
    this.context = context;
    cleanup.add(this::close);
  }

  /** Sets the commands of the next conversion. Offset and stride are in bytes. */
  void from(CommandKind kind, VulkanBuffer source, int offset, int commands, int stride) {
    buffers[SOURCE] = source;
    sourceBytes = kind.bytes();
    drawCount = commands;
    arguments
        .push
        .clear()
        .putInt(offset / 4)
        .putInt(stride / 4)
        .putInt(commands)
        .putInt(sourceBytes / 4);
  }

  /**
   * Records the conversion, and returns its result.
   *
   * @param maxTasks a mesh command that changes its form draws nothing if it has more workgroups
   */
  VulkanBuffer convert(
      CommandKind kind, @Nullable VulkanBuffer count, int countOffset, int maxTasks) {
    arguments
        .push
        .putInt(kind.bytes() / 4)
        .putInt(count == null ? NO_COUNT : countOffset / 4)
        .putInt(maxTasks);
    buffers[COUNTS] = count == null ? buffers[SOURCE] : count;
    reserve(RESULT, COMMANDS_OFFSET + (long) drawCount * kind.bytes());
    reserve(FIRST_TASKS, kind.bytes() > sourceBytes ? 4L * drawCount : 4);
    int groups = (drawCount - 1) / WORKGROUP + 1;
    pipeline()
        .dispatch(
            arguments, Math.min(groups, context.gpu().limits().driver().computeGroups().x()), 1, 1);
    return result();
  }

  /** Returns the result of the last conversion. */
  VulkanBuffer result() {
    return requireNonNull(buffers[RESULT]);
  }

  /** Returns the first task of each command that was last converted from NV's form. */
  VulkanBuffer firstTasks() {
    return requireNonNull(buffers[FIRST_TASKS]);
  }

  private void reserve(int storage, long bytes) {
    VulkanBuffer old = buffers[storage];
    if (old != null && old.size() >= bytes) {
      return;
    }
    int limit = context.gpu().limits().driver().maxBufferSize();
    if (bytes > limit) {
      throw new DeviceException(
          String.format(
              Locale.ROOT,
              "Converting %,d indirect commands takes %,d bytes; %s allows %,d (maxStorageBufferRange). Split the draw.",
              drawCount,
              bytes,
              context.gpu().name(),
              limit));
    }
    int size = (int) Math.min(limit, Math.max(bytes, old == null ? 0 : 2L * old.size()));
    buffers[storage] = Cleanup.build(owned -> new VulkanBuffer(context, size, owned));
    if (old != null) {
      old.close();
    }
  }

  private ComputePipeline pipeline() {
    if (pipeline == null) {
      pipeline =
          Cleanup.build(
              owned -> new ComputePipeline(context, reflection(), spirv(), List.of(), owned));
    }
    return pipeline;
  }

  static byte[] spirv() {
    try (InputStream in = CommandConverter.class.getResourceAsStream(SPIRV)) {
      if (in == null) {
        throw new DeviceException(
            SPIRV
                + " is missing from Meshwright's runtime. Keep its resources when you repackage it.");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new DeviceException("Cannot read " + SPIRV + ": " + e.getMessage(), e);
    }
  }

  private static Reflection reflection() {
    List<Resources.StorageBinding> storages =
        IntStream.range(0, STORAGES.size())
            .mapToObj(
                i ->
                    new Resources.StorageBinding(
                        STORAGES.get(i), 0, i, DataType.Scalar.INT, Layout.STD430, i >= RESULT))
            .toList();
    var ints = new DataType.Member("ints", new DataType.Array(DataType.Scalar.INT, PUSH_INTS));
    var push = new Resources.PushBlock(0, new DataType.Struct("Arguments", List.of(ints)));
    return new Reflection(
        "convert-commands",
        Stage.COMPUTE,
        new Workgroup(WORKGROUP, 1, 1),
        null,
        new Resources(null, push, storages),
        null,
        List.of(),
        null,
        null,
        Set.of());
  }

  private void close() {
    Stream.of(pipeline).filter(Objects::nonNull).forEach(ComputePipeline::close);
    Stream.of(buffers[RESULT], buffers[FIRST_TASKS])
        .filter(Objects::nonNull)
        .forEach(VulkanBuffer::close);
  }

  private final class Arguments implements StageBindings {
    private final ByteBuffer push = BufferUtils.createByteBuffer(Integer.BYTES * PUSH_INTS);

    @Override
    public ByteBuffer push() {
      return push;
    }

    @Override
    public DriverBuffer storage(int index) {
      return requireNonNull(buffers[index]);
    }

    @Override
    public Object shader() {
      return this;
    }

    @Override
    public ByteBuffer uniforms() {
      throw new IllegalStateException("the shader has no uniforms");
    }

    @Override
    public BoundTexture texture(int index, int element) {
      throw new IndexOutOfBoundsException(index);
    }
  }
}
