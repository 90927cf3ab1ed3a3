package lampi.play;

import static lampi.play.Events.tau;
import static lampi.play.Events.visible;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.Replay;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.text.Source;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Lts;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.RandomTerms;
import lampi.load.LoadedProgram;
import lampi.run.Runners;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Runner;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.settings.SettingsReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each schedule is played on both engines, and the transition system checks each dump. */
class SchedulePlayerTest {
  private static final int STEPS = 2000;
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

  private static PlaySettings on(Engine engine) {
    return new PlaySettings(runner, engine, 2, STEPS);
  }

  private static TracedProcess process(String text) {
    Source source = new Source("test.pi", text);
    LoadedProgram loaded = new LoadedProgram.Pi(source, PiParser.parse(source));
    return TracedProcess.of(loaded, EncodingKind.MILNER, EvaluationOrder.LEFT, null);
  }

  private Path dump() {
    return folder.resolve("schedule.jsonl");
  }

  private String footer() {
    try (DumpReader reader = DumpReader.open(dump())) {
      while (reader.next() != null) {
        assertThat(reader.ending()).isEmpty();
      }
      return reader.describeEnding();
    }
  }

  private ScheduleOutcome play(String text, Event... schedule) {
    return play(process(text), List.of(schedule));
  }

  private ScheduleOutcome play(TracedProcess subject, List<Event> schedule) {
    ScheduleOutcome outcome = SchedulePlayer.play(on(Engine.FUSED), subject, schedule, null);
    assertThat(SchedulePlayer.play(on(Engine.ACTORS), subject, schedule, dump()))
        .isEqualTo(outcome);
    assertThat(Events.read(dump())).hasSize(outcome.performed());
    assertThat(DumpCheck.of(dump(), subject.system().withSteps(STEPS), true).reasons().get(0))
        .endsWith("each a legal transition");
    return outcome;
  }

  private static String offered(ScheduleOutcome outcome) {
    return Action.describe(outcome.offered());
  }

  @Test
  void eightPhilosophersAreLedIntoTheirDeadlock() {
    String table =
        "def P(l, r) = l(). r(). (l<> | r<> | P(l, r));\n"
            + IntStream.range(0, 8)
                .mapToObj(i -> "f%d<> | P(f%d, f%d)".formatted(i, i, (i + 1) % 8))
                .collect(Collectors.joining(" | ", "new f0, f1, f2, f3, f4, f5, f6, f7. (", ")"));
    List<Event> schedule =
        IntStream.range(0, 8)
            .mapToObj(i -> tau("f" + i + "#0r" + i, "0r" + (8 + 2 * i), "0r" + (9 + 2 * i)))
            .toList();
    assertThat(play(process(table), schedule.subList(0, 7)).canStep()).isTrue();
    assertThat(footer()).isEqualTo("done");

    ScheduleOutcome outcome = play(process(table), schedule);
    assertThat(outcome.performed()).isEqualTo(8);
    assertThat(outcome.canStep()).isFalse();
    assertThat(outcome.stuck()).extracting(Outcome.Waiting::threads).containsExactly(8L);
    assertThat(footer()).isEqualTo("stuck: 8 threads wait");
  }

  @Test
  void anOutputCanWinAgainstATau() {
    String text = "a<>. b<> + tau. c<>";
    assertThat(offered(play(text))).isEqualTo("a<>");
    assertThat(play(text).canStep()).isTrue();
    assertThat(offered(play(text, visible("a<>", "0r2")))).isEqualTo("b<>");
    assertThat(play(text, visible("a<>", "0r2")).canStep()).isFalse();
    assertThat(offered(play(text, tau("tau#0r0", "0r1", "0r3")))).isEqualTo("c<>");
  }

  @Test
  void theBranchesOfOneChoiceMeetOnlyOtherThreads() {
    assertThat(play("a<> + a<> + a(). 0").canStep()).isFalse();
    assertThat(play("a<> + a(). 0", tau("a", "0r0", "0r1")).performed()).isZero();
    assertThat(play("(a<> + a<> + a(). 0) | a<>").canStep()).isTrue();
    ScheduleOutcome met = play("(a<> + a(). b<>) | (a<>. c<> + a(). 0)", tau("a", "0r2", "0r1"));
    assertThat(offered(met)).isEqualTo("b<>; c<>");
    assertThat(met.stuck()).isEmpty();
  }

