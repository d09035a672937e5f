package io.meshwright.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Drives {@code bin/demo view} with xdotool, and reads its title. */
final class ViewTest {
  private final StringWriter err = new StringWriter();
  private CompletableFuture<Integer> status;

  /** Runs commands on the viewer's window, whose id is {@code %1}, if it is there. */
  private static String xdotool(String commands) throws Exception {
    Process process =
        new ProcessBuilder(("xdotool search --name ^knot.*meshlets " + commands).split(" "))
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    process.waitFor();
    return output;
  }

  private String awaitTitle(Predicate<String> wanted) throws Exception {
    while (true) {
      assertThat(status).as("%s", err).isNotDone();
      String title = xdotool("getwindowname %1");
      if (!title.isEmpty() && wanted.test(title)) {
        return title;
      }
      Thread.sleep(50);
    }
  }

  private static int meshlets(String title) {
    return Integer.parseInt(title.split(" ", -1)[2].replace(",", ""));
  }

  @Test
  @Timeout(120)
  void zoomsFreezesTheCullingAndQuits() throws Exception {
    boolean present = System.getenv("MESHWRIGHT_SCREEN") != null;
    String reason = "This test needs bin/lib/with-xvfb, under which bin/test runs it.";
    assumeTrue(present || "1".equals(System.getenv("MESHWRIGHT_REQUIRE_XVFB")), reason);
    assertThat(present).as(reason).isTrue();
    String[] command = {"view", "--backend", "cpu", "--size", "320x200"};
    status =
        CompletableFuture.supplyAsync(
            () -> Demo.run(new PrintWriter(new StringWriter()), new PrintWriter(err), command));
    try {
      String first = awaitTitle(title -> title.contains("fps"));
      assertThat(first)
          .matches(
              "knot \\| [\\d,]+ of [\\d,]+ meshlets \\| [\\d,]+ of 122,880 triangles \\| [\\d.]+ ms \\| [\\d.]+ fps \\| CPU");
      int whole = meshlets(first);

      xdotool("windowfocus %1 mousemove 100 100 click --repeat 10 --delay 1 4 key f");
      int close = meshlets(awaitTitle(title -> title.endsWith("culling frozen")));
      assertThat(close).isBetween(1, whole / 2);

      // Two more titles, of which the second is sure to be of a frame after the reset.
      xdotool("key r");
      String seen = awaitTitle(title -> true);
      for (int i = 0; i < 2; i++) {
        seen = awaitTitle(Predicate.not(seen::equals));
      }
      assertThat(meshlets(seen)).isEqualTo(close);

      xdotool("key f");
      assertThat(meshlets(awaitTitle(title -> title.endsWith("CPU")))).isEqualTo(whole);
    } finally {
      xdotool("windowfocus %1 key Escape");
    }
    assertThat(status.get()).as("%s", err).isZero();
  }
}
