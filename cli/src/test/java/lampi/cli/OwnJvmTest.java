package lampi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a JVM of its own can show: bounds on the heap, and signals. */
class OwnJvmTest {
  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void endTheJvms() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void aHundredMillionRoundsThatEachMakeAClosureFitInASmallHeap() throws Exception {
    String loop =
        "loop n f = if n == 0 then f 0 else loop (n - 1) (\\x. x + n); loop 100000000 (\\x. x)";
    assertThat(end(start("-Xmx128m", "run", "-e", loop))).isEqualTo(new Cli.Result(0, "1\n", ""));
  }

  @Test
  void recursionTenMillionDeepFinishes() throws Exception {
    String depth = "depth n = if n == 0 then 0 else 1 + depth (n - 1); depth 10000000";
    assertThat(end(start("-Xmx2g", "run", "-e", depth)))
        .isEqualTo(new Cli.Result(0, "10000000\n", ""));
  }

  @Test
  void aFullHeapIsALimit() throws Exception {
    Cli.Result result = end(start("-Xmx32m", "run", "-e", "f n = 1 + f n; f 0"));
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).startsWith("stopped as the heap of ").doesNotContain("OutOfMemory");
  }

  @Test
  void aProgramThatFillsTheHeapBeforeItRunsIsALimitToo() throws Exception {
    Path sum = Files.writeString(folder.resolve("sum.lam"), "1" + " + 1".repeat(60_000));
    Cli.Result result = end(start("-Xmx64m", "run", sum));
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).startsWith("stopped as the heap of ").doesNotContain("OutOfMemory");
  }

  @Test
  void anEndlessStreamForgetsWhatItHasReadAndWritten() throws Exception {
    Process jvm =
        start(
            "-Xmx128m",
            "run",
            "--import",
            "list",
            "-e",
            "map (\\b x y. b y x)",
            "--encoding",
            "need",
            "--io",
            "bits");
    new Thread(() -> feedZeros(jvm.getOutputStream())).start();
    try (InputStream out = jvm.getInputStream()) {
      assertThat(new String(out.readNBytes(1_000_000), UTF_8))
          .hasSize(1_000_000)
          .doesNotContain("0");
    }
    assertThat(jvm.waitFor()).isZero();
    assertThat(errors()).isEmptyFile();
  }

  private static void feedZeros(OutputStream in) {
    try (in) {
      while (true) {
        in.write(new byte[4096]);
      }
    } catch (IOException ended) {
      // The run is over, and reads no more.
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalStopsAHotLoopAndTheStatisticsStillCome() throws Exception {
    String process = "new a. (!a(n). a<n + 1> | b<>. a<0>)";
    Process jvm = start("-Xmx128m", "run", "--language", "pi", "-e", process, "--stats");
    assertThat(jvm.getInputStream().readNBytes(4)).asString(UTF_8).isEqualTo("b<>\n");
    // SIGTERM, as a JVM in the background inherits a SIGINT that is ignored. Both are handled
    // alike.
    jvm.toHandle().destroy();
    Cli.Result result = end(jvm);
    assertThat(result.status()).isEqualTo(128 + 15);
    assertThat(result.err()).containsPattern("interrupted\ncommunications: \\d+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.jsonl", "run.jsonl.gz"})
  void aDumpMayComeThroughAPipe(String name) throws Exception {
    Path dump = folder.resolve(name);
    Cli.run("run", "-e", "1 + 1", "--trace", dump);
    Process jvm = start("-Xmx128m", "trace", "show", "/dev/stdin");
    try (OutputStream in = jvm.getOutputStream()) {
      Files.copy(dump, in);
    }
    assertThat(end(jvm)).isEqualTo(Cli.run("trace", "show", dump));
  }

  private Process start(String heap, Object... arguments) throws IOException {
    Process jvm = Cli.child(List.of(heap), arguments).redirectError(errors().toFile()).start();
    started.add(jvm);
    return jvm;
  }

  private Cli.Result end(Process jvm) throws IOException, InterruptedException {
    String out = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    return new Cli.Result(jvm.waitFor(), out, Files.readString(errors()));
  }

  private Path errors() {
    return folder.resolve("errors");
  }
}
