package io.meshwright.examples.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;

/** Says what a long job is doing, once in a while. A short job says nothing. */
final class Progress implements Consumer<String>, AutoCloseable {
  private final Timer timer = new Timer(true);
  private String state = "starting";
  private boolean closed;

  Progress(PrintWriter out, String job, Duration interval) {
    long start = System.nanoTime();
    TimerTask report =
        new TimerTask() {
          @Override
          public void run() {
            synchronized (Progress.this) {
              long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
              if (!closed) {
                out.println(job + ": " + state + " (" + seconds + " s)");
              }
            }
          }
        };
    timer.schedule(report, interval.toMillis(), interval.toMillis());
  }

  @Override
  public synchronized void accept(String state) {
    this.state = state;
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
  }
}
