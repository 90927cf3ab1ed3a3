package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A pipeline with an actor for each prime. The number 0 ends the stream. */
final class AkkaSieve {

  private AkkaSieve() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Long> first = spawn(root, context -> new Stage(context, 0, result));
    for (long n = 2; n <= size; n++) {
      first.tell(n);
    }
    first.tell(0L);
  }

  /** The last stage becomes the filter of the first number that reaches it. */
  private static final class Stage implements Consumer<Long> {
    private final ActorContext<Long> context;
    private final long total;
    private final ActorRef<Long> result;
    private @Nullable ActorRef<Long> next;
    private long prime;

    Stage(ActorContext<Long> context, long total, ActorRef<Long> result) {
      this.context = context;
      this.total = total;
      this.result = result;
    }

    @Override
    public void accept(Long n) {
      if (next != null) {
        if (n == 0 || n % prime != 0) {
          next.tell(n);
        }
      } else if (n == 0) {
        result.tell(total);
      } else {
        prime = n;
        next = spawn(context, child -> new Stage(child, total + n, result));
      }
    }
  }
}
