package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lampi.calculus.trace.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The offers that wait in a directed run, by their origins. They are here and not in the queues of
 * their channels, so the {@link ChannelMatcher} finds no partner for any offer. Any actor may add
 * one.
 */
final class HeldOffers {
  private final Map<Origin, Offer> offers = new ConcurrentHashMap<>();

  void add(Offer offer) {
    offers.put(origin(offer), offer);
  }

  @Nullable Offer get(Origin origin) {
    return offers.get(origin);
  }

  Collection<Offer> all() {
    return offers.values();
  }

  /** Takes out an offer that is about to communicate, and the other branches of its choice. */
  Offer remove(Origin origin) {
    Offer offer = offers.remove(origin);
    if (offer == null) {
      throw new IllegalStateException("the prefix " + origin + " does not wait");
    } else if (offer instanceof Branch branch) {
      branch.choice.branches().forEach(loser -> offers.remove(origin(loser)));
    }
    return offer;
  }

  static Origin origin(Offer offer) {
    return requireNonNull(offer.origin(), "only the process may leave an offer in a directed run");
  }
}
