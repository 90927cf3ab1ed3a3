package lampi.runtime.actors;

import akka.actor.typed.ActorRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMarker;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the channels that have an actor, and keeps the actors of dead channels for reuse, because
 * starting an actor costs as much as twenty messages. Spare actors are stopped only when, counted
 * with the live ones, they exceed twice the size at which the next collection starts. Only the
 * supervisor uses the pool, except that a collection sweeps it while the run is at rest.
 */
final class ChannelActorPool {
  /** Fewer channels than this are not worth a collection. */
  private static final int FEWEST = 2048;

  private final List<Channel> channels = new ArrayList<>();
  private final Deque<ActorRef<Work>> spare = new ArrayDeque<>();
  private int limit = FEWEST;
  private volatile int size;

  @SuppressWarnings("unchecked") // Only the pool gives a channel its actor.
  static @Nullable ActorRef<Work> actorOf(Channel channel) {
    return (ActorRef<Work>) channel.holder();
  }

  int size() {
    return size;
  }

  @Nullable ActorRef<Work> takeSpare() {
    return spare.pollLast();
  }

  /** Gives the channel its actor, and returns whether a collection has just become due. */
  boolean assign(Channel channel, ActorRef<Work> actor) {
    channel.handTo(actor);
    channels.add(channel);
    size = channels.size();
    return size == limit;
  }

  void sweep(ChannelMarker marker) {
    int kept = 0;
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      if (marker.reached(channel)) {
        channels.set(kept++, channel);
      } else {
        spare.add(Objects.requireNonNull(actorOf(channel)));
        channel.handTo(null);
      }
    }
    channels.subList(kept, channels.size()).clear();
    size = kept;
    limit = Math.max(FEWEST, 2 * kept);
    while (kept + spare.size() > 2 * limit) {
      spare.removeFirst().tell(ChannelActor.RETIRE);
    }
  }
}
