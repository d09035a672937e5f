package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTMeshShader.VK_QUERY_PIPELINE_STATISTIC_MESH_SHADER_INVOCATIONS_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_QUERY_PIPELINE_STATISTIC_TASK_SHADER_INVOCATIONS_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_QUERY_TYPE_MESH_PRIMITIVES_GENERATED_EXT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUERY_RESULT_64_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUERY_RESULT_WAIT_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUERY_TYPE_PIPELINE_STATISTICS;
import static org.lwjgl.vulkan.VK10.VK_QUERY_TYPE_TIMESTAMP;
import static org.lwjgl.vulkan.VK10.vkCmdBeginQuery;
import static org.lwjgl.vulkan.VK10.vkCmdEndQuery;
import static org.lwjgl.vulkan.VK10.vkCmdResetQueryPool;
import static org.lwjgl.vulkan.VK10.vkCmdWriteTimestamp;
import static org.lwjgl.vulkan.VK10.vkCreateQueryPool;
import static org.lwjgl.vulkan.VK10.vkGetQueryPoolResults;

import io.meshwright.runtime.driver.Counts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkQueryPoolCreateInfo;

/**
 * Times work, and counts what task and mesh shaders do. Vulkan's counting queries cannot span
 * command buffers or be active during a vertex draw, so there is a pair for each stretch of mesh
 * draws. They begin and end outside render passes, where multiview does not multiply them.
 */
final class Measurements {
  private static final int POOL_SIZE = 64;
  private static final int UNKNOWN = -1;

  private final Gpu gpu;
  private final Timeline timeline;
  private final Cleanup owned = new Cleanup();
  private final List<Pools> pools = new ArrayList<>();
  private long timestamps;
  private boolean counting;
  private int stretches;

  /** The command buffer in which the last stretch is still open. */
  private @Nullable VkCommandBuffer open;

  private record Pools(long invocations, long primitives) {}

  Measurements(Context context, Cleanup cleanup) {
    gpu = context.gpu();
    timeline = context.timeline();
    timeline.beforeSubmit(this::endStretch);
    cleanup.add(owned);
  }

  void start() {
    if (gpu.limits().clock().bits() > 0) {
      if (timestamps == VK_NULL_HANDLE) {
        timestamps = createPool(VK_QUERY_TYPE_TIMESTAMP, 0, 2);
      }
      VkCommandBuffer commands = timeline.nextOutsideRenderPass().commands();
      vkCmdResetQueryPool(commands, timestamps, 0, 2);
      vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timestamps, 0);
    }
    counting = gpu.has(Capability.MESH_QUERIES);
    stretches = 0;
  }

  /** Begins or ends a stretch if a draw needs that, which ends the render pass. */
  void beforeDraw(VkCommandBuffer commands, boolean mesh) {
    if (!mesh) {
      endStretch();
    } else if (counting && open == null) {
      if (stretches == pools.size() * POOL_SIZE) {
        int invocations =
            VK_QUERY_PIPELINE_STATISTIC_TASK_SHADER_INVOCATIONS_BIT_EXT
                | VK_QUERY_PIPELINE_STATISTIC_MESH_SHADER_INVOCATIONS_BIT_EXT;
        pools.add(
            new Pools(
                createPool(VK_QUERY_TYPE_PIPELINE_STATISTICS, invocations, POOL_SIZE),
                createPool(VK_QUERY_TYPE_MESH_PRIMITIVES_GENERATED_EXT, 0, POOL_SIZE)));
      }
      timeline.endRenderPass();
      Pools pool = pools.get(stretches / POOL_SIZE);
      int query = stretches % POOL_SIZE;
      vkCmdResetQueryPool(commands, pool.invocations(), query, 1);
      vkCmdResetQueryPool(commands, pool.primitives(), query, 1);
      vkCmdBeginQuery(commands, pool.invocations(), query, 0);
      vkCmdBeginQuery(commands, pool.primitives(), query, 0);
      open = commands;
    }
  }

  private void endStretch() {
    VkCommandBuffer commands = open;
    if (commands != null) {
      timeline.endRenderPass();
      Pools pool = pools.get(stretches / POOL_SIZE);
      vkCmdEndQuery(commands, pool.invocations(), stretches % POOL_SIZE);
      vkCmdEndQuery(commands, pool.primitives(), stretches % POOL_SIZE);
      stretches++;
      open = null;
    }
  }

  /** Waits for the work since {@link #start}. */
  Counts stop() {
    boolean counted = counting;
    counting = false;
    DeviceLimits.Clock clock = gpu.limits().clock();
    if (clock.bits() > 0) {
      vkCmdWriteTimestamp(
          timeline.nextOutsideRenderPass().commands(),
          VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
          timestamps,
          1);
    }
    timeline.finish();
    long nanoseconds =
        clock.bits() > 0
            ? clock.nanoseconds(read(timestamps, 0, 1)[0], read(timestamps, 1, 1)[0])
            : UNKNOWN;
    if (!counted) {
      return new Counts(UNKNOWN, UNKNOWN, UNKNOWN, nanoseconds);
    }
    long tasks = 0;
    long meshes = 0;
    long primitives = 0;
    for (int i = 0; i < stretches; i++) {
      Pools pool = pools.get(i / POOL_SIZE);
      long[] invocations = read(pool.invocations(), i % POOL_SIZE, 2);
      tasks += invocations[0];
      meshes += invocations[1];
      primitives += read(pool.primitives(), i % POOL_SIZE, 1)[0];
    }
    return new Counts(tasks, meshes, primitives, nanoseconds);
  }

  private long[] read(long pool, int query, int values) {
    long[] result = new long[values];
    int flags = VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT;
    Results.check(
        vkGetQueryPoolResults(
            gpu.device(), pool, query, 1, result, (long) Long.BYTES * values, flags),
        "read a measurement");
    return result;
  }

  private long createPool(int type, int statistics, int size) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkQueryPoolCreateInfo.calloc(stack)
              .sType$Default()
              .queryType(type)
              .queryCount(size)
              .pipelineStatistics(statistics);
      return gpu.create(
          "a query pool",
          owned,
          VK10::vkDestroyQueryPool,
          out -> vkCreateQueryPool(gpu.device(), info, null, out));
    }
  }
}
