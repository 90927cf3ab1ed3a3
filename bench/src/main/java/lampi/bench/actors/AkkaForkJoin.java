package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;
import static lampi.bench.actors.AkkaPeer.sum;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One actor deals numbers to eight workers, each of which folds them into a hash. */
final class AkkaForkJoin {

  private AkkaForkJoin() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Long> hashes = sum(root, 8, result);
    List<ActorRef<Long>> workers = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      long seed = i;
      workers.add(spawn(root, context -> new Hasher(size, seed, hashes)));
    }
    for (long n = size; n > 0; n--) {
      Long message = n;
      for (ActorRef<Long> worker : workers) {
        worker.tell(message);
      }
    }
  }

  private static final class Hasher implements Consumer<Long> {
    private long left;
    private long hash;
    private final ActorRef<Long> result;

    Hasher(long left, long hash, ActorRef<Long> result) {
      this.left = left;
      this.hash = hash;
      this.result = result;
    }

    @Override
    public void accept(Long x) {
      hash = (hash * 31 + x) % 1000003;
      if (--left == 0) {
        result.tell(hash);
      }
    }
  }
}
