package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import lampi.calculus.data.Values;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.ContextMove;
import lampi.runtime.machine.Offer;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Work;

/**
 * Chooses the ready threads that leave a node, and the channels that go with them. The searches are
 * bounded, since a poor choice costs only time: a thread that is parted from its channels follows
 * its next offer back to them.
 */
final class ThreadSelection {
  record Share(List<Work> threads, List<Channel> channels) {}

  /** Among more threads than this, neighbours in the queue are taken to belong together. */
  private static final int MOST_GROUPED = 64;

  private static final long NEAR_BYTES = 256L * HeapWalk.OBJECT_BYTES;
  private static final long FAR_BYTES = (1L << 18) * HeapWalk.OBJECT_BYTES;

  private static final Comparator<Long> BY_SIZE = Comparator.comparingInt(Long::bitCount);

  private final Predicate<Channel> mayMove;

  ThreadSelection(Predicate<Channel> mayMove) {
    this.mayMove = mayMove;
  }

  /** About so many of the threads, but not all, with the channels that only they reach. */
  Share some(List<Work> ready, int count) {
    List<Work> leaving =
        ready.size() > MOST_GROUPED
            ? ready.subList(ready.size() - count, ready.size())
            : wholeGroups(ready, count);
    Set<Work> chosen = identitySet(leaving);
    HeapWalk walk = newWalk();
    walk.walk(ready.stream().filter(work -> !chosen.contains(work)).toList(), FAR_BYTES);
    return share(walk, leaving, List.of());
  }

  /** All the threads and these channels, with every channel that they reach. */
  Share all(List<Work> ready, Collection<Channel> channels) {
    return share(newWalk(), ready, channels);
  }

  private Share share(HeapWalk walk, List<Work> threads, Collection<Channel> more) {
    List<Object> roots = new ArrayList<>(more);
    roots.addAll(threads);
    int staying = walk.count();
    walk.walk(roots, FAR_BYTES);
    List<Channel> channels = walk.channels(staying);
    Set<Channel> moving = new HashSet<>(channels);
    return new Share(threads.stream().filter(it -> canRunAway(it, moving)).toList(), channels);
  }

  /** An offer whose channel stays would come straight back. */
  private static boolean canRunAway(Work work, Set<Channel> moving) {
    if (work instanceof Branch || work instanceof Choice || work instanceof ContextMove) {
      return false;
    } else if (work instanceof Offer offer && offer.subject() instanceof Channel channel) {
      return !offer.place.isContext()
          && (moving.contains(channel) || WorkRouter.isServedByCopy(offer));
    }
    return true;
  }

  /** Threads that have been computing go first, as they are the likeliest to go on so. */
  private List<Work> wholeGroups(List<Work> ready, int count) {
    List<List<Work>> groups = groups(ready);
    groups.sort(Comparator.comparing(group -> group.stream().noneMatch(Fiber.class::isInstance)));
    List<Work> chosen = new ArrayList<>();
    for (List<Work> group : groups) {
      if (chosen.isEmpty() || chosen.size() + group.size() <= count) {
        chosen.addAll(group);
      }
    }
    return chosen;
  }

  /**
   * Joins the threads that share a channel, beginning with the channels that fewest share, as long
   * as no group gets more than half of the threads. A set of threads is a set of bits.
   */
  private List<List<Work>> groups(List<Work> ready) {
    Map<Channel, Long> users = new LinkedHashMap<>();
    List<Long> sets = new ArrayList<>();
    for (int i = 0; i < ready.size(); i++) {
      long thread = 1L << i;
      HeapWalk walk = newWalk();
      walk.walk(List.of(ready.get(i)), NEAR_BYTES);
      walk.channels(0).forEach(channel -> users.merge(channel, thread, (a, b) -> a | b));
      sets.add(thread);
    }
    for (long sharing : users.values().stream().distinct().sorted(BY_SIZE).toList()) {
      long union = sets.stream().filter(set -> (set & sharing) != 0).reduce(0L, (a, b) -> a | b);
      if (Long.bitCount(union) <= (ready.size() + 1) / 2) {
        sets.removeIf(set -> (set & union) != 0);
        sets.add(union);
      }
    }
    List<List<Work>> groups = new ArrayList<>();
    for (long set : sets) {
      groups.add(BitSet.valueOf(new long[] {set}).stream().mapToObj(ready::get).toList());
    }
    return groups;
  }

  private HeapWalk newWalk() {
    return new HeapWalk(it -> it instanceof Channel own ? mayMove.test(own) : !Values.isData(it));
  }

  static <T> Set<T> identitySet(Collection<? extends T> members) {
    Set<T> set = Collections.newSetFromMap(new IdentityHashMap<>());
    set.addAll(members);
    return set;
  }
}
