package io.meshwright.runtime.vulkan;

/** The parts of a driver that its buffers, targets, pipelines and passes share. */
record Context(
    Gpu gpu,
    Allocator allocator,
    Timeline timeline,
    Hazards hazards,
    Readback readback,
    RenderPasses renderPasses,
    Samplers samplers,
    Viewports viewports) {

  /** Returns parts that live until {@code cleanup} runs. The queue must be idle by then. */
  static Context create(Gpu gpu, Cleanup cleanup) {
    Allocator allocator = new Allocator(gpu, cleanup);
    RenderPasses renderPasses = new RenderPasses(gpu, cleanup);
    Samplers samplers = new Samplers(gpu, cleanup);
    Viewports viewports = new Viewports(gpu.limits().images().maxViewports());
    Timeline timeline = new Timeline(gpu, allocator, cleanup);
    allocator.whenFull(timeline::finishSubmitted);
    Hazards hazards = new Hazards(gpu);
    Readback readback = new Readback(allocator, timeline, hazards, cleanup);
    return new Context(
        gpu, allocator, timeline, hazards, readback, renderPasses, samplers, viewports);
  }
}
