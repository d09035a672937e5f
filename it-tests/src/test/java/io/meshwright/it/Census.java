package io.meshwright.it;

import java.io.File;
import java.lang.invoke.MethodHandles;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.FunctionProvider;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.libffi.FFIType;
import org.lwjgl.system.libffi.LibFFI;
import org.lwjgl.vulkan.VK;

/**
 * Counts what a process holds, without asking Meshwright. It stands between LWJGL and the Vulkan
 * loader, so it needs a JVM of its own.
 */
final class Census {
  static final String THREADS = "threads";
  static final String DIRECT_BYTES = "bytes in direct buffers";
  static final String NATIVE_BYTES = "bytes from LWJGL's allocator, which VMA uses too";

  private static final Pattern COUNTED =
      Pattern.compile("vk(?:(Create|Allocate(?=Memory))|Destroy|Free(?=Memory))(\\w+)");

  private final Map<String, Long> objects = new ConcurrentHashMap<>();
  private final Map<String, Long> stubs = new HashMap<>();

  /** The latest address of each name: a driver is loaded anew, and a stub for each would grow. */
  private final Map<String, Long> functions = new HashMap<>();

  private boolean watchesVulkan;

  /** Six arguments travel in registers, so this fits any function that has no more. */
  @FunctionalInterface
  interface SixWords extends CallbackI {
    Callback.Descriptor DESCRIPTOR =
        new Callback.Descriptor(
            SixWords.class,
            MethodHandles.lookup(),
            APIUtil.apiCreateCIF(
                LibFFI.ffi_type_pointer,
                Collections.nCopies(6, LibFFI.ffi_type_pointer).toArray(FFIType[]::new)));

    long invoke(long[] words);

    @Override
    default Callback.Descriptor getDescriptor() {
      return DESCRIPTOR;
    }

    @Override
    default void callback(long result, long arguments) {
      long[] words = new long[6];
      Arrays.setAll(
          words, i -> MemoryUtil.memGetAddress(MemoryUtil.memGetAddress(arguments + 8L * i)));
      APIUtil.apiClosureRetP(result, invoke(words));
    }
  }

  /** Counts Vulkan's objects and LWJGL's memory too. Nothing may have used LWJGL before. */
  void watchVulkan() {
    watchesVulkan = true;
    Configuration.DEBUG_MEMORY_ALLOCATOR.set(true);
    Configuration.DEBUG_MEMORY_ALLOCATOR_FAST.set(true);
    Configuration.VULKAN_EXPLICIT_INIT.set(true);
    VK.create();
    FunctionProvider system = VK.getFunctionProvider();
    // This second use of the library keeps it loaded.
    FunctionProvider loader =
        APIUtil.apiCreateLibrary(((org.lwjgl.system.SharedLibrary) system).getName());
    VK.destroy();
    VK.create(
        name ->
            wrap(
                MemoryUtil.memASCII(MemoryUtil.memAddress(name)), loader.getFunctionAddress(name)));
  }

  private long wrap(String name, long function) {
    Matcher counted = COUNTED.matcher(name);
    SixWords stub;
    if (function == 0) {
      return 0;
    } else if (name.matches("vkGet(Instance|Device)ProcAddr")) {
      stub = words -> wrap(MemoryUtil.memASCII(words[1]), call(name, words));
    } else if (counted.matches()) {
      String kind =
          "Vk" + counted.group(2).replaceFirst("\\w+Pipelines", "Pipeline").replace("2", "");
      boolean creates = counted.group(1) != null;
      stub =
          words -> {
            long result = call(name, words);
            if (!creates || (int) result == 0) {
              objects.merge(kind, creates ? 1L : -1L, Long::sum);
            }
            return result;
          };
    } else {
      return function;
    }
    functions.put(name, function);
    return stubs.computeIfAbsent(name, key -> stub.address());
  }

  private long call(String name, long[] w) {
    return JNI.invokePPPPPPP(w[0], w[1], w[2], w[3], w[4], w[5], functions.get(name));
  }

  private Map<String, Long> now() {
    System.gc();
    Map<String, Long> counts = new TreeMap<>(objects);
    // Where the system lists them, the threads of drivers count too.
    String[] tasks = new File("/proc/self/task").list();
    counts.put(
        THREADS,
        (long)
            (tasks != null ? tasks.length : ManagementFactory.getThreadMXBean().getThreadCount()));
    counts.put(
        DIRECT_BYTES,
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum());
    counts.put(NATIVE_BYTES, 0L);
    if (watchesVulkan) {
      MemoryUtil.memReport(
          (address, bytes, thread, threadName, trace) ->
              counts.merge(NATIVE_BYTES, bytes, Long::sum));
    }
    return counts;
  }

  /** Returns the counts once they stay the same: threads end, and buffers are freed, a bit late. */
  Map<String, Long> take() throws InterruptedException {
    Map<String, Long> counts = now();
    for (int same = 0; same < 2; ) {
      Thread.sleep(20);
      Map<String, Long> next = now();
      same = next.equals(counts) ? same + 1 : 0;
      counts = next;
    }
    return counts;
  }

  /** Returns by how much each count has grown, if it has. */
  Map<String, Long> growthSince(Map<String, Long> before) throws InterruptedException {
    Map<String, Long> growth = take();
    growth.replaceAll((name, count) -> count - before.getOrDefault(name, 0L));
    growth.values().removeIf(more -> more <= 0);
    return growth;
  }

  /** As {@link #growthSince}, but gives a busy machine time to free what it will. */
  Map<String, Long> leaksSince(Map<String, Long> before) throws InterruptedException {
    Map<String, Long> growth = growthSince(before);
    for (int i = 0; i < 20 && !growth.isEmpty(); i++) {
      growth = growthSince(before);
    }
    return growth;
  }
}
