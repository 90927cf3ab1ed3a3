package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import lampi.Ending;
import lampi.Engine;
import lampi.Lampi;
import lampi.Program;
import lampi.Result;
import lampi.Run;
import lampi.RunOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three node JVMs with mutual TLS. The tests that end nodes come last, in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StandingClusterTest {
  private static final int LAST = Order.DEFAULT + 1;
  private static final String FIB = "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2); fib ";
  private static final Program ENDLESS = Program.parse(FIB + 80);
  private static final RunOptions PARALLEL =
      RunOptions.create().order(lampi.Order.PARALLEL).workers(1);

  /** They are started before the first node ends, and serve until the last has been replaced. */
  private static final List<TotalService> SERVICES = new ArrayList<>();

  @TempDir static Path folder;
  private static StandingCluster cluster;
  private static Lampi client;
  private static int longSize;

  @BeforeAll
  static void start() throws IOException {
    cluster = new StandingCluster(folder, 3);
    cluster.start(1, 2, 3);
    for (int node = 1; node <= 3; node++) {
      cluster.await(node, report -> report.members().size() == 3);
    }
    client =
        Lampi.create(
            ConfigFactory.parseMap(Map.of("lampi.cluster-file", cluster.client().toString())));
  }

  @AfterAll
  static void stop() {
    try (StandingCluster unused = cluster) {
      client.close();
    }
  }

  private static Cli.Result onCluster(Object... arguments) {
    return Cli.run(List.of(arguments), "--cluster", cluster.client());
  }

  private static String fib(int n) {
    return Math.round(Math.pow((1 + Math.sqrt(5)) / 2, n) / Math.sqrt(5)) + "\n";
  }

  /** A size of {@code fib} that keeps this cluster busy for long enough to meet a fault. */
  private static int findLongSize() {
    int n = 32;
    while (client.run(Program.parse(FIB + n), PARALLEL).join().elapsed().toMillis() < 600) {
      n++;
    }
    return n + 3;
  }

  private static Run underWay(Program program, RunOptions options, List<String> notes) {
    Run run = client.run(program, options.notes(notes::add));
    StandingCluster.await("the run made steps", () -> run.communications() > 0 || run.isDone());
    return run;
  }

  private static Path serviceDump(Engine engine) {
    return cluster.file("service-" + engine + ".jsonl");
  }

  private static void awaitNoRuns(int node) {
    cluster.await(node, report -> report.usage().runs() == 0);
  }

  @Test
  @Order(1)
  void twoHundredRunsLeaveNoActorsAndNoHeapBehind() throws IOException {
    runMany(20);
    StandingCluster.Holdings first = cluster.holdings(1);
    runMany(200);
    StandingCluster.Holdings last = cluster.holdings(1);
    assertThat(last.actors()).isLessThanOrEqualTo(first.actors());
    assertThat(last.bytes()).isLessThan(first.bytes() + (1 << 20));
  }

  private static void runMany(int count) {
    for (int i = 0; i < count; i++) {
      Engine engine = Engine.values()[i % 2];
      int n = engine == Engine.FUSED ? 22 : 4;
      Result result = client.run(Program.parse(FIB + n), PARALLEL.engine(engine)).join();
      assertThat(result.output()).as(result.message()).isEqualTo(fib(n));
    }
    awaitNoRuns(1);
  }

  @ParameterizedTest
  @MethodSource("lampi.cli.ExamplesTest#examples")
  void anExamplePrintsWhatItExpects(Path file, String engine) throws IOException {
    boolean byValue =
        file.toString().endsWith(".lam") && !Files.readString(file).contains("--encoding need");
    String order = byValue ? "parallel" : "left";
    ExamplesTest.check(
        file, List.of("--engine", engine, "--order", order, "--cluster", cluster.client()));
  }

  @ParameterizedTest
  @CsvSource({"fused, 32", "actors, 12"})
  void statisticsShowThatEveryNodeDidWork(String engine, int n) {
    Cli.Result result =
        onCluster("run", "-e", FIB + n, "--order", "parallel", "--engine", engine, "--stats");
    assertThat(result.out()).isEqualTo(fib(n));
    for (int node = 1; node <= 3; node++) {
      assertThat(result.err()).containsPattern("on node" + node + ": [1-9]");
    }
  }

  @Test
  void onActorsNoNodeMakesHalfOfTheCommunications() {
    Result result = client.run(Program.parse(FIB + 22), PARALLEL.engine(Engine.ACTORS)).join();
    assertThat(result.output()).isEqualTo(fib(22));
    assertThat(result.communicationsByNode().values())
        .hasSize(3)
        .allMatch(count -> count < result.communications() / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused", "actors"})
  void aTraceAcrossNodesIsOneDumpThatPassesTheCheck(String engine) throws IOException {
    Path dump = cluster.file(engine + ".jsonl");
    Path program = Cli.ROOT.resolve("examples/cell.pi");
    assertThat(onCluster("run", program, "--engine", engine, "--trace", dump).status()).isZero();
    assertThat(Files.readString(dump)).contains("node1", "node2", "node3");
    assertThat(Cli.run("trace", "check", dump, program).out()).startsWith("yes");
  }

  @Test
  void aSeedRecordsTheSameTraceAsOnOneMachine() {
    List<Object> record = List.of("trace", "record", "-e", "\\f. f (x y)", "--seed", 7);
    Cli.Result here = Cli.run(record);
    assertThat(here.out()).hasLineCount(20);
    assertThat(onCluster(record)).isEqualTo(here);
  }

  @Test
  void eachRunHasItsOwnLimits() {
    Run other = underWay(ENDLESS, PARALLEL, new ArrayList<>());
    Cli.Result limited = onCluster("run", "-e", FIB + 80, "--max-steps", 100_000);
    assertThat(limited.err()).contains("the limit of --max-steps");
    assertThat(limited.status()).isEqualTo(3);
    other.stop();
    assertThat(other.join().ending()).isEqualTo(Ending.STOPPED);
  }

  @Test
  void aRunThatFillsTheHeapEndsAlone() {
    TotalService service = new TotalService(client, RunOptions.create().engine(Engine.ACTORS));
    service.check();
    Run growing = client.run(Program.parse("f n = 1 + f (n + 1); f 0"));
    StandingCluster.await(
        "the heap was full",
        () -> {
          service.check();
          return growing.isDone();
        });
    assertThat(growing.join().ending()).as(growing.join().message()).isEqualTo(Ending.LIMIT);
    service.finish();
    assertThat(service.notes).isEmpty();
    Result next = client.run(Program.parse(FIB + 20), PARALLEL).join();
    assertThat(next.output()).isEqualTo(fib(20));
    assertThat(next.communicationsByNode()).containsOnlyKeys("node1", "node2", "node3");
  }

  @Test
  void aClientWithoutTheClustersCertificateIsRefused() throws IOException {
    Path plain = cluster.file("plain.conf");
    Files.writeString(
        plain, "lampi.cluster { version = 1, nodes = \"" + cluster.address(1) + "\" }");
    Cli.Result result = Cli.run("run", "-e", "1", "--cluster", plain);
    assertThat(result.err()).contains("it refuses a client without the cluster's certificate");
    assertThat(result.status()).isEqualTo(5);
  }

  @Test
  void aClientWithACertificateOfAnotherAuthorityIsRefused() {
    Path other = cluster.file("other");
    Cli.run("cluster", "init", cluster.address(1), "-o", other);
    String trusting = "lampi.cluster.tls.authority=\"../authority.crt\"";
    Cli.Result result = Cli.run("cluster", "stop", other.resolve("client.conf"), "--set", trusting);
    assertThat(result.err()).contains("it refused this client's certificate");
    assertThat(result.status()).isEqualTo(5);
  }

  @Test
  @Order(LAST)
  void afterTheFirstSeedIsKilledEveryRunGoesOn() {
    longSize = findLongSize();
    for (Engine engine : Engine.values()) {
      RunOptions options = RunOptions.create().engine(engine);
      SERVICES.add(new TotalService(client, options));
      SERVICES.add(new TotalService(client, options.trace(serviceDump(engine))));
    }
    List<String> redone = new CopyOnWriteArrayList<>();
    SERVICES.forEach(TotalService::check);
    Run fused = underWay(Program.parse(FIB + longSize), PARALLEL, redone);
    SERVICES.forEach(TotalService::keepBusy);

    cluster.process(1).destroyForcibly();

    SERVICES.forEach(TotalService::check);
    assertThat(fused.join().output()).isEqualTo(fib(longSize));
    assertThat(redone).singleElement().asString().startsWith("node1 is out of the run");
    assertThat(client.run(Program.parse(FIB + 20), PARALLEL).join().output()).isEqualTo(fib(20));
  }

  @Test
  @Order(LAST + 1)
  void aNodeThatJoinsDuringARunTakesWork() throws IOException {
    Run run = underWay(ENDLESS, PARALLEL, new ArrayList<>());
    assertThat(onCluster("cluster", "status").out())
        .containsPattern(cluster.address(1) + " +silent")
        .containsPattern("node2 +" + cluster.address(2) + " +\\w+ +\\d +5 ");
    cluster.start(1);
    cluster.await(1, report -> report.usage().rate() > 0);
    run.stop();
    assertThat(run.join().communicationsByNode()).containsKey("node1");
  }

  @Test
  @Order(LAST + 2)
  void aNodeHandsItsWorkOverOnSigterm() {
    List<String> notes = new CopyOnWriteArrayList<>();
    Run run = underWay(Program.parse(FIB + longSize), PARALLEL, notes);
    SERVICES.forEach(TotalService::keepBusy);

    cluster.process(3).destroy();

    assertThat(run.join().output()).isEqualTo(fib(longSize));
    assertThat(notes).singleElement().asString().contains("node3", "it was shut down");
    assertThat(cluster.process(3).onExit().join().exitValue()).isEqualTo(143);
    for (TotalService service : SERVICES) {
      service.check();
      assertThat(service.notes).last().asString().contains("node3", "it was shut down");
    }
  }

  /** A run's root is the node that has been in it longest, which by now is node2 for them all. */
  @Test
  @Order(LAST + 3)
  void aServiceOutlivesItsRootAndItsDumpPassesTheCheck() throws IOException {
    cluster.start(3);
    cluster.await(3, report -> report.usage().runs() == SERVICES.size());
    SERVICES.forEach(TotalService::keepBusy);

    cluster.process(2).destroyForcibly();

    for (TotalService service : SERVICES) {
      service.finish();
      assertThat(service.notes).hasSize(3).last().asString().startsWith("node2 is out of the run");
    }
    Path program = Files.writeString(cluster.file("service.pi"), TotalService.TEXT);
    for (Engine engine : Engine.values()) {
      assertThat(Cli.run("trace", "check", serviceDump(engine), program).out()).startsWith("yes");
    }
  }

  @Test
  @Order(LAST + 4)
  void stopEndsEveryNode() {
    Cli.Result result = onCluster("cluster", "stop");
    assertThat(result.out()).contains("stopped node1", "stopped node3", "no answer from");
    assertThat(cluster.process(1).onExit().join().exitValue()).isZero();
    assertThat(cluster.process(3).onExit().join().exitValue()).isZero();
  }
}
