package lampi.play;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.Replay;
import lampi.calculus.lts.Traces;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.lts.WeakState;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.RandomTerms;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import lampi.load.LoadedProgram;
import lampi.run.Runners;
import lampi.runtime.session.Runner;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the running actors and the transition systems against each other, on random open terms. */
class ContextPlayerTest {
  private static final int STEPS = 400;
  private static Runner runner;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    runner = Runners.open(SettingsReader.defaults());
  }

  @AfterAll
  static void stop() {
    runner.close();
  }

  /** Each encoding in its own system, and the first two in the plain one as well. */
  static Stream<Arguments> systems() {
    return Stream.concat(
        Stream.of(EncodingKind.values())
            .map(e -> Arguments.of(e, e.isInternal() ? Lts.PI : Lts.LOCAL)),
        Stream.of(EncodingKind.MILNER, EncodingKind.BUFFERED).map(e -> Arguments.of(e, Lts.PI)));
  }

  private static long[] seeds(int usual) {
    return LongStream.range(0, (long) usual * Integer.getInteger("lampi.fuzz", 1)).toArray();
  }

  /** At least half of the seeds must have had something to compare. */
  private static void assertEnough(int compared, int usualSeeds) {
    assertThat(compared).as("cases compared").isGreaterThanOrEqualTo(seeds(usualSeeds).length / 2);
  }

  private static TracedProcess subject(long seed, EncodingKind encoding, Lts lts) {
    return subject(new RandomTerms(seed).open(3 + (int) (seed % 14)), seed, encoding, lts);
  }

  private static TracedProcess subject(Term term, long seed, EncodingKind encoding, Lts lts) {
    Source source = new Source(LambdaPrinter.print(term), "");
    EvaluationOrder order =
        encoding.isLazy() ? EvaluationOrder.LEFT : EvaluationOrder.values()[(int) (seed % 3)];
    return TracedProcess.of(new LoadedProgram.Lambda(source, term), encoding, order, lts);
  }

  private static PlaySettings playSettings(Engine engine) {
    return new PlaySettings(runner, engine, 2, STEPS);
  }

  private static List<Action> record(TracedProcess subject, Engine engine, long seed, Path dump) {
    try (Recording recording =
        new Recording(
            playSettings(engine),
            subject,
            OutputFile.named(dump, FileKind.DUMP, false),
            seed,
            false)) {
      PlayStrategies.atRandom(recording.start(), seed, 12);
      recording.end(new Replay.Accepted());
      return recording.player().trace();
    }
  }

  @ParameterizedTest
  @MethodSource("systems")
  void bothEnginesRecordOneTraceThatTheSystemAccepts(EncodingKind encoding, Lts lts) {
    Path dump = folder.resolve("play.jsonl");
    int compared = 0;
    for (long seed : seeds(25)) {
      TracedProcess subject = subject(seed, encoding, lts);
      List<List<Action>> traces = new ArrayList<>();
      for (Engine engine : Engine.values()) {
        String about = engine + ", seed " + seed + ": " + subject.source();
        traces.add(record(subject, engine, seed, dump));
        DumpCheck steps = DumpCheck.of(dump, subject.system(), true);
        assertThat(steps.reasons())
            .as(about)
            .singleElement()
            .asString()
            .endsWith("each a legal transition");
        assertThat(DumpCheck.of(dump, subject.system(), false).answer())
            .as(about)
            .isEqualTo(DumpCheck.Answer.YES);
      }
      assertThat(traces.get(0)).as("seed %d: %s", seed, subject.source()).isEqualTo(traces.get(1));
      compared += traces.get(0).isEmpty() ? 0 : 1;
    }
    assertEnough(compared, 25);
  }

  @ParameterizedTest
  @MethodSource("systems")
  void everyStepOfAProgramWithDataAndFaultsIsLegal(EncodingKind encoding, Lts lts) {
    Path dump = folder.resolve("data.jsonl");
    int compared = 0;
    for (long seed : seeds(6)) {
      TracedProcess subject = subject(new RandomTerms(seed).faultyProgram(25), seed, encoding, lts);
      for (Engine engine : Engine.values()) {
        record(subject, engine, seed, dump);
        String reason = DumpCheck.of(dump, subject.system(), true).reasons().get(0);
        assertThat(reason)
            .as("%s, seed %d: %s", engine, seed, subject.source())
            .endsWith("each a legal transition");
        compared += reason.startsWith("0 visible actions and 0 internal") ? 0 : 1;
      }
    }
    assertEnough(compared / Engine.values().length, 6);
  }

  @ParameterizedTest
  @MethodSource("systems")
  void everyShortTraceOfTheSystemCanBePlayed(EncodingKind encoding, Lts lts) {
    int compared = 0;
    for (long seed : seeds(10)) {
      TracedProcess subject = subject(seed, encoding, lts);
      boolean acts = false;
      for (List<Action> trace : new Traces(subject.system().withSteps(STEPS / 4), 4)) {
        for (Engine engine : Engine.values()) {
          assertThat(
                  PlayStrategies.along(
                      trace, () -> ContextPlayer.start(playSettings(engine), subject, null)))
              .as("%s, seed %d: %s does %s", engine, seed, subject.source(), trace)
              .isEqualTo(new Replay.Accepted());
        }
        acts |= !trace.isEmpty();
      }
      compared += acts ? 1 : 0;
    }
    assertEnough(compared, 10);
  }

  @ParameterizedTest
  @MethodSource("systems")
  void aDumpWithOneImpossibleActionIsRefusedThere(EncodingKind encoding, Lts lts)
      throws IOException {
    Path dump = folder.resolve("altered.jsonl");
    int refused = 0;
    for (long seed : seeds(20)) {
      TracedProcess subject = subject(seed, encoding, lts);
      TransitionSystem system = subject.system().withSteps(STEPS);
      List<Action> trace = new ArrayList<>(record(subject, Engine.FUSED, seed, dump));
      Random random = new Random(seed);
      int at = trace.isEmpty() ? 0 : random.nextInt(Math.min(6, trace.size()));
      List<Action> impossible = trace.isEmpty() ? List.of() : impossibleAt(at, trace, system);
      if (!impossible.isEmpty()) {
        Action altered = impossible.get(random.nextInt(impossible.size()));
        moveToChannel(dump, at, altered.channel());
        assertThat(DumpCheck.of(dump, system, true).answer()).isEqualTo(DumpCheck.Answer.NO);
        trace.set(at, altered);
        DumpRecorder.save(
            OutputFile.named(dump, FileKind.DUMP, false),
            subject.run(null, null, true),
            subject.program(),
            trace);
        assertThat(DumpCheck.of(dump, system, true).reasons().get(0))
            .as("seed %d: %s does %s", seed, subject.source(), trace)
            .startsWith("action " + (at + 1) + " ")
            .endsWith("is refused");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(seeds(20).length / 2);
  }

  /** The action on each other name that is known by then, where the search of states refuses it. */
  private static List<Action> impossibleAt(int at, List<Action> trace, TransitionSystem system) {
    List<TraceValue> known =
        new ArrayList<>(List.of(new TraceValue.Free("p"), new TraceValue.Free("x")));
    WeakState state = system.initial();
    for (Action action : trace.subList(0, at)) {
      known.addAll(action.values());
      state = state.after(action).orElseThrow();
    }
    List<Action> impossible = new ArrayList<>();
    for (TraceValue name : state.isCut() ? List.<TraceValue>of() : known) {
      Action moved = new Action(trace.get(at).isOutput(), name, trace.get(at).values());
      if (state.after(moved).isEmpty()) {
        impossible.add(moved);
      }
    }
    return impossible;
  }

  private static void moveToChannel(Path dump, int action, TraceValue channel) throws IOException {
    String text = Files.readString(dump);
    String line =
        text.lines().filter(l -> l.matches(".*\"kind\":\"(in|out)\".*")).toList().get(action);
    String moved = line.replaceFirst("\"channel\":\"[^\"]*\"", "\"channel\":\"" + channel + "\"");
    Files.writeString(dump, text.replace(line, moved));
  }
}
