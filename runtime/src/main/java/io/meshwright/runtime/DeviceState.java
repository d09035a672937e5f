package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.Counts;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.reload.HotReload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a device shares with the objects it owns: the driver, and what may be done with it now. */
final class DeviceState {
  private final Backend backend;
  private final Driver driver;
  private final Set<Lifetime> owned = new LinkedHashSet<>();
  private @Nullable HotReload hotReload;
  private boolean inPass;
  private @Nullable String engineCall;
  private boolean dispatchesInPass;
  private @Nullable PassRecorder lastPass;
  private boolean inShader;
  private boolean measuring;
  private boolean closed;

  DeviceState(Backend backend, Driver driver) {
    this.backend = backend;
    this.driver = driver;
  }

  Backend backend() {
    return backend;
  }

  /** Returns the driver of a device that is still open. */
  Driver driver() {
    if (closed) {
      throw new IllegalStateException("The device is closed.");
    }
    return driver;
  }

  /** It is called before the device has pipelines. */
  void setHotReload(boolean on) {
    hotReload = on ? HotReload.on(backend) : null;
  }

  @Nullable HotReload hotReload() {
    return hotReload;
  }

  /** Lets pipelines take up edited shaders. It is called just before a pass or a dispatch. */
  void reloadShaders() {
    if (hotReload != null) {
      hotReload.poll();
    }
  }

  boolean isClosed() {
    return closed;
  }

  boolean inPass() {
    return inPass;
  }

  void setInPass(boolean inPass) {
    this.inPass = inPass;
  }

  /**
   * Starts a call that records into an engine's command buffer. It has the rules of a pass, except
   * that it may allow dispatches.
   */
  void beginEngineCall(String call, boolean dispatches) {
    requireEngineMayCall(call);
    if (measuring) {
      throw new IllegalStateException(
          "Device.measure cannot wait for an engine's command buffer. Call %s outside it, and use queries of your own."
              .formatted(call));
    }
    engineCall = call;
    dispatchesInPass = dispatches;
    inPass = true;
  }

  void endEngineCall() {
    engineCall = null;
    dispatchesInPass = false;
    inPass = false;
  }

  void requireEngineMayCall(String call) {
    driver();
    if (inPass) {
      throw new IllegalStateException("Cannot call " + call + " " + duringPass());
    }
  }

  /** Notes a new pass, and returns the number of the last bind before it. */
  long beginPass(PassRecorder pass) {
    long binds = lastPass == null ? 0 : lastPass.binds();
    lastPass = pass;
    return binds;
  }

  /** Returns the pass that is open, or else that ended last. */
  PassRecorder lastPass() {
    return requireNonNull(lastPass);
  }

  boolean mayDispatch() {
    return !inPass || dispatchesInPass;
  }

  /** Returns the end of a refusal of something that must wait for the pass. */
  String duringPass() {
    return engineCall == null
        ? "during a render pass. Do it before or after Device.render."
        : "inside " + engineCall + ". Do it before or after that call.";
  }

  /** Returns whether the caller is a shader's own code, which only the reference back end runs. */
  boolean inShader() {
    return inShader;
  }

  /**
   * Brackets the dispatches and the calls to a driver's pass, in any of which it may run shaders.
   */
  void setDrawing(boolean drawing) {
    inShader = drawing && backend == Backend.REFERENCE;
  }

  void startMeasuring() {
    if (inPass || measuring) {
      throw new IllegalStateException(
          inPass
              ? "Cannot measure during a render pass. Put Device.render inside Device.measure."
              : "Cannot start a measurement inside another.");
    }
    driver().startMeasuring();
    measuring = true;
  }

  Counts stopMeasuring() {
    measuring = false;
    return driver.stopMeasuring();
  }

  Lifetime own(String description, Runnable release) {
    Lifetime lifetime = new Lifetime(this, description, release);
    owned.add(lifetime);
    return lifetime;
  }

  void disown(Lifetime lifetime) {
    owned.remove(lifetime);
  }

  /** Closes everything, newest first, even if closing something fails. */
  void close() {
    if (closed) {
      return;
    }
    if (inPass) {
      throw new IllegalStateException(
          "Cannot close the device during a render pass. Do it after Device.render.");
    }
    if (measuring) {
      throw new IllegalStateException(
          "Cannot close the device during a measurement. Do it after Device.measure.");
    }
    closed = true;
    List<Lifetime> newestFirst = new ArrayList<>(owned);
    Collections.reverse(newestFirst);
    RuntimeException failure = null;
    for (Lifetime lifetime : newestFirst) {
      failure = attempt(lifetime::close, failure);
    }
    failure = attempt(driver::close, failure);
    if (failure != null) {
      throw failure;
    }
  }

  private static @Nullable RuntimeException attempt(
      Runnable action, @Nullable RuntimeException earlier) {
    try {
      action.run();
    } catch (RuntimeException e) {
      if (earlier == null) {
        return e;
      }
      earlier.addSuppressed(e);
    }
    return earlier;
  }
}
