package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Step;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.protocol.Ids;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.protocol.NodeStatistics;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;
import lampi.runtime.machine.RunState;
import lampi.runtime.session.Outcome;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the client informed of one node's run: its events, its progress, its saved state and the
 * messages that it has sent and received. The run state's lock guards it.
 */
final class NodeReporter {
  private static final int EVENT_BYTES_PER_REPORT = 1 << 16;

  final StateSaver saver;

  private final RunState state;
  private final Peers peers;
  private final FieldCodec fields;

  private final DistributedCollector collector;
  private final @Nullable RootContext context;
  private final int generation;

  private Map<Integer, Long> sent = new TreeMap<>();
  private Map<Integer, Long> received = new TreeMap<>();
  private List<NodeReport.Event> events = new ArrayList<>();
  private long eventBytes;
  private long remoteMessages;

  /** Lamport's logical time. Each traced step advances it. */
  private long clock;

  private long budget;
  private long spentBefore;
  private @Nullable Outcome wrong;
  private boolean askedForCollection;

  private NodeReport.@Nullable Save save;

  private boolean isDirty;
  private boolean isIsolated = true;

  NodeReporter(
      NameDirectory directory,
      Peers peers,
      FieldCodec fields,
      DistributedCollector collector,
      @Nullable RootContext context,
      int generation) {
    this.state = directory.state;
    saver = new StateSaver(directory, context, peers);
    this.peers = peers;
    this.fields = fields;
    this.collector = collector;
    this.context = context;
    this.generation = generation;
  }

  void countSent(int part) {
    sent.merge(part, 1L, Long::sum);
    remoteMessages++;
    isIsolated = false;
    changed();
  }

  void countReceived(int part) {
    received.merge(part, 1L, Long::sum);
    if (part != Transport.CLIENT) {
      isIsolated = false;
      changed();
    }
  }

  /** Whether the client has yet to hear that this node is still. */
  boolean owesStatus() {
    return !received.isEmpty();
  }

  /** Whether the client is likely to be waiting for just this node's status. */
  boolean isAwaited() {
    return received.containsKey(Transport.CLIENT) || wrong != null;
  }

  void changed() {
    isDirty = true;
  }

  long clock() {
    return clock;
  }

  void advanceClock(long time) {
    clock = Math.max(clock, time);
  }

  void allow(long steps) {
    spentBefore = spent();
    budget = steps;
    state.allow(steps);
  }

  void chargeStep() {
    spentBefore++;
  }

  private long spent() {
    return spentBefore + Math.max(0, budget - state.budget());
  }

  boolean hasGoneWrong() {
    return wrong != null;
  }

  void wentWrong(Outcome outcome) {
    wrong = wrong == null ? outcome : wrong;
  }

  /** Records a step, and gives its id. Throws {@link WentWrong}. */
  long stepped(Step step) {
    MessageWriter out = RootContext.event(MessageKind.STEPPED);
    try {
      fields.write(step, out);
    } catch (MessageTooLarge e) {
      Span span = step.sender() == null ? Span.NONE : step.sender().span();
      throw new WentWrong(String.valueOf(e.getMessage()), span);
    }
    clock++;
    add(out);
    return Ids.of(clock, peers.self);
  }

  void add(MessageWriter event) {
    byte[] message = event.done();
    events.add(new NodeReport.Event(Ids.of(clock, peers.self), message));
    eventBytes += message.length;
    if (eventBytes >= EVENT_BYTES_PER_REPORT) {
      reportProgress();
      if (peers.transport.congested()) {
        state.interrupt();
      }
    }
  }

  boolean hasNews() {
    return !events.isEmpty() || (collector.isDue() && !askedForCollection);
  }

  void swept() {
    askedForCollection = false;
  }

  /** Saves the node's state for the next report. */
  void save(int limit, boolean continues) {
    save = saver.save(limit, continues);
    isDirty = false;
    isIsolated = true;
  }

  /**
   * A root that has dealt with no other node since it last saved knows that the client will ask it
   * to. Saving at once spares a dialogue the second round trip.
   */
  void saveUnasked(int limit) {
    if (context != null && limit == 0) {
      saver.endChain();
    } else if (context != null && isDirty && isIsolated && save == null) {
      save(limit, true);
    }
  }

  void reportProgress() {
    report(null);
  }

  void reportStill() {
    Map<Place, Long> stuck = new LinkedHashMap<>();
    state.stuck().forEach((at, count) -> stuck.put(state.executable.places().get(at), count));
    boolean hasLeftovers = context != null && state.leftovers() != null;
    report(
        new NodeReport.Status(
            sent, received, state.readyCount() > 0, hasLeftovers, isDirty, stuck, wrong));
    sent = new TreeMap<>();
    received = new TreeMap<>();
    wrong = null;
  }

  private void report(NodeReport.@Nullable Status status) {
    Map<String, Long> counters = state.engine().counters();
    counters.put("remote messages", remoteMessages);
    boolean wantsCollection = collector.isDue() && !askedForCollection;
    askedForCollection |= wantsCollection;
    NodeStatistics statistics = new NodeStatistics(state.communications(), counters);
    NodeReport report = new NodeReport(spent(), statistics, wantsCollection, events, save, status);
    peers.send(Transport.CLIENT, report.write(fields, message(MessageKind.REPORT)));
    events = new ArrayList<>();
    eventBytes = 0;
    save = null;
  }

  /** Tells the client that the run has ended for good on this node. */
  void reportFailure(Outcome outcome) {
    saver.endChain();
    save = null;
    reportProgress();
    MessageWriter out = message(MessageKind.FAILED);
    fields.write(outcome, out);
    peers.send(Transport.CLIENT, out);
  }

  /** Starts a message, which its receiver drops if the run has gone back to a snapshot since. */
  MessageWriter message(MessageKind kind) {
    return kind.message().number(generation);
  }
}
