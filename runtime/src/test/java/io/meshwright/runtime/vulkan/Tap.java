package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_pointer;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_sint32;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_void;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.JNI;
import org.lwjgl.system.libffi.FFIType;
import org.lwjgl.vulkan.VKCapabilitiesDevice;
import org.lwjgl.vulkan.VkMemoryBarrier;

/**
 * Puts Java code into the function table of one device, to watch calls and to make them fail. The
 * stubs are never freed, since the device uses them until it is closed.
 */
final class Tap {
  private Tap() {}

  /**
   * Asks {@code result} before each call of a function of at most four arguments. If it gives
   * VK_SUCCESS the call goes ahead; anything else is returned in its place.
   */
  static Gpu before(Gpu gpu, String function, IntSupplier result) {
    long original = address(gpu, function);
    FourWords stub =
        (a, b, c, d) -> {
          int planted = result.getAsInt();
          return planted != VK_SUCCESS ? planted : JNI.callPPPPI(a, b, c, d, original);
        };
    return replace(gpu, function, stub);
  }

  /**
   * Puts {@code stub} in place of a function of at most eight arguments, none a float. It is given
   * them as words, of which an int fills only the lower half, and the function that it replaces.
   */
  static Gpu instead(Gpu gpu, String function, ToIntBiFunction<long[], Long> stub) {
    long original = address(gpu, function);
    EightWords words = arguments -> stub.applyAsInt(arguments, original);
    return replace(gpu, function, words);
  }

  @FunctionalInterface
  interface EightWords extends CallbackI {
    Callback.Descriptor DESCRIPTOR = descriptor(EightWords.class, ffi_type_sint32, "PPPPPPPP");

    int invoke(long[] arguments);

    @Override
    default Callback.Descriptor getDescriptor() {
      return DESCRIPTOR;
    }

    @Override
    default void callback(long result, long args) {
      APIUtil.apiClosureRet(
          result, invoke(IntStream.range(0, 8).mapToLong(i -> pointer(args, i)).toArray()));
    }
  }

  /** A barrier on all memory. */
  record Barrier(int fromStages, int fromAccess, int toStages, int toAccess) {}

  /** Reports each recorded barrier on all memory. */
  static Gpu barriers(Gpu gpu, Consumer<Barrier> listener) {
    long original = address(gpu, "vkCmdPipelineBarrier");
    PipelineBarrier stub =
        (commands,
            from,
            to,
            flags,
            memoryCount,
            memory,
            bufferCount,
            buffers,
            imageCount,
            images) -> {
          if (memoryCount > 0) {
            VkMemoryBarrier barrier = VkMemoryBarrier.create(memory);
            listener.accept(
                new Barrier(from, barrier.srcAccessMask(), to, barrier.dstAccessMask()));
          }
          JNI.callPPPPV(
              commands,
              from,
              to,
              flags,
              memoryCount,
              memory,
              bufferCount,
              buffers,
              imageCount,
              images,
              original);
        };
    return replace(gpu, "vkCmdPipelineBarrier", stub);
  }

  private static long address(Gpu gpu, String function) {
    try {
      return VKCapabilitiesDevice.class.getField(function).getLong(gpu.device().getCapabilities());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(function, e);
    }
  }

  private static Gpu replace(Gpu gpu, String function, CallbackI stub) {
    try {
      Field field = VKCapabilitiesDevice.class.getField(function);
      field.setAccessible(true);
      field.setLong(gpu.device().getCapabilities(), stub.address());
      return gpu;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(function, e);
    }
  }

  /** Describes a C function; in {@code parameters}, P is a pointer and I an int. */
  private static Callback.Descriptor descriptor(
      Class<? extends CallbackI> type, FFIType result, String parameters) {
    FFIType[] types =
        parameters
            .chars()
            .mapToObj(c -> c == 'P' ? ffi_type_pointer : ffi_type_sint32)
            .toArray(FFIType[]::new);
    return new Callback.Descriptor(
        type, MethodHandles.lookup(), APIUtil.apiCreateCIF(result, types));
  }

  private static long pointer(long arguments, int index) {
    return memGetAddress(memGetAddress(arguments + (long) index * Long.BYTES));
  }

  private static int integer(long arguments, int index) {
    return memGetInt(memGetAddress(arguments + (long) index * Long.BYTES));
  }

  /** Four arguments travel in registers, so this fits any function that has no more. */
  @FunctionalInterface
  interface FourWords extends CallbackI {
    Callback.Descriptor DESCRIPTOR = descriptor(FourWords.class, ffi_type_sint32, "PPPP");

    int invoke(long a, long b, long c, long d);

    @Override
    default Callback.Descriptor getDescriptor() {
      return DESCRIPTOR;
    }

    @Override
    default void callback(long result, long args) {
      APIUtil.apiClosureRet(
          result, invoke(pointer(args, 0), pointer(args, 1), pointer(args, 2), pointer(args, 3)));
    }
  }

  @FunctionalInterface
  interface PipelineBarrier extends CallbackI {
    Callback.Descriptor DESCRIPTOR = descriptor(PipelineBarrier.class, ffi_type_void, "PIIIIPIPIP");

    void invoke(
        long commands,
        int from,
        int to,
        int flags,
        int memoryCount,
        long memory,
        int bufferCount,
        long buffers,
        int imageCount,
        long images);

    @Override
    default Callback.Descriptor getDescriptor() {
      return DESCRIPTOR;
    }

    @Override
    default void callback(long result, long args) {
      invoke(
          pointer(args, 0),
          integer(args, 1),
          integer(args, 2),
          integer(args, 3),
          integer(args, 4),
          pointer(args, 5),
          integer(args, 6),
          pointer(args, 7),
          integer(args, 8),
          pointer(args, 9));
    }
  }
}
