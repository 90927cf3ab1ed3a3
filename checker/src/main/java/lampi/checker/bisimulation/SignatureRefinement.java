package lampi.checker.bisimulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import lampi.checker.InternalInconsistency;
import lampi.checker.states.Effort;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Label;
import lampi.checker.states.Move;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.SequenceTable;

/**
 * Merges states that are strongly bisimilar, or branching bisimilar, which is finer than weak
 * bisimilarity. It starts with one class, and splits classes by the signatures of their states
 * until none splits. A signature lists the actions of a state with the classes that they lead to.
 *
 * <p>An internal step within a class is handled by the inductive signatures of Martens and Laveaux:
 * its target comes first, and the source joins the target's new class if it has nothing to add.
 *
 * <p>A class has only those names that some signature has mentioned, in order of first mention.
 * Where two names play the same part that order is arbitrary, so one class may be split in several.
 * The result is then larger than it need be, but never wrong. Without names it is the smallest.
 */
final class SignatureRefinement {
  /** One line of a signature, in the names of the state. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Entry(Label label, int[] names, Instance target, boolean isInert) {}

  private final ListedGraph graph;
  private final boolean branching;
  private final Effort effort;
  private Instance[] classes;
  private Instance[] refined;

  /** For each new class: its former class, its count of names, their flags, and its entries. */
  private SequenceTable signatures = new SequenceTable();

  private final Ints signature = new Ints();
  private final Ints other = new Ints();

  private SignatureRefinement(ListedGraph graph, boolean branching, Effort effort) {
    this.graph = graph;
    this.branching = branching;
    this.effort = effort;
    classes = new Instance[graph.size()];
    refined = new Instance[graph.size()];
    Arrays.fill(classes, new Instance(0, Ints.NONE));
  }

  /**
   * A partition that the {@link PartitionVerifier} has accepted.
   *
   * @param states closed under transitions
   */
  static Partition of(NamedGraph graph, int[] states, boolean branching, Effort effort) {
    Partition cycles = TauCycles.of(graph, states, branching);
    Partition partition =
        cycles.then(new SignatureRefinement(cycles.quotient(), branching, effort).refine());
    if (!new PartitionVerifier(graph, partition, branching).accepts(states)) {
      throw new InternalInconsistency("the verifier refuses a partition");
    }
    return partition;
  }

  private Partition refine() {
    for (int count = 0; ; ) {
      signatures = new SequenceTable();
      boolean gainedNames = false;
      for (int state = 0; state < classes.length; state++) {
        refined[state] = newClass(state);
        gainedNames |= refined[state].names().length > classes[state].names().length;
      }
      if (signatures.size() == count && !gainedNames) {
        return new Partition(quotient(), refined);
      }
      count = signatures.size();
      Instance[] spare = classes;
      classes = refined;
      refined = spare;
    }
  }

  private Instance newClass(int state) {
    int[] edges = graph.edges(state);
    effort.spend(2L + edges.length);
    List<Entry> entries = new ArrayList<>(edges.length / 2);
    Instance latest = null;
    for (int i = 0; i < edges.length; i += 2) {
      Move move = graph.moves().get(edges[i]);
      Instance target = renamed(classes[edges[i + 1]], move);
      if (!branching || !move.isTau() || edges[i + 1] > state || !target.equals(classes[state])) {
        entries.add(new Entry(move.label(), move.names(), target, false));
      } else if (edges[i + 1] != state) {
        Instance inert = renamed(refined[edges[i + 1]], move);
        entries.add(new Entry(Label.TAU, Ints.NONE, inert, true));
        latest = latest == null || inert.state() > latest.state() ? inert : latest;
      }
    }
    if (latest != null && addsNothing(state, entries, latest)) {
      return latest;
    }
    int[] names = mentioned(state, entries);
    write(state, entries, names);
    return new Instance(signatures.number(signature), names);
  }

