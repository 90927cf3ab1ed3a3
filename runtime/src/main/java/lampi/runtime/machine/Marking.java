package lampi.runtime.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lampi.runtime.code.Node;
import lampi.runtime.code.Reads;
import org.jspecify.annotations.Nullable;

/**
 * The marking of one collection, on a site at rest. A channel is in use if the context or some work
 * that is ready can reach it, through the offers that wait at channels. The heap is the JVM's to
 * collect; this is for what the JVM cannot see to be dead: actors, and names known to other nodes.
 */
public final class Marking {
  private final int number;
  private final Reads reads;
  private final Deque<Object> unread = new ArrayDeque<>();
  private final Set<Object> frames = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Channel> abroad = new ArrayList<>();

  Marking(int number, Reads reads) {
    this.number = number;
    this.reads = reads;
  }

  public boolean reached(Channel channel) {
    return channel.mark == number;
  }

  /** Marks all that these names and this work reach, and gives the new finds on other nodes. */
  public List<Channel> mark(List<?> roots) {
    for (Object root : roots) {
      reach(root);
    }
    for (Object next = unread.poll(); next != null; next = unread.poll()) {
      read(next);
    }
    List<Channel> found = List.copyOf(abroad);
    abroad.clear();
    return found;
  }

  private void reach(@Nullable Object value) {
    if (value instanceof Channel channel) {
      if (!reached(channel)) {
        channel.mark = number;
        if (channel.owner != Channel.HERE) {
          abroad.add(channel);
        }
        for (Offer offer = channel.first(); offer != null; offer = offer.behind) {
          unread.add(offer);
        }
      }
    } else if (value instanceof Offer
        || value instanceof Task
        || (value instanceof Object[] && frames.add(value))) {
      unread.add(value);
    }
  }

  private void read(Object it) {
    if (it instanceof Task task) {
      reach(task.node(), task.frame());
      reach(task.rest());
      Task.Turns turns = task.turns();
      if (turns != null) {
        turns.waiting.forEach(this::reach);
      }
    } else if (it instanceof Offer offer) {
      reach(offer.subject);
      read(offer);
    } else {
      reachAll((Object[]) it);
    }
  }

  private void read(Offer offer) {
    if (offer instanceof Offer.Output output) {
      reachAll(output.values);
      reach(output.body(), output.frame);
    } else if (offer instanceof Offer.Input input) {
      if (input.prefix.enclosure() == null) {
        reach(input.prefix.body(), input.frame);
      } else {
        reachAll(input.frame);
      }
    } else if (offer instanceof Offer.Choice choice && choice.values != null) {
      reachAll(choice.values);
    }
  }

  private void reach(@Nullable Node node, @Nullable Object[] frame) {
    for (int slot : reads.of(node)) {
      reach(frame[slot]);
    }
  }

  private void reachAll(@Nullable Object[] values) {
    for (Object value : values) {
      reach(value);
    }
  }
}
