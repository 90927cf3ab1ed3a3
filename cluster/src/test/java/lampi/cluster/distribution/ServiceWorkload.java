package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import lampi.runtime.session.Message;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * A service with a running total, fed between settles and from inside the observer. Each reply goes
 * to a fresh port, and brings a private name on which the context confirms it.
 */
final class ServiceWorkload {
  private static final String TEXT =
      Workload.BUSY
          + """
          def Serve(n, total) = in(x, r). new k, d. (
            Busy(8, d) | d(). r<x, n, total + x, k> | k(y). out<y> | Serve(n + 1, total + x));
          Serve(0, 0)
          """;

  private static final int ROUNDS = 3;
  private static final int AT_ONCE = 4;

  private final SimulatedContext context;
  private final List<Port> replyPorts = new ArrayList<>();
  private final Map<Long, List<Long>> replies = new TreeMap<>();
  private final List<Long> confirmed = new ArrayList<>();

  private ServiceWorkload(SimulatedContext context) {
    this.context = context;
  }

  static Workload workload() {
    return new Workload("service", TEXT, context -> new ServiceWorkload(context).play());
  }

  private void play() {
    context.reaction = this::react;
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < AT_ONCE; i++) {
        request();
      }
      context.finish();
      check();
    }
  }

  private void request() {
    Port reply = context.fresh();
    Value number = SimulatedContext.integer(replyPorts.size());
    replyPorts.add(reply);
    context.session.send(context.session.free("in"), List.of(number, reply));
  }

  private void react(Message message) {
    List<Long> numbers = SimulatedContext.integers(message);
    long x = numbers.get(0);
    if (numbers.size() == 1) {
      confirmed.add(x);
      return;
    }
    assertThat(message.channel()).isSameAs(replyPorts.get((int) x));
    assertThat(replies.put(numbers.get(1), numbers)).as("an earlier reply").isNull();
    context.session.send((Port) message.values().get(3), List.of(SimulatedContext.integer(x)));
    if (x % 3 == 0) {
      request();
    }
  }

  private void check() {
    List<Long> sent = LongStream.range(0, replyPorts.size()).boxed().toList();
    assertThat(confirmed).containsExactlyInAnyOrderElementsOf(sent);
    assertThat(replies.keySet()).containsExactlyElementsOf(sent);
    long total = 0;
    for (List<Long> reply : replies.values()) {
      total += reply.get(0);
      assertThat(reply.get(2)).as("a total of %s", replies).isEqualTo(total);
    }
  }
}
