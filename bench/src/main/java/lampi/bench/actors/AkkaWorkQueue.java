package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;

/** Eight workers pull jobs from a dispatcher: a worker's result asks for its next job. */
final class AkkaWorkQueue {

  private static final int WORKERS = 8;

  private record Finished(long value, ActorRef<Long> worker) {}

  private AkkaWorkQueue() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Finished> dispatcher = spawn(root, context -> new JobDispatcher(size, result));
    for (int i = 0; i < WORKERS; i++) {
      ActorRef<Long> worker =
          spawn(
              root,
              context -> seed -> dispatcher.tell(new Finished(work(seed), context.getSelf())));
      dispatcher.tell(new Finished(0, worker));
    }
  }

  private static long work(long seed) {
    long x = seed;
    for (int turns = 25000; turns > 0; turns--) {
      x = (x * 31 + turns) % 1000003;
    }
    return x;
  }

  private static final class JobDispatcher implements Consumer<Finished> {
    private long job;
    private final ActorRef<Long> result;
    private int idle;
    private long total;

    JobDispatcher(long job, ActorRef<Long> result) {
      this.job = job;
      this.result = result;
    }

    @Override
    public void accept(Finished finished) {
      total += finished.value();
      if (job > 0) {
        finished.worker().tell(job--);
      } else if (++idle == WORKERS) {
        result.tell(total);
      }
    }
  }
}