  @Test
  void aServerTakesOnlyTheMessagesThatItIsGiven() {
    ScheduleOutcome outcome =
        play(
            "new s. (s<a> | s<b> | s<c> | !s(x). x<>)",
            tau("s#0r0", "0r3", "0r4", "c"),
            tau("s#0r0", "0r2", "0r4", "b"));
    assertThat(offered(outcome)).isEqualTo("b<>; c<>");
    assertThat(outcome.canStep()).isTrue();
  }

  @Test
  void aReplicatedOutputIsNumberedCopyByCopy() {
    ScheduleOutcome outcome =
        play("!a<1>", visible("a<1>", "0r0"), visible("a<1>", "1s0"), visible("a<1>", "1s0"));
    assertThat(outcome.performed()).isEqualTo(2);
    assertThat(outcome.stuck()).isEmpty();
  }

  @Test
  void anInputCarriesNewKnownAndForeignNamesAndData() {
    String text = "a(x, y). ([x = y] same<> | [x = b] known<> | got<x, y>)";
    assertThat(offered(play(text))).isEqualTo("a(@1, @2)");
    assertThat(offered(play(text, visible("a(@1, @1)", "0r0")))).isEqualTo("got<@1, @1>; same<>");
    assertThat(offered(play(text, visible("a(b, z)", "0r0")))).isEqualTo("got<b, z>; known<>");
    assertThat(offered(play(text, visible("a([1.5], (:to, @1))", "0r0"))))
        .isEqualTo("got<[1.5], (:to, @1)>");
    ScheduleOutcome outcome =
        play("a(x). new c. x<c>. c()", visible("a(z)", "0r0"), visible("z<@1>", "1r1"));
    assertThat(offered(outcome)).isEqualTo("@1()");
  }

  @Test
  void anIllegalEventStopsThePlayAndChangesNothing() {
    TracedProcess subject =
        process("new c, d. (a<c> | c<d> | c(x). 0 | d<> | (b<1> + e(y). 0) | f<> | f(). 0)");
    Event first = visible("a<@1>", "0r2");
    Event legal = tau("@1", "0r3", "0r4", "d#0r1");
    assertThat(play(subject, List.of(first, legal)).performed()).isEqualTo(2);
    ScheduleOutcome before = play(subject, List.of(first));
    for (Event illegal :
        List.of(
            first,
            tau("@1", "0r3", "0r4", "@1"),
            tau("@1", "0r3", "0r4", "@2"),
            tau("@1", "0r4", "0r3", "d#0r1"),
            tau("@1", "0r3", "0r9", "d#0r1"),
            tau("@1", "0r3", "7r0", "d#0r1"),
            tau("a", "0r8", "0r9"),
            visible("@2<>", "0r5"),
            visible("@1<@1>", "0r3"),
            visible("b<2>", "0r6"),
            visible("b(1)", "0r6"),
            visible("e(1, 2)", "0r7"),
            visible("e(@3)", "0r7"))) {
      assertThat(play(subject, List.of(first, illegal, legal))).as("%s", illegal).isEqualTo(before);
      assertThat(footer()).isEqualTo("stuck: event 2 was refused");
    }
  }

  @Test
  void aBranchThatLostCannotBeTaken() {
    assertThat(play("a<> + b<>", visible("a<>", "0r0"), visible("b<>", "0r1")).performed()).isOne();
  }

  @Test
  void thePlayGoesOnAfterAThreadHasGoneWrong() {
    String text = "!a(n). b<6 / n>";
    assertThat(play(text, visible("a(2)", "0r0")).wrong()).isNull();
    ScheduleOutcome outcome =
        play(text, visible("a(0)", "0r0"), visible("a(2)", "0r0"), visible("b<3>", "2r0"));
    assertThat(outcome.performed()).isEqualTo(3);
    assertThat(outcome.wrong().cause()).contains("zero");
    assertThat(footer()).startsWith("wrong");
  }

