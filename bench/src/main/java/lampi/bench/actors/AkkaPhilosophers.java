package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** Five philosophers ask an arbiter for their forks. A set of forks is a bit mask. */
final class AkkaPhilosophers {

  private sealed interface Command {}

  private record Take(int forks, ActorRef<Granted> replyTo) implements Command {}

  private record Put(int forks) implements Command {}

  private enum Granted {
    INSTANCE
  }

  private AkkaPhilosophers() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Command> arbiter = spawn(root, context -> new Arbiter(10 * size, result));
    for (int forks : List.of(0b00011, 0b00110, 0b01100, 0b11000, 0b10001)) {
      ActorRef<Granted> philosopher =
          spawn(
              root,
              context ->
                  new Philosopher(
                      size, new Take(forks, context.getSelf()), new Put(forks), arbiter));
      arbiter.tell(new Take(forks, philosopher));
    }
  }

  private static final class Philosopher implements Consumer<Granted> {
    private long left;
    private final Take take;
    private final Put put;
    private final ActorRef<Command> arbiter;

    Philosopher(long left, Take take, Put put, ActorRef<Command> arbiter) {
      this.left = left;
      this.take = take;
      this.put = put;
      this.arbiter = arbiter;
    }

    @Override
    public void accept(Granted granted) {
      arbiter.tell(put);
      if (--left > 0) {
        arbiter.tell(take);
      }
    }
  }

  private static final class Arbiter implements Consumer<Command> {
    private final long wanted;
    private final ActorRef<Long> result;
    private final Queue<Take> hungry = new ArrayDeque<>();
    private int taken;
    private long uses;

    Arbiter(long wanted, ActorRef<Long> result) {
      this.wanted = wanted;
      this.result = result;
    }

    @Override
    public void accept(Command command) {
      if (command instanceof Take take) {
        grantOrQueue(take);
      } else if (command instanceof Put put) {
        taken ^= put.forks();
        uses += 2;
        for (int i = hungry.size(); i > 0; i--) {
          grantOrQueue(hungry.remove());
        }
        if (uses == wanted) {
          result.tell(uses);
        }
      }
    }

    private void grantOrQueue(Take take) {
      if ((taken & take.forks()) == 0) {
        taken |= take.forks();
        take.replyTo().tell(Granted.INSTANCE);
      } else {
        hungry.add(take);
      }
    }
  }
}
