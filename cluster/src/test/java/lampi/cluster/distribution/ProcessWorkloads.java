package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import lampi.calculus.RandomProcesses;
import lampi.calculus.lts.AllowedOutputs;
import lampi.calculus.syntax.Datum;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.TraceValue;
import lampi.runtime.Trial;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Value;

/** Programs of communicating processes that take no input. */
final class ProcessWorkloads {
  private static final long MODULUS = 1_000_003;

  private ProcessWorkloads() {}

  /** Clients print their tickets, and the counter prints a digest of who it gave them to. */
  static Workload tickets(int clients, int each) {
    String text =
        """
        def Counter(ask, n, digest) = if n == %3$d then digests<digest>
          else ask(id, r). (r<n> | Counter(ask, n + 1, (digest * 31 + id) %% 1000003));
        def Client(id, left, ask) = if left == 0 then 0 else new r, d. (
          Busy(6, d) | d(). ask<id, r> | r(n). (out<n, id> | Client(id, left - 1, ask)));
        def Clients(n, ask) = if n == 0 then 0 else (Client(n, %2$d, ask) | Clients(n - 1, ask));
        new ask. (Counter(ask, 0, 0) | Clients(%1$d, ask))
        """
            .formatted(clients, each, clients * each);
    return new Workload("tickets", Workload.BUSY + text, it -> checkDigest(it, clients * each));
  }

  /** Workers print who took each job, and the collector prints a digest of what it was told. */
  static Workload queue(int workers, int jobs) {
    String text =
        """
        def Worker(id, jobs, results) = jobs(n). new d. (
          Busy(10, d) | d(). results<n, id>. (out<n, id> | Worker(id, jobs, results)));
        def Workers(n, jobs, results) =
          if n == 0 then 0 else (Worker(n, jobs, results) | Workers(n - 1, jobs, results));
        def Produce(n, jobs) = if n == %2$d then 0 else jobs<n>. Produce(n + 1, jobs);
        def Weigh(n, x, k) = if n == 0 then k<x> else Weigh(n - 1, x * 31 %% 1000003, k);
        def Collect(left, digest, results) = if left == 0 then digests<digest>
          else results(n, id). new k. (
            Weigh(%2$d - 1 - n, id, k) | k(x). Collect(left - 1, (digest + x) %% 1000003, results));
        new jobs, results. (
          Workers(%1$d, jobs, results) | Produce(0, jobs) | Collect(%2$d, 0, results))
        """
            .formatted(workers, jobs);
    return new Workload("queue", Workload.BUSY + text, it -> checkDigest(it, jobs));
  }

  private static void checkDigest(SimulatedContext context, int count) {
    context.finish();
    List<List<Long>> lines = new ArrayList<>(context.outputs());
    lines.sort(Comparator.comparing(line -> line.size() == 1 ? Long.MAX_VALUE : line.get(0)));
    assertThat(lines).hasSize(count + 1);
    long digest = 0;
    for (int n = 0; n < count; n++) {
      assertThat(lines.get(n)).hasSize(2).startsWith((long) n);
      digest = (digest * 31 + lines.get(n).get(1)) % MODULUS;
    }
    assertThat(lines.get(count)).as("the digest of %s", lines).containsExactly(digest);
  }

  /** Each client has a server with state, and all of them share one that is replicated. */
  static Workload servers(int pairs, int calls) {
    String text =
        """
        def Server(s, total) = s(x, r). (r<total + x> | Server(s, total + x));
        def Client(id, left, last, s, twice) = if left == 0 then out<id, last>
          else new a, b. (twice<id, a> | a(x). s<x, b> | b(y). Client(id, left - 1, y, s, twice));
        def Pairs(n, twice) = if n == 0 then 0
          else new s. (Server(s, 0) | Client(n, %d, 0, s, twice) | Pairs(n - 1, twice));
        new twice. (!twice(x, r). new d. (Busy(2, d) | d(). r<2 * x>) | Pairs(%d, twice))
        """
            .formatted(calls, pairs);
    return Workload.printing(
        "servers", Workload.BUSY + text, Workload.lines(pairs, id -> List.of(id, 2 * id * calls)));
  }

  static Workload mixed(int rounds) {
    return Workload.printing("mixed", Trial.MIXED.formatted(rounds), List.of(List.of(0L, 0L, 0L)));
  }

