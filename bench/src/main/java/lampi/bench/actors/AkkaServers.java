package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;
import static lampi.bench.actors.AkkaPeer.sum;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;

/** Eight independent groups each have a server and two clients. */
final class AkkaServers {

  private record Request(ActorRef<Long> replyTo) {}

  private AkkaServers() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Long> totals = sum(root, 16, result);
    for (int group = 0; group < 8; group++) {
      ActorRef<Request> server = spawn(root, context -> new Server());
      for (int i = 0; i < 2; i++) {
        ActorRef<Long> client =
            spawn(
                root,
                context -> new AkkaClient<>(size, new Request(context.getSelf()), server, totals));
        server.tell(new Request(client));
      }
    }
  }

  private static final class Server implements Consumer<Request> {
    private long served;

    @Override
    public void accept(Request request) {
      request.replyTo().tell(served++);
    }
  }
}
