package lampi.cluster.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.net.PeerFailureDetector;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Answer;
import lampi.cluster.wire.Packet.Call;
import lampi.cluster.wire.Packet.Complaint;
import lampi.cluster.wire.Packet.Ending;
import lampi.cluster.wire.Packet.Place;
import lampi.cluster.wire.Packet.State;

/**
 * What a node holds for one client. The ticket is new for each visit, so a place that was cleared
 * is never mistaken for one that is yet to be opened.
 */
final class ClientLease {
  /** An answer must fit a frame. What is left out comes in the next. */
  private static final int MOST_REPORTED = 100;

  private final long ticket = ThreadLocalRandom.current().nextLong() | 1;
  private final Map<Place, PartConnections> seats = new HashMap<>();
  private final PeerFailureDetector vigil;
  private final int brokenTicks;
  private Endpoint client;
  private long lastCall;

  ClientLease(Endpoint client, ClusterTimeouts timing) {
    this.client = client;
    this.vigil = new PeerFailureDetector(timing, timing.abandonAfter());
    // Later than the client would notice a dead node, which needs no complaint.
    this.brokenTicks = timing.ticks(timing.lossAfter()) + 3;
  }

  Endpoint client() {
    return client;
  }

  PeerFailureDetector vigil() {
    return vigil;
  }

  Map<Place, PartConnections> seats() {
    return seats;
  }

  /** Closes and opens seats until they are those that the call lists. */
  void hear(Call call, Function<Place, PartConnections> opener) {
    vigil.heard();
    if (call.number() < lastCall) {
      return;
    }
    lastCall = call.number();
    client = call.from();
    if (call.ticket() == ticket) {
      keepOnly(Set.copyOf(call.places()));
      for (Place place : call.places()) {
        if (place.part() != Transport.CLIENT) {
          seats.computeIfAbsent(place, opener);
        }
      }
    }
  }

  Answer answer(Endpoint from, String name, State state) {
    List<Ending> endings = new ArrayList<>();
    List<Complaint> complaints = new ArrayList<>();
    for (PartConnections seat : seats.values()) {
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
