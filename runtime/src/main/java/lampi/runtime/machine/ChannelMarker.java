package lampi.runtime.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Values;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import org.jspecify.annotations.Nullable;

/**
 * The marking phase of one collection of channels, while no actor of the node is working. A channel
 * is in use if the context or some ready work can reach it, through closures and waiting offers.
 * The JVM collects the heap. This collection is for what the JVM cannot see to be dead: actors, and
 * names that other nodes know.
 */
public final class ChannelMarker {
  private final int number;
  private final Deque<Object> unread = new ArrayDeque<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Channel> remote = new ArrayList<>();

  ChannelMarker(int number) {
    this.number = number;
  }

  public boolean reached(Channel channel) {
    return channel.isMarkedBy(number);
  }

  /**
   * Marks every channel that these names and threads can reach. Gives the newly marked ones that
   * live on other nodes, where the marking must go on.
   */
  public List<Channel> mark(List<?> roots) {
    unread.addAll(roots);
    for (Object next = unread.poll(); next != null; next = unread.poll()) {
      read(next);
    }
    List<Channel> found = List.copyOf(remote);
    remote.clear();
    return found;
  }

  private void reach(@Nullable Object value) {
    if (value != null && !Values.isData(value)) {
      unread.add(value);
    }
  }

  private void read(Object it) {
    if (it instanceof Channel channel) {
      read(channel);
    } else if (it instanceof Offer offer) {
      reach(offer.subject());
      reach(offer.message);
      reach(offer.next);
      reach(offer instanceof Branch branch && seen.add(branch) ? branch.sibling : null);
    } else if (it instanceof Closure closure) {
      for (int i = 0; i < closure.captures(); i++) {
        // Only chained closures hold other closures, and many may hold the same one.
        if (!(closure.get(i) instanceof Closure outer) || seen.add(outer)) {
          reach(closure.get(i));
        }
      }
    } else if (it instanceof Structure structure) {
      reach(seen.add(structure) ? structure.parts() : null);
    } else if (it instanceof Object[] values) {
      Arrays.asList(values).forEach(this::reach);
    } else if (it instanceof Task task) {
      reach(task.code());
      reach(task.message());
    } else if (it instanceof Fiber fiber) {
      fiber.forEachFrame(frame -> reach(frame.slots));
    } else if (it instanceof TracedThread thread) {
      unread.addAll(thread.parts);
    } else if (it instanceof ContextMove move) {
      reach(move.subject());
      reach(move.message());
    }
  }

  private void read(Channel channel) {
    if (!reached(channel)) {
      channel.markBy(number);
      if (channel.node() != Channel.HERE) {
        remote.add(channel);
      }
      for (Offer offer = channel.first(); offer != null; offer = channel.after(offer)) {
        unread.add(offer);
      }
    }
  }
}
