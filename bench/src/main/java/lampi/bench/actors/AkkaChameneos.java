package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;
import static lampi.bench.actors.AkkaPeer.sum;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A broker pairs ten creatures, which change colour when they meet. */
final class AkkaChameneos {

  private static final int STOP = 3;

  private record Meet(int colour, ActorRef<Integer> replyTo) {}

  private AkkaChameneos() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Long> counts = sum(root, 10, result);
    ActorRef<Meet> broker = spawn(root, context -> new Broker(size));
    for (int i = 1; i <= 10; i++) {
      int colour = i % 3;
      ActorRef<Integer> creature =
          spawn(root, context -> new Creature(colour, context.getSelf(), broker, counts));
      broker.tell(new Meet(colour, creature));
    }
  }

  private static final class Broker implements Consumer<Meet> {
    private long left;
    private @Nullable Meet waiting;

    Broker(long left) {
      this.left = left;
    }

    @Override
    public void accept(Meet request) {
      Meet first = waiting;
      if (left == 0) {
        request.replyTo().tell(STOP);
      } else if (first == null) {
        waiting = request;
      } else {
        first.replyTo().tell(request.colour());
        request.replyTo().tell(first.colour());
        waiting = null;
        left--;
      }
    }
  }

  private static final class Creature implements Consumer<Integer> {
    private int colour;
    private final ActorRef<Integer> self;
    private final ActorRef<Meet> broker;
    private final ActorRef<Long> result;
    private long met;

    Creature(int colour, ActorRef<Integer> self, ActorRef<Meet> broker, ActorRef<Long> result) {
      this.colour = colour;
      this.self = self;
      this.broker = broker;
      this.result = result;
    }

    @Override
    public void accept(Integer other) {
      if (other == STOP) {
        result.tell(met);
        return;
      }
      if (other != colour) {
        colour = 3 - colour - other;
      }
      met++;
      broker.tell(new Meet(colour, self));
    }
  }
}
