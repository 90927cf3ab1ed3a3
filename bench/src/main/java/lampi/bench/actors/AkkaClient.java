package lampi.bench.actors;

import akka.actor.typed.ActorRef;
import java.util.function.Consumer;

/** Repeats a request after each reply until it has had enough, and then sends on their sum. */
final class AkkaClient<T> implements Consumer<Long> {
  private long left;
  private final T request;
  private final ActorRef<T> server;
  private final ActorRef<Long> result;
  private long total;

  AkkaClient(long left, T request, ActorRef<T> server, ActorRef<Long> result) {
    this.left = left;
    this.request = request;
    this.server = server;
    this.result = result;
  }

  @Override
  public void accept(Long reply) {
    total += reply;
    if (--left == 0) {
      result.tell(total);
    } else {
      server.tell(request);
    }
  }
}
