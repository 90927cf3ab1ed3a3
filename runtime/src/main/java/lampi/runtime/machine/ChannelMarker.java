package lampi.runtime.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import lampi.calculus.data.Values;
import lampi.runtime.routine.Closure;
import lampi.runtime.value.Work;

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

  /** Whether the object that is being read is a thread or an offer. */
  private boolean inThread;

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
    Consumer<Object> reach = this::reach;
    inThread = false;
    roots.forEach(reach);
    for (Object next = unread.poll(); next != null; next = unread.poll()) {
      inThread = next instanceof Work;
      References.forEach(next, reach);
    }
    List<Channel> found = List.copyOf(remote);
    remote.clear();
    return found;
  }

  private void reach(Object it) {
    if (it instanceof Channel channel) {
      if (!reached(channel)) {
        channel.markBy(number);
        unread.add(channel);
        if (!channel.isHere()) {
          remote.add(channel);
        }
      }
    } else if (hasOneReferrer(it) || (!Values.isData(it) && seen.add(it))) {
      unread.add(it);
    }
  }

  /** Most of the heap is offers with their continuations, which need no place in the set. */
  private boolean hasOneReferrer(Object it) {
    return it instanceof ChannelMessage
        || it instanceof Task
        || it instanceof Object[]
        || (inThread && it instanceof Closure closure && closure.entry.isProcess);
  }
}
