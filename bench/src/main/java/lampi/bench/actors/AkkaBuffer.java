package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;
import static lampi.bench.actors.AkkaPeer.sum;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** Four producers and four consumers share an actor that holds at most 64 numbers. */
final class AkkaBuffer {

  private sealed interface Command {}

  private record Put(long item, ActorRef<Stored> replyTo) implements Command {}

  private record Get(ActorRef<Long> replyTo) implements Command {}

  private enum Stored {
    INSTANCE
  }

  private AkkaBuffer() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Long> totals = sum(root, 4, result);
    ActorRef<Command> buffer = spawn(root, context -> new Buffer());
    for (int i = 0; i < 4; i++) {
      ActorRef<Stored> producer =
          spawn(root, context -> new Writer(size, context.getSelf(), buffer));
      ActorRef<Long> consumer =
          spawn(
              root, context -> new AkkaClient<>(size, new Get(context.getSelf()), buffer, totals));
      buffer.tell(new Put(size, producer));
      buffer.tell(new Get(consumer));
    }
  }

  private static final class Buffer implements Consumer<Command> {
    private final Queue<Long> items = new ArrayDeque<>();
    private final Queue<Put> puts = new ArrayDeque<>();
    private final Queue<Get> gets = new ArrayDeque<>();

    @Override
    public void accept(Command command) {
      if (command instanceof Put put) {
        puts.add(put);
      } else if (command instanceof Get get) {
        gets.add(get);
      }
      store();
      if (!gets.isEmpty() && !items.isEmpty()) {
        gets.remove().replyTo().tell(items.remove());
        store();
      }
    }

    private void store() {
      if (!puts.isEmpty() && items.size() < 64) {
        Put put = puts.remove();
        items.add(put.item());
        put.replyTo().tell(Stored.INSTANCE);
      }
    }
  }

  private static final class Writer implements Consumer<Stored> {
    private long item;
    private final ActorRef<Stored> self;
    private final ActorRef<Command> buffer;

    Writer(long item, ActorRef<Stored> self, ActorRef<Command> buffer) {
      this.item = item;
      this.self = self;
      this.buffer = buffer;
    }

    @Override
    public void accept(Stored stored) {
      if (--item > 0) {
        buffer.tell(new Put(item, self));
      }
    }
  }
}
