package lampi.cluster.distribution;

import static lampi.cluster.distribution.InMemoryCluster.ADAPTIVE;
import static lampi.cluster.distribution.InMemoryCluster.ROUND_ROBIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lampi.calculus.Pi;
import lampi.calculus.RandomValues;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.cluster.protocol.Ids;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.Trial;
import lampi.runtime.assembler.Executable;
import lampi.runtime.machine.RunState;
import lampi.runtime.machine.Task;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Routine;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import lampi.runtime.session.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DistributedDataTest {
  private static final SessionOptions FUSED =
      new SessionOptions(Engine.FUSED, 1, SessionOptions.Context.FUNCTIONAL, false);

  @ParameterizedTest
  @CsvSource({"ACTORS, false", "ACTORS, true", "FUSED, true", "FUSED, false"})
  void channelsInsideStructuresWorkOnEveryNode(Engine engine, boolean traced) {
    String text =
        """
        def Each(xs, n) = case xs of { [] -> 0; r :: rest -> r<(n, "é")> | Each(rest, n + 0.5) };
        new a, b, c, d. ( d<{:to = [a, b, c]}> | d({:to = all}). Each(all, 1)
                        | a((x, _)). b((y, s)). c(z). out<[x, y], s ++ "!", z>)
        """;
    var options = new SessionOptions(engine, 1, SessionOptions.Context.LISTENING, traced);
    try (InMemoryCluster cluster = new InMemoryCluster(3, ROUND_ROBIN)) {
      assertThat(Trial.outputs(cluster, options, text))
          .containsExactly("[1, 1.5] \"é!\" (2.0, \"é\")");
    }
  }

  @Test
  void aStepNamesTheChannelsInsideItsValues() {
    var options = new SessionOptions(Engine.ACTORS, 1, SessionOptions.Context.LISTENING, true);
    try (InMemoryCluster cluster = new InMemoryCluster(2, ROUND_ROBIN);
        Trial trial = new Trial(cluster, options, "new a, b. (a<[b, out]> | a(x))")) {
      trial.finish();
      assertThat(Lists.elements(trial.steps.get(0).values().get(0).plain()))
          .containsExactly(
              new Step.Private("b", new Origin(0, Origin.Side.RECEIVER, 1)),
              new Step.Public("out"));
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void theContextGetsBackWhatItSentWithTheSamePorts(Engine engine) {
    try (InMemoryCluster cluster = new InMemoryCluster(2, ROUND_ROBIN);
        Trial trial =
            new Trial(cluster, Trial.listening(engine), "!in(x). new c. (c<x> | c(y). out<y>)")) {
      for (int seed = 0; seed < 20; seed++) {
        Object sent =
            Tuple.of(RandomValues.any(seed), trial.session.fresh(), trial.session.free("in"));
        trial.session.send(trial.session.free("in"), List.of(Value.of(sent)));
        trial.finish();
        assertThat(trial.messages.get(seed).values()).containsExactly(Value.of(sent));
      }
    }
  }

  @Test
  void aStolenBranchTakesMegabytesOfTextAndFunctionsInsideStructures() {
    String text =
        """
        new fib, grow, r. (
          !fib(n, k). if n < 2 then k<n> else new a, b. (fib<n - 1, a> | fib<n - 2, b> | a(x). b(y). k<x + y>)
        | !grow(n, s, k). if n == 0 then k<s> else grow<n - 1, s ++ s, k>
        | grow<20, "a bc ", r>
        | r(s). new count, use, a, b. (
            !count(n, k). new c. (fib<n, c> | c(x). k<(x, @size(s), [count])>)
          | !use(job, k). case job of { (f, n) -> f<n, k> }
          | use<(count, 33), a> | use<(count, 32), b>
          | a(u). b(w). case (u, w) of { ((x, size, _), (y, _, [g])) ->
              new c. (g<1, c> | c((z, again, _)). out<(x, y, z, size + again)>) }))
        """;
    try (InMemoryCluster cluster = new InMemoryCluster(2, ADAPTIVE).recording()) {
      assertThat(Trial.outputs(cluster, FUSED, text))
          .containsExactly("(3524578, 2178309, 1, 10485760)");
      assertThat(
              cluster.log().stream()
                  .filter(sent -> sent.message().length > 5 << 20)
                  .map(sent -> MessageKind.read(new MessageReader(sent.message()))))
          .contains(MessageKind.STOLEN);
    }
  }

  @Test
  void aStructureMayHoldAClosureThatHasCapturedIt() {
    Executable program =
        Trial.PLAIN.compile(
            Pi.parse("new f. (!f(x, k). new g. (!g(y, j). j<x + y> | k<(g, 0)>) | out<f>)"),
            FUSED.fidelity());
    Routine capturing =
        program.routines().all().stream()
            .filter(it -> it.only() == null && it.body().captures() == 1)
            .findFirst()
            .orElseThrow();
    Closure closure = Closure.of(capturing.entry(), 1);
    Object knot = OrderedMap.of("self", closure);
    closure.set(0, knot);
    Batch batch = new Batch();
    batch.work.add(new Task(closure, knot));
    MessageWriter message = new MessageWriter();
    batch.write(directory(program, 1), 2, message);
    Batch read = Batch.read(directory(program, 2), new MessageReader(message.done()));
    OrderedMap back = (OrderedMap) ((Task) read.work.get(0)).message();
    assertThat(back).isNotSameAs(knot);
    assertThat(back.get("self"))
        .isInstanceOfSatisfying(Closure.class, it -> assertThat(it.get(0)).isSameAs(back));
  }

  private static NameDirectory directory(Executable program, int node) {
    return new NameDirectory(new RunState(program, FUSED), node, 1, () -> Ids.of(1, node));
  }
}
