package lampi.cluster.coordination;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;
import lampi.runtime.machine.WaitingReport;
import lampi.runtime.session.Outcome;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * The client's view of the nodes of one generation of a run: what each has last reported, and what
 * each has saved. Every command goes through here, so that it is counted.
 */
final class RunNodes {
  private static final class Node {
    NodeReport.@Nullable Status status;
    long spent;

    /** Null if the node's last state was too large to save. */
    @Nullable SavedState saved = SavedState.EMPTY;

    /** The highest limit that it has been asked to save within, for the snapshot under way. */
    int triedLimit;
  }

  /** The client holds the last snapshot beside the one that is being taken. */
  private static final long MOST_SAVED_BYTES = Runtime.getRuntime().maxMemory() / 5;

  final int generation;
  final int root;

  private final Transport transport;
  private final NavigableMap<Integer, Node> nodes = new TreeMap<>();
  private final QuiescenceDetector detector = new QuiescenceDetector();
  private final MessageWriter restore;
  private long savedBytes;
  private long spent;

  /** Restores a snapshot on these nodes. Those that have {@code departed} are to get no work. */
  RunNodes(
      Transport transport,
      int generation,
      Snapshot snapshot,
      NavigableSet<Integer> parts,
      Set<Integer> departed) {
    this.transport = transport;
    this.generation = generation;
    root = parts.first();
    spent = snapshot.spent();
    Map<Integer, Long> heirs = snapshot.heirs(parts);
    snapshot
        .states()
        .forEach(
            (owner, state) -> {
              for (byte[] piece : state.pieces()) {
                transport.send(
                    requireNonNull(heirs.get(owner)).intValue(),
                    MessageKind.SAVED_STATE.message().number(owner).bytes(piece).done());
              }
            });
    restore = MessageKind.RESTORE.message().number(generation).number(root);
    restore.flag(snapshot.states().isEmpty()).list(departed, part -> restore.number(part));
    NodeReport.writeCounts(heirs, restore);
    parts.forEach(this::add);
  }

  void add(int part) {
    nodes.put(part, new Node());
    command(part, restore);
  }

  boolean contains(int part) {
    return nodes.containsKey(part);
  }

  Set<Integer> all() {
    return nodes.keySet();
  }

  void command(int part, MessageWriter command) {
    detector.sentByClient(part);
    transport.send(part, command.done());
  }

  void commandAll(MessageKind kind) {
    nodes.keySet().forEach(part -> command(part, kind.message()));
  }

  void reported(int part, NodeReport report) {
    Node node = requireNonNull(nodes.get(part));
    spent += report.spent() - node.spent;
    node.spent = report.spent();
    NodeReport.Save save = report.save();
    if (save != null) {
      SavedState before = save.isWhole() ? SavedState.EMPTY : node.saved;
      savedBytes -= node.saved == null ? 0 : node.saved.bytes();
      SavedState after =
          before == null || save.piece().length == 0 ? null : before.then(save.piece());
      node.saved = after == null || savedBytes + after.bytes() > MOST_SAVED_BYTES ? null : after;
      savedBytes += node.saved == null ? 0 : node.saved.bytes();
    }
    NodeReport.Status status = report.status();
    if (status != null) {
      node.status = status;
      detector.reported(part, status);
    }
  }

  /** The steps that the run has taken, without those that a restore has undone. */
  long spent() {
    return spent;
  }

  /** Whether all nodes are still. The methods below need that. */
  boolean areStill() {
    return detector.isStill();
  }

  List<Integer> which(Predicate<NodeReport.Status> test) {
    List<Integer> parts = new ArrayList<>();
    nodes.forEach(
        (part, node) -> {
          if (test.test(requireNonNull(node.status))) {
            parts.add(part);
          }
        });
    return parts;
  }

  List<Outcome.Waiting> stuck() {
    Map<Integer, Long> counts = new TreeMap<>();
    Map<Integer, Place> places = new HashMap<>();
    for (Node node : nodes.values()) {
      requireNonNull(node.status)
          .stuck()
          .forEach(
              (place, threads) -> {
                counts.merge(place.index(), threads, Long::sum);
                places.put(place.index(), place);
              });
    }
    return WaitingReport.of(counts, index -> requireNonNull(places.get(index)));
  }

  /** Asks each node whose state is not saved to save it. Returns false if there was none to ask. */
  boolean askToSave(int limit, boolean continues) {
    boolean asked = false;
    for (Map.Entry<Integer, Node> entry : nodes.entrySet()) {
      Node node = entry.getValue();
      if (requireNonNull(node.status).isDirty()
          || (node.saved == null && node.triedLimit < limit)) {
        node.triedLimit = limit;
        command(entry.getKey(), MessageKind.SAVE.message().number(limit).flag(continues));
        asked = true;
      }
    }
    return asked;
  }

  /** The snapshot, once no node is left to ask, or null if a node's state was too large. */
  @Nullable Snapshot snapshot() {
    NavigableMap<Integer, SavedState> states = new TreeMap<>();
    nodes.forEach(
        (part, node) -> {
          node.triedLimit = 0;
          if (node.saved != null) {
            states.put(part, node.saved);
          }
        });
    return states.size() == nodes.size() ? new Snapshot(states, spent) : null;
  }
}
