package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;

/** A producer sends numbers to a counter, and then asks for their sum. */
final class AkkaCounting {

  private sealed interface Command {}

  private record Add(long amount) implements Command {}

  private record Read(ActorRef<Long> replyTo) implements Command {}

  private AkkaCounting() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Command> counter = spawn(root, context -> new Counter());
    for (long n = size; n > 0; n--) {
      counter.tell(new Add(n));
    }
    counter.tell(new Read(result));
  }

  private static final class Counter implements Consumer<Command> {
    private long total;

    @Override
    public void accept(Command command) {
      if (command instanceof Add add) {
        total += add.amount();
      } else if (command instanceof Read read) {
        read.replyTo().tell(total);
      }
    }
  }
}
