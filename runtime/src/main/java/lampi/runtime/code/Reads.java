package lampi.runtime.code;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The slots that a thread may read from a node on: all that it keeps alive, or takes abroad. */
public final class Reads {
  private static final int[] NONE = {};

  private final IdentityHashMap<Node, int[]> known = new IdentityHashMap<>();

  public synchronized int[] of(@Nullable Node start) {
    return start == null ? NONE : known.computeIfAbsent(start, Reads::find);
  }

  /** The slots of what a waiting prefix keeps: its frame or, if it encloses, its captures. */
  public int[] keptBy(Node.Prefix prefix) {
    Node.Enclosure enclosure = prefix instanceof Node.Receive it ? it.enclosure() : null;
    return enclosure == null
        ? of(prefix.body())
        : IntStream.range(0, enclosure.slots().length).toArray();
  }

  private static int[] find(Node start) {
    Search search = new Search();
    search.visit(start);
    for (Node node = search.unread.poll(); node != null; node = search.unread.poll()) {
      search.read(node);
    }
    return search.slots.stream().toArray();
  }

  private static final class Search {
    final BitSet slots = new BitSet();
    final Deque<Node> unread = new ArrayDeque<>();
    final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    void visit(@Nullable Node node) {
      if (node != null && seen.add(node)) {
        unread.add(node);
      }
    }

    void add(Operand... operands) {
      for (Operand operand : operands) {
        operand.addReads(slots);
      }
    }

    void read(Node node) {
      if (node instanceof Node.Restrict it) {
        visit(it.next());
      } else if (node instanceof Node.Send it) {
        add(it.channel());
        add(it.values());
        visit(it.body());
        visit(it.next());
      } else if (node instanceof Node.Receive it) {
        add(it.channel());
        Node.Enclosure enclosure = it.enclosure();
        if (enclosure == null) {
          visit(it.body());
        } else {
          add(enclosure.captures());
        }
        visit(it.next());
      } else if (node instanceof Node.Branch it) {
        add(it.condition());
        visit(it.consequent());
        visit(it.alternative());
      } else if (node instanceof Node.Unfold it) {
        add(it.arguments());
        visit(it.next());
      } else if (node instanceof Node.Install it) {
        add(it.inputs());
        visit(it.next());
      } else if (node instanceof Node.Evaluate it) {
        add(it.inputs());
        add(it.destination());
        visit(it.next());
      }
    }
  }
}
