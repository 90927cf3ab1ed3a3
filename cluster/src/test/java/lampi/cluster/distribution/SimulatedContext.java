package lampi.cluster.distribution;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.trace.Step;
import lampi.runtime.session.Message;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Value;

/** The caller of a simulated run: it drives the session, and keeps all that it has been told. */
final class SimulatedContext implements Observer {
  /** Thrown out of a workload's script when the run has ended as lost. */
  static final class RunLost extends RuntimeException {
    private static final long serialVersionUID = 1;

    RunLost(Outcome.Lost lost) {
      super(lost.node() + " was lost: " + lost.cause());
    }
  }

  final SimulatedCluster cluster;
  final Random random;
  final PiProgram program;
  final Session session;

  /** These keep their ports alive. One that the JVM collected would be released at a real time. */
  final List<Message> messages = new ArrayList<>();

  private final List<Object> kept = new ArrayList<>();

  final List<Step> steps = new ArrayList<>();

  /** What the script does from inside the observer. */
  Consumer<Message> reaction = message -> {};

  /** The outcome of the latest settle. */
  Outcome outcome;

  private final boolean dawdles;

  /** A context that {@code dawdles} is slow at times, and settles in several goes. */
  SimulatedContext(SimulatedCluster cluster, PiProgram program, boolean dawdles) {
    this.cluster = cluster;
    this.program = program;
    this.dawdles = dawdles;
    random = cluster.loop.random();
    session = cluster.open(program, this);
  }

  @Override
  public void received(Message message) {
    messages.add(message);
    dawdle(16);
    reaction.accept(message);
  }

  @Override
  public void stepped(Step step) {
    steps.add(step);
  }

  /** Lets time pass, once in so many calls. */
  void dawdle(int times) {
    if (dawdles && random.nextInt(times) == 0) {
      cluster.loop.runFor(random.nextLong(MILLISECONDS.toNanos(1L << random.nextInt(12))));
    }
  }

  Outcome settle(long budget) {
    dawdle(3);
    outcome = session.settle(budget);
    if (outcome instanceof Outcome.Lost lost) {
      throw new RunLost(lost);
    }
    return outcome;
  }

  /** Settles until nothing can move, and gives the stuck threads. */
  List<Outcome.Waiting> finish() {
    long budget = dawdles ? 1 + random.nextInt(200) : Long.MAX_VALUE;
    while (settle(budget) instanceof Outcome.OutOfSteps) {
      cluster.coverage.count("settles out of steps");
      budget *= 3;
    }
    assertThat(outcome).isInstanceOf(Outcome.Quiescent.class);
    return ((Outcome.Quiescent) outcome).waiting();
  }

  Port fresh() {
    return keep(session.fresh());
  }

  PendingOffers inspect(Port channel) {
    dawdle(3);
    return keep(session.inspect(channel));
  }

  private <T> T keep(T holdsPorts) {
    kept.add(holdsPorts);
    return holdsPorts;
  }

  /** The integers of each message so far. */
  List<List<Long>> outputs() {
    return messages.stream().map(SimulatedContext::integers).toList();
  }

  static List<Long> integers(Message message) {
    return message.values().stream()
        .filter(Value.Data.class::isInstance)
        .map(value -> (Long) value.plain())
        .toList();
  }

  static Value integer(long n) {
    return new Value.Data(Datum.of(n));
  }
}
