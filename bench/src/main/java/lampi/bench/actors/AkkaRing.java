package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;

/** A token makes laps of a ring of actors. With one station, this is ping-pong. */
final class AkkaRing {
  private AkkaRing() {}

  static void start(ActorContext<?> root, int stations, long laps, ActorRef<Long> result) {
    AkkaPeer.<Long>spawn(
        root,
        context -> {
          ActorRef<Long> first = context.getSelf();
          for (int i = 0; i < stations; i++) {
            ActorRef<Long> next = first;
            first = spawn(context, station -> hops -> next.tell(hops + 1));
          }
          first.tell(0L);
          return new LapCounter(laps, first, result);
        });
  }

  private static final class LapCounter implements Consumer<Long> {
    private long left;
    private final ActorRef<Long> first;
    private final ActorRef<Long> result;

    LapCounter(long left, ActorRef<Long> first, ActorRef<Long> result) {
      this.left = left;
      this.first = first;
      this.result = result;
    }

    @Override
    public void accept(Long hops) {
      (--left == 0 ? result : first).tell(hops);
    }
  }
}
