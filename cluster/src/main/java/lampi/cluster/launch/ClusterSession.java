package lampi.cluster.launch;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import lampi.cluster.ClusterFailure;
import lampi.cluster.client.ClientRun;
import lampi.cluster.coordination.NodeLostException;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.PendingOffers;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Statistics;
import lampi.runtime.session.Value;

/**
 * Wraps the session of the client's part, so that closing it also closes the run's parts on the
 * nodes.
 *
 * @param warn tells the run's observer of the client's new warnings
 */
record ClusterSession(Session session, ClientRun<?> run, Runnable warn) implements Session {
  @Override
  public Outcome settle(long steps) {
    warn.run();
    Outcome outcome = session.settle(steps);
    run.throwIfFaulted();
    Optional<String> failure = run.failure();
    if (outcome instanceof Outcome.Cancelled) {
      close();
    }
    return outcome instanceof Outcome.Cancelled && failure.isPresent()
        ? new Outcome.Lost("client", failure.get())
        : outcome;
  }

  @Override
  public void close() {
    try {
      session.close();
    } finally {
      run.close();
    }
  }

  @Override
  public Port free(String text) {
    return session.free(text);
  }

  @Override
  public Port fresh() {
    return session.fresh();
  }

  @Override
  public void send(Port channel, List<Value> values) {
    session.send(channel, values);
  }

  @Override
  public void abandon() {
    session.abandon();
  }

  @Override
  public Port follow(Port name) {
    return answer(() -> session.follow(name));
  }

  @Override
  public PendingOffers inspect(Port channel) {
    return answer(() -> session.inspect(channel));
  }

  private <T> T answer(Supplier<T> question) {
    try {
      T answer = question.get();
      run.throwIfFaulted();
      return answer;
    } catch (NodeLostException e) {
      throw new ClusterFailure(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void take(Port channel, int output) {
    session.take(channel, output);
  }

  @Override
  public void give(Port channel, int input, List<Value> values) {
    session.give(channel, input, values);
  }

  @Override
  public Statistics statistics() {
    return session.statistics();
  }
}