  @Test
  void aMessageThatMeetsAnInputOfAnotherLengthIsWrong() {
    String text = "a(x). x<c> | b(y, z). 0";
    assertThat(play(text, visible("a(@1)", "0r0")).wrong()).isNull();
    ScheduleOutcome outcome = play(text, visible("a(b)", "0r0"));
    assertThat(outcome.wrong().cause()).isEqualTo("a message of 1 value met an input that takes 2");
    ScheduleOutcome forced = play(text, visible("a(b)", "0r0"), tau("b", "1r0", "0r1", "c"));
    assertThat(forced.performed()).isOne();
    assertThat(forced.wrong().cause()).isEqualTo(outcome.wrong().cause());
  }

  @Test
  void aThreadThatNeverRestsIsDroppedAndTheOthersAreReported() {
    String text = "def Spin(n) = Spin(n + 1);\na(). Spin(0) | b(). c(). 0";
    assertThat(play(text).cut()).isFalse();
    ScheduleOutcome outcome = play(text, visible("b()", "0r1"), visible("a()", "0r0"));
    assertThat(outcome.cut()).isTrue();
    assertThat(outcome.stuck()).extracting(Outcome.Waiting::channel).containsExactly("c");
    assertThat(footer()).startsWith("limit");
  }

  /** Half of the steps fill a queue, and each of the others takes its last message. */
  @ParameterizedTest
  @EnumSource(Engine.class)
  void aLongQueueIsEmptiedFromItsNewestEnd(Engine engine) {
    int length = 100_000;
    List<Event> schedule = new ArrayList<>();
    for (int i = 1; i <= length / 2; i++) {
      schedule.add(visible("a(@" + i + ")", "0r1"));
    }
    for (int i = length / 2; i >= 1; i--) {
      schedule.add(tau("c#0r0", i + "r0", "0r2", "@" + i));
    }
    TracedProcess subject = process("new c. (!a(x). c<x> | !c(y). new d. d<y>)");
    ScheduleOutcome outcome = SchedulePlayer.play(on(engine), subject, schedule, null);
    assertThat(outcome.performed()).isEqualTo(length);
    assertThat(outcome.canStep()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(EncodingKind.class)
  void aRandomPlayOfATermIsRepeatedOnTheOtherEngine(EncodingKind encoding) {
    Path recorded = folder.resolve("free.jsonl");
    int seeds = 20 * Integer.getInteger("lampi.fuzz", 1);
    int compared = 0;
    for (int seed = 0; seed < seeds; seed++) {
      LoadedProgram term =
          new LoadedProgram.Lambda(new Source("test.lam", ""), new RandomTerms(seed).open(12));
      TracedProcess subject = TracedProcess.of(term, encoding, EvaluationOrder.LEFT, null);
      ContextPlayer free;
      List<Action> offered;
      try (Recording recording =
          new Recording(on(Engine.values()[seed % 2]), subject.in(Lts.PI), recorded, null, false)) {
        free = recording.start();
        PlayStrategies.atRandom(free, seed, 12);
        offered = free.actions();
        recording.end(new Replay.Accepted());
      }
      List<Event> schedule = Events.read(recorded);
      ScheduleOutcome outcome =
          SchedulePlayer.play(on(Engine.values()[1 - seed % 2]), subject, schedule, dump());
      assertThat(Events.read(dump())).as("seed %d", seed).isEqualTo(schedule);
      assertThat(DumpCheck.of(dump(), subject.in(Lts.PI).system(), true).reasons().get(0))
          .endsWith("each a legal transition");
      if (!free.isCut()) {
        assertThat(outcome.offered()).as("seed %d", seed).isEqualTo(offered);
        assertThat(outcome.canStep()).as("seed %d", seed).isFalse();
      }
      compared += outcome.performed();
    }
    assertThat(compared).as("steps compared").isGreaterThan(10 * seeds);
  }
}
