package lampi.cluster.coordination;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lampi.cluster.protocol.Ids;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MessageWriter;

/**
 * What has passed between the context and the process since the last snapshot. The context's
 * actions are kept, to be sent again after a restore. The process's events are held back, as a
 * restored process may choose differently. So the context sees each once, as in a run without a
 * fault.
 */
final class ContextLog {
  /** An action that only releases names is no move. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Action(byte[] message, boolean isMove) {}

  private final List<Action> sent = new ArrayList<>();
  private final List<Action> unsent = new ArrayList<>();
  private List<NodeReport.Event> held = new ArrayList<>();
  private long heldBytes;

  /** The logical time of the latest event that was released. All later ones come after it. */
  private long clock;

  void add(byte[] action, boolean isMove) {
    unsent.add(new Action(action, isMove));
  }

  boolean hasUnsentMove() {
    return unsent.stream().anyMatch(Action::isMove);
  }

  /** Writes the last fields of a RESUME. The root gets the actions that it has not had yet. */
  MessageWriter write(boolean toRoot, MessageWriter out) {
    List<Action> actions = toRoot ? unsent : new ArrayList<>();
    out.number(clock).list(actions, action -> out.bytes(action.message()));
    sent.addAll(actions);
    actions.clear();
    return out;
  }

  void hold(List<NodeReport.Event> events) {
    held.addAll(events);
    events.forEach(event -> heldBytes += event.message().length);
  }

  long heldBytes() {
    return heldBytes;
  }

  /** Gives the events, each after its causes, and forgets the actions that the nodes have had. */
  List<NodeReport.Event> commit() {
    List<NodeReport.Event> events = held;
    events.sort(Comparator.comparingLong(NodeReport.Event::order));
    if (!events.isEmpty()) {
      clock = Math.max(clock, Ids.serialOf(events.get(events.size() - 1).order()));
    }
    sent.clear();
    dropHeld();
    return events;
  }

  void rollBack() {
    unsent.addAll(0, sent);
    sent.clear();
    dropHeld();
  }

  private void dropHeld() {
    held = new ArrayList<>();
    heldBytes = 0;
  }
}
