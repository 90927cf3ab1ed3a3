package lampi.bench.actors;

import static lampi.bench.actors.AkkaPeer.spawn;
import static lampi.bench.actors.AkkaPeer.sum;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Eight peers ping each other in turn, and answer pings while they wait. */
final class AkkaAllToAll {

  private sealed interface Command {}

  private record Start(List<ActorRef<Command>> peers) implements Command {}

  private record Ping(ActorRef<Command> replyTo) implements Command {}

  private record Pong(long served) implements Command {}

  private AkkaAllToAll() {}

  static void start(ActorContext<?> root, long size, ActorRef<Long> result) {
    ActorRef<Long> totals = sum(root, 8, result);
    List<ActorRef<Command>> peers = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int id = i;
      peers.add(spawn(root, context -> new Peer(id, size, new Ping(context.getSelf()), totals)));
    }
    Start start = new Start(List.copyOf(peers));
    peers.forEach(peer -> peer.tell(start));
  }

  private static final class Peer implements Consumer<Command> {
    private final int id;
    private final long size;
    private final Ping ping;
    private final ActorRef<Long> result;
    private List<ActorRef<Command>> peers = List.of();
    private long sent;
    private long served;
    private long total;

    Peer(int id, long size, Ping ping, ActorRef<Long> result) {
      this.id = id;
      this.size = size;
      this.ping = ping;
      this.result = result;
    }

    @Override
    public void accept(Command command) {
      if (command instanceof Ping request) {
        request.replyTo().tell(new Pong(served++));
      } else if (command instanceof Pong pong) {
        total += pong.served();
        pingNext();
      } else if (command instanceof Start start) {
        peers = start.peers();
        pingNext();
      }
    }

    private void pingNext() {
      if (sent == size) {
        result.tell(total);
      } else {
        peers.get((int) ((id + 1 + sent++ % 7) % 8)).tell(ping);
      }
    }
  }
}
