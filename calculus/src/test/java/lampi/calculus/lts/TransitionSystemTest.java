package lampi.calculus.lts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lampi.calculus.Pi;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.ActionScript;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionSystemTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          PI ==> a<1>. b(x) ==> a<1> / a<1>; b(@1)
          PI ==> new c. (c<1> | c<2> | c(x). a<x>) ==> a<1> / a<2>
          PI ==> a<>. c<> + b() ==> a<> / a<>; c<> / b()
          PI ==> new c. (c<>. a<> + c(). a<> + b<>) ==> b<>
          PI ==> new c. (c<1> + c(x). a<x> | c<2> + c(x). b<x>) ==> a<2> / b<1>
          PI ==> tau. a<> + [1 = 2] b<> + [a != b] (c<> + 0) ==> a<> / c<>
          PI ==> a<> + b<1 / 0> | c<> ==> c<>
          PI ==> a(x). [x = b] c<> ==> a(b) / a(b); c<> / a(@1)
          PI ==> a(x, y). [x = y] c<> ==> a(@1, @1) / a(@1, @1); c<> / a(@1, @2)
          PI ==> new c. !(c<> + c(). a<>) ==> a<> / a<>; a<>
          PI ==> !new c. a<c> ==> a<@1> / a<@1>; a<@2>
          PI ==> new c. (c<> | c(). a<> | !c(). b<>) ==> a<> / b<>
          PI ==> a<> | a(). b<> ==> a<> / a<>; a() / b<> / a() / a(); a<> / a(); b<>
          PI ==> new c. a<c, c, b>. c() ==> a<@1, @1, b> / a<@1, @1, b>; @1()
          PI ==> new c. (a<c> | c<> | !c()) ==> a<@1> / a<@1>; @1<> / a<@1>; @1()
          LOCAL ==> new c. (a<c> | c<> | !c()) ==> a<@1> / a<@1>; @1()
          LOCAL ==> a<b, 7> | new c. c(). b<1> ==> a<@1, 7> / a<@1, 7>; @1(@2)
          """)
  void theTracesOfUpToTwoActionsAre(Lts lts, String process, String expected) {
    assertThat(list(new Traces(system(process, lts), 2))).isEqualTo(expected);
  }

  @Test
  void aLinkOnAContinuationIsUsedOnceAndOneOnAValueManyTimes() {
    TransitionSystem system = system("x<y, p>", Lts.LOCAL);
    assertThat(replay(system, "x<@1, @2>; @1(@3, @4); @1(@5, @6); y<@7, @8>; @2(@9); p<@10>"))
        .isEqualTo(new Replay.Accepted());
    assertThat(replay(system, "x<@1, @2>; @2(@3); @2(@4)"))
        .isEqualTo(new Replay.Refused(2, actions("p<@4>; @1(@4, @5)")));
  }

  @Test
  void aThreadThatCirclesHidesNothingAndIsNoCut() {
    Traces traces = new Traces(system("new c. (c<> | !c(). c<>) | new d. (d<> | d(). a<>)"), 3);
    assertThat(list(traces)).isEqualTo("a<>");
    assertThat(traces.wereCut()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      value = {
        "new c. (c<0> | !c(n). c<n + 1>) | new d. (d<> | d(). a<>. b<>)",
        "def Spin = Spin; a<>. b<> | Spin"
      })
  void aThreadThatGrowsHidesNothingAndIsReportedAsCut(String process) {
    Traces traces = new Traces(system(process).withSteps(300), 3);
    assertThat(list(traces)).isEqualTo("a<> / a<>; b<>");
    assertThat(traces.wereCut()).isTrue();
  }

  @Test
  void aThreadThatGoesWrongIsReported() {
    Traces traces = new Traces(system("a(x). b<x + 1>"), 3);
    assertThat(list(traces)).isEqualTo("a(@1)");
    assertThat(traces.fault().orElseThrow().toString()).startsWith("t.pi:1:9: `+` needs");
    assertThat(replay(system("a(x). b<x + 1>"), "a(41) b<42>")).isEqualTo(new Replay.Accepted());
  }

  @Test
  void statesAreEqualUpToRenamingAndGarbage() {
    WeakState start = system("!a(r). new c, junk. (r<c> | junk(). r<c>)").initial();
    WeakState again = after(start, "a(@1); @1<@2>");
    assertThat(WeakState.key(again)).isEqualTo(WeakState.key(start));
    assertThat(WeakState.key(after(again, "a(@3)")))
        .isEqualTo(WeakState.key(after(start, "a(@1)")));
    assertThat(WeakState.key(after(start, "a(@1)"))).isNotEqualTo(WeakState.key(start));
  }

  @Test
  void branchesThatLoseLeaveNothingInAState() {
    String loop = "def K(d) = a<>. K(d) + d(). K(d) + tau. b<>. K(d); new d. K(d)";
    assertThat(new Traces(system(loop), 10).graph().states()).isEqualTo(1);
    Configuration run = new Configuration(system("def K = a<>. K + b() + c<>; K"));
    Action action = actions("a<>").get(0);
    for (int i = 0; i < 100; i++) {
      run.perform(run.performers(action, 1).get(0), action);
    }
    assertThat(run.size()).isEqualTo(3);
  }

  @Test
  void onlyTheBranchesWhoseMatchesHoldAreNumbered() {
    Configuration run =
        new Configuration(system("a<> + [1 = 2] b<> + (0 + c()) | d<> + e<1 / 0> | f<> + tau"));
    assertThat(run.prefixes().stream().map(it -> it.channel + " " + it.origin))
        .containsExactlyInAnyOrder("a 0r0", "c 0r1", "tau#0r2 0r3", "f 0r4", "tau#0r2 0r5");
  }

  @Test
  void aDumpCannotPairTwoBranchesOfOneChoiceOrUseAWithdrawnOne() {
    StepChecker checker = new StepChecker(system("a<> + a() | a() | a<>"));
    assertThat(checker.follow(step(0, 1)).orElseThrow()).contains("branches of one choice");
    assertThat(checker.follow(step(0, 2))).isEmpty();
    assertThat(checker.follow(step(3, 1))).contains("no input 0r1 waits at a");
  }

  /** An internal step on {@code a} between two prefixes of the main process. */
  private static Event step(int sender, int receiver) {
    return new Event(
        1,
        Event.Kind.TAU,
        new TraceValue.Free("a"),
        List.of(),
        List.of(),
        new Origin(0, Origin.Side.RECEIVER, sender),
        new Origin(0, Origin.Side.RECEIVER, receiver),
        "local",
        0,
        Span.NONE,
        Span.NONE);
  }

  @Test
  void aLongTraceOfAChoiceWithATauIsReplayed() {
    TransitionSystem system = system("def K = a<>. K + tau. b<>. K; K");
    assertThat(replay(system, "a<> b<> ".repeat(20_000))).isEqualTo(new Replay.Accepted());
  }

  @Test
  void aPairOfStatesHasOneRenaming() {
    WeakState both = after(system("!a(x). x<>").initial(), "a(@1); a(@2)");
    WeakState first = after(both, "@2<>");
    WeakState second = after(both, "@1<>");
    assertThat(WeakState.key(first, first)).isEqualTo(WeakState.key(second, second));
    assertThat(WeakState.key(first, second)).isNotEqualTo(WeakState.key(first, first));
  }

  @Test
  void aFiniteGraphClosesItsCircles() {
    StateGraph graph = new Traces(system("def K = tick<>. `\"`(). K; K"), 10).graph();
    assertThat(graph.aut()).isEqualTo("des (0, 2, 2)\n(0, \"tick<>\", 1)\n(1, \"`%22`()\", 0)\n");
    assertThat(graph.dot()).contains("1 -> 0 [label=\"`\\\"`()\", style=dashed];");
  }

  @Test
  void replayFindsAChoiceThatShowsOnlyLater() {
    TransitionSystem system = system("new c. (c<1> | c<2> | c(x). a<>. a<>. b<x>)");
    assertThat(replay(system, "a<> a<> b<2>")).isEqualTo(new Replay.Accepted());
    assertThat(replay(system, "a<> a<> b<3>"))
        .isEqualTo(new Replay.Refused(2, actions("b<1> b<2>")));
  }

  @Test
  void replayDoesNotGuessPastItsLimit() {
    String slow = "new c. (c<0> | !c(n). if n == 1000 then a<> else c<n + 1>)";
    assertThat(replay(system(slow).withSteps(100), "a<>")).isEqualTo(new Replay.Unknown(0));
    assertThat(replay(system(slow), "a<>")).isEqualTo(new Replay.Accepted());
  }

  @Test
  void aLongTraceOfAProcessThatRunsAheadIsReplayed() {
    String trace =
        IntStream.range(0, 20_000).mapToObj(n -> "a<" + n + ">").collect(Collectors.joining("\n"));
    String counter = "new c. (c<0> | !c(n). if n == 20000 then 0 else (a<n> | c<n + 1>))";
    assertThat(replay(system(counter), trace)).isEqualTo(new Replay.Accepted());
  }

  private static TransitionSystem system(String process) {
    return system(process, Lts.PI);
  }

  private static TransitionSystem system(String process, Lts lts) {
    return TransitionSystem.of(Pi.parse(process), lts);
  }

  private static List<Action> actions(String text) {
    return ActionScript.parse(Source.of("script", text)).actions();
  }

  private static Replay replay(TransitionSystem system, String trace) {
    return system.replay(actions(trace));
  }

  private static WeakState after(WeakState start, String trace) {
    WeakState state = start;
    for (Action action : actions(trace)) {
      state = state.after(action).orElseThrow();
    }
    return state;
  }

  private static String list(Traces traces) {
    List<String> lines = new ArrayList<>();
    traces.forEach(trace -> lines.add(Action.describe(trace)));
    assertThat(traces.count()).isEqualTo(lines.size());
    assertThat(lines.remove(0)).isEqualTo("(empty)");
    return String.join(" / ", lines);
  }
}
