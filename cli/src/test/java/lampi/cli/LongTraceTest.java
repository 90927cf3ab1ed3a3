package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A dump is far larger than the heap. With {@code -Dlampi.fuzz=25} it has ten million events. */
class LongTraceTest {
  private static final long EVENTS = 400_000L * Integer.getInteger("lampi.fuzz", 1);
  private static final String LOOP = "loop n = loop ((\\x. x + n) 1); loop 0";

  private static String inASmallHeap(Object... arguments) throws IOException {
    Process child = Cli.child(List.of("-Xmx32m"), arguments).redirectErrorStream(true).start();
    try {
      return new String(child.getInputStream().readAllBytes(), UTF_8);
    } finally {
      child.destroy();
    }
  }

  @Test
  void aRunIsRecordedAndCheckedInBoundedMemory(@TempDir Path folder) throws IOException {
    Path dump = folder.resolve("long.jsonl.gz");
    assertThat(inASmallHeap("run", "-e", LOOP, "--max-steps", EVENTS, "--trace", dump))
        .contains("the limit of --max-steps");
    assertThat(inASmallHeap("trace", "check", dump, "-e", LOOP))
        .startsWith("yes\n0 visible actions and " + EVENTS + " internal steps");
    assertThat(Cli.run("trace", "show", dump, "--to", 2).out().lines())
        .hasSize(4)
        .endsWith("-- at least 100,002 events; the rest was not read");
  }
}
