package lampi.play;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lampi.calculus.trace.TraceValue;
import lampi.runtime.session.Message;

/**
 * Orders the outputs at a channel in a way that does not depend on the engine: by the action that
 * they followed, and those that raced after one action by their place in the source.
 */
final class OutputOrder {
  /**
   * The outputs seen at one channel. Each has a rank, oldest first. Outputs that appeared after the
   * same action share a rank.
   */
  private static final class Seen {
    final List<Integer> ranks = new ArrayList<>();
    int lastRank;
    int when = -1;
  }

  private final Map<TraceValue, Seen> channels = new HashMap<>();

  /** The indices of the outputs, in order. {@code now} is the number of actions done so far. */
  List<Integer> order(TraceValue channel, List<Message> outputs, int now) {
    Seen seen = channels.computeIfAbsent(channel, unused -> new Seen());
    List<Integer> ranks = seen.ranks;
    ranks.subList(0, Math.max(0, ranks.size() - outputs.size())).clear();
    // If the channel was not inspected after every action, the new outputs may have followed
    // different actions, so they are ordered by age.
    boolean raced = now - seen.when <= 1;
    seen.lastRank++;
    while (ranks.size() < outputs.size()) {
      ranks.add(raced ? seen.lastRank : seen.lastRank++);
    }
    seen.when = now;
    return IntStream.range(0, outputs.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(ranks::get)
                .thenComparingInt(i -> outputs.get(i).span().start())
                .thenComparingInt(i -> outputs.get(i).span().end()))
        .toList();
  }

  void taken(TraceValue channel, int index) {
    channels.getOrDefault(channel, new Seen()).ranks.remove(index);
  }
}