  /** Forks and philosophers both choose among several channels. Each fork prints its uses. */
  static Workload philosophers(int seats, int meals) {
    String text =
        """
        def Fork(take, put, stop, uses) =
          take<>. put(). Fork(take, put, stop, uses + 1) + stop(). out<uses>;
        def Eat(left, a, pa, b, pb, poke, full) = if left == 0 then full<> else (
            a(). b(). new d. (
              Busy(3, d) | d(). (pa<> | pb<> | Eat(left - 1, a, pa, b, pb, poke, full)))
          + poke<>. Eat(left, a, pa, b, pb, poke, full));
        def Seat(n, a, pa, z, pz, poke, stop, full) = if n == 1 then Eat(%2$d, z, pz, a, pa, poke, full)
          else new b, pb. (
            Fork(b, pb, stop, 0) | Eat(%2$d, a, pa, b, pb, poke, full) | poke(). 0
          | Seat(n - 1, b, pb, z, pz, poke, stop, full));
        def Stop(n, stop) = if n == 0 then 0 else (stop<> | Stop(n - 1, stop));
        def Wait(n, stop, full) = if n == 0 then Stop(%1$d, stop) else full(). Wait(n - 1, stop, full);
        new z, pz, poke, stop, full. (
          Fork(z, pz, stop, 0) | Seat(%1$d, z, pz, z, pz, poke, stop, full) | Wait(%1$d, stop, full))
        """
            .formatted(seats, meals);
    return Workload.printing(
        "philosophers", Workload.BUSY + text, Workload.lines(seats, seat -> List.of(2L * meals)));
  }

  /** So many threads end stuck at an input, as many at an output, and as many at a choice. */
  static Workload stuck(int threads) {
    String text =
        """
        def Stick(n, shared) = if n == 0 then 0 else new d, a, b, c. (
          Busy(8, d) | a(). out<0>
        | d(). (out<n> | b<>. out<0> | (c(). out<0> + shared(). out<0>))
        | Stick(n - 1, shared));
        new shared. Stick(%d, shared)
        """
            .formatted(threads);
    return new Workload(
        "stuck",
        Workload.BUSY + text,
        context -> {
          assertThat(context.finish())
              .extracting(Outcome.Waiting::threads)
              .containsExactly((long) threads, (long) threads, (long) threads);
          assertThat(context.outputs())
              .containsExactlyInAnyOrderElementsOf(Workload.lines(threads, List::of));
        });
  }

  /**
   * Each round sends 200 new names through a channel and drops them. Meanwhile a chain of live
   * names waits, which only other nodes refer to.
   */
  static Workload deadNames(int rounds) {
    String text =
        """
        def Names(n, names, k) = if n == 0 then k<names> else new c. Names(n - 1, c :: names, k);
        def Loop(n, done) = if n == 0 then done<> else new k, j. (
          Names(200, [], k) | k(names). j<names>
        | j(names). case names of { c :: rest -> (c<> | c(). Loop(n - 1, done)); [] -> out<0> });
        def Chain(n, last, k) = if n == 0 then k<last> else new c. (c<last> | Chain(n - 1, c, k));
        def Walk(n, c) = if n == 0 then out<c> else c(next). Walk(n - 1, next);
        new k, done. (Chain(12, 42, k) | Loop(%d, done) | done(). k(c). Walk(12, c))
        """
            .formatted(rounds);
    return Workload.printing("dead names", text, List.of(List.of(42L)));
  }

  /** Prints so much at once that the root must wait for its connection to the client. */
  static Workload flood(int lines) {
    String text =
        """
        def Say(n, s) = if n == 0 then 0 else out<n, s>. Say(n - 1, s);
        in(s). Say(%d, s)
        """
            .formatted(lines);
    return new Workload(
        "flood",
        text,
        context -> {
          context.session.send(context.session.free("in"), List.of(Value.of("x".repeat(100_000))));
          context.finish();
          assertThat(context.messages)
              .map(message -> (Long) message.values().get(0).plain())
              .isEqualTo(LongStream.range(0, lines).map(n -> lines - n).boxed().toList());
        });
  }

  /** Whatever a random process prints, the transition system must allow it to print. */
  static Workload random(long seed) {
    return new Workload(
        "random",
        RandomProcesses.text(seed),
        context -> {
          if (context.settle(1000) instanceof Outcome.OutOfSteps) {
            return;
          }
          assertThat(context.outcome).isInstanceOf(Outcome.Quiescent.class);
          List<Action> outputs = context.messages.stream().map(ProcessWorkloads::action).toList();
          AllowedOutputs.Answer answer = AllowedOutputs.decide(context.program, outputs);
          assertThat(answer).as("%s", outputs).isNotEqualTo(AllowedOutputs.Answer.IMPOSSIBLE);
          context.cluster.coverage.count("random outputs " + answer);
        });
  }

  private static Action action(Message message) {
    Datum printed = ((Value.Data) message.values().get(0)).datum();
    return Action.output(new TraceValue.Free("out"), new TraceValue.Data(printed));
  }
}
