package lampi.cluster.node;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.RunPart;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.Packet.Call;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.Garbled;
import lampi.cluster.wire.Packet.Place;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.PacketSender;
import org.jspecify.annotations.Nullable;

/** Serves a node's clients: it opens and closes their parts, and clears those of a dead client. */
final class ClientRegistry {
  private final PacketSender post;
  private final Supplier<String> name;
  private final ClusterTimeouts timing;
  private final RunPart.Factory parts;
  private final Consumer<String> journal;
  private final Map<Long, ClientLease> visits = new HashMap<>();
  private State state = State.SERVING;

  ClientRegistry(
      PacketSender post,
      Supplier<String> name,
      ClusterTimeouts timing,
      RunPart.Factory parts,
      Consumer<String> journal) {
    this.post = post;
    this.name = name;
    this.timing = timing;
    this.parts = parts;
    this.journal = journal;
  }

  synchronized void hear(Packet packet) {
    if (packet instanceof Frame frame) {
      PartConnections seat = seat(frame.to(), frame.from());
      if (seat != null) {
        seat.hear(frame);
      }
    } else if (packet instanceof Garbled garbled) {
      PartConnections seat = seat(garbled.to(), garbled.from());
      if (seat != null) {
        seat.fail(garbled.cause());
      }
    } else if (packet instanceof Call call) {
      ClientLease visit =
          visits.computeIfAbsent(call.client(), client -> new ClientLease(call.from(), timing));
      visit.hear(call, place -> open(place, call.from()));
      answer(visit);
      notifyAll();
    }
  }

  synchronized void tick() {
    for (Iterator<ClientLease> all = visits.values().iterator(); all.hasNext(); ) {
      ClientLease visit = all.next();
      visit.vigil().tick();
      if (visit.vigil().isAlive()) {
        visit.seats().values().forEach(PartConnections::tick);
      } else {
        if (!visit.seats().isEmpty()) {
          journal.accept("the client at " + visit.client() + " is silent, so its runs are cleared");
        }
        visit.close();
        all.remove();
        notifyAll();
      }
    }
  }

  synchronized State state() {
    return state;
  }

  synchronized List<PartConnections> seats() {
    return visits.values().stream().flatMap(visit -> visit.seats().values().stream()).toList();
  }

  /** Clients are told at once, so that they wait longer. */
  synchronized void rejoining(boolean begun) {
    if (state != State.LEAVING) {
      state = begun ? State.REJOINING : State.SERVING;
      visits.values().stream().filter(visit -> !visit.seats().isEmpty()).forEach(this::answer);
    }
  }

  /** Takes no more runs, and asks each part to hand its work back. */
  synchronized void leave() {
    if (state != State.LEAVING) {
      state = State.LEAVING;
      seats().forEach(PartConnections::leave);
    }
  }

  /** Waits until the clients have let go of every seat, or the time for that is up. */
  synchronized void awaitEmpty() throws InterruptedException {
    long deadline = System.nanoTime() + timing.leaveTimeout().toNanos();
    for (long now = System.nanoTime();
        now < deadline && !seats().isEmpty();
        now = System.nanoTime()) {
      wait((deadline - now) / 1_000_000 + 1);
    }
  }

  synchronized void close() {
    state = State.LEAVING;
    visits.values().forEach(ClientLease::close);
    visits.clear();
  }

  private PartConnections open(Place place, Endpoint client) {
    PartConnections seat = new PartConnections(place, post);
    seat.connect(Transport.CLIENT, client);
    if (state == State.LEAVING) {
      seat.left();
    } else {
      journal.accept("a run has come from " + client);
      seat.open(parts);
    }
    return seat;
  }

  private void answer(ClientLease visit) {
    post.send(visit.client(), visit.answer(post.self(), name.get(), state));
  }

  /** A client's frames show that it lives, even if its calls are queued behind them. */
  private @Nullable PartConnections seat(Place place, int from) {
    for (ClientLease visit : visits.values()) {
      PartConnections seat = visit.seats().get(place);
      if (seat != null) {
        if (from == Transport.CLIENT) {
          visit.vigil().heard();
        }
        return seat;
      }
    }
    return null;
  }
}
