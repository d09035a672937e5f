import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.embed.EngineBuffer;
import io.meshwright.runtime.embed.EngineDevice;
import io.meshwright.runtime.embed.EnginePass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Draws three frames of the manual's Overlay on an engine's device, and prints their pixels. */
public class Main {
  public static void main(String[] arguments) {
    Set<String> features = new HashSet<>(Overlay.NEEDS.features());
    features.add("dynamicRendering");
    Engine engine = new Engine(Overlay.NEEDS.extensions(), features);
    EngineDevice device =
        new EngineDevice(
            engine.instance.address(),
            engine.physicalDevice.address(),
            engine.device.address(),
            Engine.QUEUE_FAMILY,
            engine.queue.address(),
            Overlay.NEEDS.extensions(),
            features);

    // The top left corner, with sides of 3.5 pixels.
    float[] corners = {-1, -1, 0, 1, -1, 0.75f, 0, 1, 0.75f, -1, 0, 1};
    Engine.Buffer buffer = engine.buffer(4 * corners.length, VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    buffer.bytes().asFloatBuffer().put(corners);
    EngineBuffer range = new EngineBuffer(buffer.handle(), 0, 4 * corners.length, buffer.usage());

    EngineCanvas canvas = new EngineCanvas(engine, 1);
    int size = EngineCanvas.SIZE;
    List<Integer> colors = List.of(EngineCanvas.COLOR);
    EnginePass subpass = EnginePass.subpass(canvas.renderPass, EngineCanvas.SUBPASS, colors);
    EnginePass dynamic = EnginePass.dynamicRendering(colors, EngineCanvas.DEPTH, 0);

    try (Overlay overlay = new Overlay(device, range)) {
      VkCommandBuffer first = engine.begin();
      canvas.inRenderPass(
          first, () -> overlay.record(0, first.address(), subpass, size, size, new Vec4(1, 0, 0, 1)));
      VkCommandBuffer second = engine.begin();
      canvas.inRendering(
          second, 0, () -> overlay.record(1, second.address(), dynamic, size, size, new Vec4(0, 1, 0, 1)));
      System.out.println("render pass: " + canvas.run(first));

      // This takes the first frame's memory while the second frame is still to run.
      VkCommandBuffer third = engine.begin();
      canvas.inRenderPass(
          third, () -> overlay.record(0, third.address(), subpass, size, size, new Vec4(0, 0, 1, 1)));
      System.out.println("dynamic rendering: " + canvas.run(second));
      System.out.println("render pass: " + canvas.run(third));
    }
    engine.close();
    System.out.println("messages: " + engine.messages);
  }
}
