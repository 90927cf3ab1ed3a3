package lampi.runtime.cluster.node;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.runtime.cluster.link.Seat;
import lampi.runtime.cluster.setup.Timing;
import lampi.runtime.cluster.wire.Endpoint;
import lampi.runtime.cluster.wire.Packet;
import lampi.runtime.cluster.wire.Packet.Call;
import lampi.runtime.cluster.wire.Packet.Frame;
import lampi.runtime.cluster.wire.Packet.Garbled;
import lampi.runtime.cluster.wire.Packet.Place;
import lampi.runtime.cluster.wire.Packet.State;
import lampi.runtime.cluster.wire.Post;
import lampi.runtime.mesh.Mesh;
import lampi.runtime.mesh.Part;
import org.jspecify.annotations.Nullable;

/** Serves a node's clients: it opens and closes their parts, and clears those of a dead client. */
final class Reception {
  private final Post post;
  private final Supplier<String> name;
  private final Timing timing;
  private final Part.Factory parts;
  private final Consumer<String> journal;
  private final Map<Long, Visit> visits = new HashMap<>();
  private State state = State.SERVING;

  Reception(
      Post post,
      Supplier<String> name,
      Timing timing,
      Part.Factory parts,
      Consumer<String> journal) {
    this.post = post;
    this.name = name;
    this.timing = timing;
    this.parts = parts;
    this.journal = journal;
  }

  synchronized void hear(Packet packet) {
    if (packet instanceof Frame frame) {
      Seat seat = seat(frame.to(), frame.from());
      if (seat != null) {
        seat.hear(frame);
      }
    } else if (packet instanceof Garbled garbled) {
      Seat seat = seat(garbled.to(), garbled.from());
      if (seat != null) {
        seat.fail(garbled.cause());
      }
    } else if (packet instanceof Call call) {
      Visit visit = visits.computeIfAbsent(call.client(), client -> new Visit(call.from(), timing));
      visit.hear(call, place -> open(place, call.from()));
      answer(visit);
      notifyAll();
    }
  }

  synchronized void tick() {
    for (Iterator<Visit> all = visits.values().iterator(); all.hasNext(); ) {
      Visit visit = all.next();
      visit.vigil().tick();
      if (visit.vigil().isAlive()) {
        visit.seats().values().forEach(Seat::tick);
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

  synchronized List<Seat> seats() {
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
      seats().forEach(Seat::leave);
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
    visits.values().forEach(Visit::close);
    visits.clear();
  }

  private Seat open(Place place, Endpoint client) {
    Seat seat = new Seat(place, post);
    seat.connect(Mesh.CLIENT, client);
    if (state == State.LEAVING) {
      seat.left();
    } else {
      journal.accept("a run has come from " + client);
      seat.open(parts);
    }
    return seat;
  }

  private void answer(Visit visit) {
    post.send(visit.client(), visit.answer(post.self(), name.get(), state));
  }

  /** A client's frames show that it lives, even if its calls are queued behind them. */
  private @Nullable Seat seat(Place place, int from) {
    for (Visit visit : visits.values()) {
      Seat seat = visit.seats().get(place);
      if (seat != null) {
        if (from == Mesh.CLIENT) {
          visit.vigil().heard();
        }
        return seat;
      }
    }
    return null;
  }
}
