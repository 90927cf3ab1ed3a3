package lampi.runtime.cluster.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import lampi.runtime.cluster.link.Seat;
import lampi.runtime.cluster.net.Vigil;
import lampi.runtime.cluster.setup.Timing;
import lampi.runtime.cluster.wire.Endpoint;
import lampi.runtime.cluster.wire.Packet.Answer;
import lampi.runtime.cluster.wire.Packet.Call;
import lampi.runtime.cluster.wire.Packet.Complaint;
import lampi.runtime.cluster.wire.Packet.Ending;
import lampi.runtime.cluster.wire.Packet.Place;
import lampi.runtime.cluster.wire.Packet.State;
import lampi.runtime.mesh.Mesh;

/**
 * What a node holds for one client. The ticket is new for each visit, so a place that was cleared
 * is never mistaken for one that is yet to be opened.
 */
final class Visit {
  /** An answer must fit a frame. What is left out comes in the next. */
  private static final int MOST_REPORTED = 100;

  private final long ticket = ThreadLocalRandom.current().nextLong() | 1;
  private final Map<Place, Seat> seats = new HashMap<>();
  private final Vigil vigil;
  private final int brokenTicks;
  private Endpoint client;
  private long lastCall;

  Visit(Endpoint client, Timing timing) {
    this.client = client;
    this.vigil = new Vigil(timing, timing.abandonAfter());
    // Later than the client would notice a dead node, which needs no complaint.
    this.brokenTicks = timing.ticks(timing.lossAfter()) + 3;
  }

  Endpoint client() {
    return client;
  }

  Vigil vigil() {
    return vigil;
  }

  Map<Place, Seat> seats() {
    return seats;
  }

  /** Closes and opens seats until they are those that the call lists. */
  void hear(Call call, Function<Place, Seat> opener) {
    vigil.heard();
    if (call.number() < lastCall) {
      return;
    }
    lastCall = call.number();
    client = call.from();
    if (call.ticket() == ticket) {
      keepOnly(Set.copyOf(call.places()));
      for (Place place : call.places()) {
        if (place.part() != Mesh.CLIENT) {
          seats.computeIfAbsent(place, opener);
        }
      }
    }
  }

  Answer answer(Endpoint from, String name, State state) {
    List<Ending> endings = new ArrayList<>();
    List<Complaint> complaints = new ArrayList<>();
    for (Seat seat : seats.values()) {
      seat.ending().ifPresent(endings::add);
      complaints.addAll(seat.complaints(brokenTicks));
    }
    return new Answer(from, name, state, lastCall, ticket, some(endings), some(complaints));
  }

  void close() {
    keepOnly(Set.of());
  }

  private void keepOnly(Set<Place> wanted) {
    seats.forEach(
        (place, seat) -> {
          if (!wanted.contains(place)) {
            seat.close();
          }
        });
    seats.keySet().retainAll(wanted);
  }

  private static <T> List<T> some(List<T> all) {
    return List.copyOf(all.subList(0, Math.min(all.size(), MOST_REPORTED)));
  }
}