  private static Instance renamed(Instance target, Move move) {
    return target.names().length == 0 ? target : target.renamed(move.target());
  }

  private boolean addsNothing(int state, List<Entry> entries, Instance inert) {
    List<Entry> rest = new ArrayList<>(entries);
    rest.removeIf(entry -> entry.isInert() && entry.target().equals(inert));
    if (rest.isEmpty()) {
      return true;
    } else if (!Arrays.stream(mentioned(state, rest)).allMatch(inert::holds)) {
      return false;
    }
    write(state, rest, inert.names());
    signatures.read(inert.state(), other);
    int at = 2 + inert.names().length;
    for (int theirs = at; theirs < other.size() && at < signature.size(); theirs += 2) {
      boolean isSame =
          other.get(theirs) == signature.get(at) && other.get(theirs + 1) == signature.get(at + 1);
      at += isSame ? 2 : 0;
    }
    return at == signature.size();
  }

  /** The names of the former class, and then the others that the entries mention. */
  private int[] mentioned(int state, List<Entry> entries) {
    int[] former = classes[state].names();
    if (former.length == graph.sendable(state).length) {
      return former;
    }
    entries.sort(Comparator.comparingLong(entry -> hash(entry, former)));
    Ints names = new Ints();
    names.addAll(former);
    for (Entry entry : entries) {
      for (int[] some : List.of(entry.names(), entry.target().names())) {
        Arrays.stream(some).filter(name -> name >= 0).forEach(names::place);
      }
    }
    return names.toArray();
  }

  /** A hash of an entry that is the same for all states of the class. */
  private static long hash(Entry entry, int[] former) {
    long hash =
        Ints.mix(entry.label().number, 2L * entry.target().state() + (entry.isInert() ? 1 : 0));
    for (int[] some : List.of(entry.names(), entry.target().names())) {
      for (int name : some) {
        hash = Ints.mix(hash, name < 0 ? name : 1 + Ints.indexOf(former, name));
      }
    }
    return hash;
  }

  /** Fills {@link #signature}. An entry is a move, and twice its class plus one if it is inert. */
  private void write(int state, List<Entry> entries, int[] names) {
    boolean[] sendable = graph.sendable(state);
    int[] places = sendable.length == 0 ? Ints.NONE : new int[sendable.length];
    for (int i = 0; i < names.length; i++) {
      places[names[i]] = i;
    }
    signature.clear();
    for (Entry entry : entries) {
      int[] target = Ints.renamed(entry.target().names(), places);
      signature.add(
          graph.moves().number(entry.label(), Ints.renamed(entry.names(), places), target));
      signature.add(2 * entry.target().state() + (entry.isInert() ? 1 : 0));
    }
    int[] sorted = NamedGraph.distinct(signature);
    signature.clear();
    signature.add(classes[state].state());
    signature.add(names.length);
    for (int name : names) {
      signature.add(sendable[name] ? 1 : 0);
    }
    signature.addAll(sorted);
  }

  /** In the last round no class split, so no entry is inert, and only the numbers have changed. */
  private ListedGraph quotient() {
    int[] renumbered = new int[signatures.size()];
    for (int state = 0; state < classes.length; state++) {
      renumbered[classes[state].state()] = refined[state].state();
    }
    int[][] edges = new int[signatures.size()][];
    boolean[][] sendable = new boolean[signatures.size()][];
    for (int number = 0; number < edges.length; number++) {
      signatures.read(number, signature);
      sendable[number] = new boolean[signature.get(1)];
      for (int name = 0; name < sendable[number].length; name++) {
        sendable[number][name] = signature.get(2 + name) == 1;
      }
      other.clear();
      for (int at = 2 + sendable[number].length; at < signature.size(); at += 2) {
        other.add(signature.get(at));
        other.add(renumbered[signature.get(at + 1) / 2]);
      }
      edges[number] = other.toArray();
    }
    return new ListedGraph(edges, sendable, graph.moves());
  }
}
