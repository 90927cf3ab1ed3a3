package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.runtime.session.Director;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import lampi.runtime.session.WaitingPrefix;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * Directs a run in this JVM, while it is at rest. For a step it puts the output into the empty
 * queue of its channel, and offers the input again. The engine and the {@link ChannelMatcher} then
 * make the communication as in any run, since that input can find no other partner.
 */
final class LocalDirector implements Director {
  private static final Comparator<Origin> BY_ORIGIN =
      Comparator.comparingLong(Origin::step)
          .thenComparing(Origin::side)
          .thenComparingInt(Origin::ordinal);

  private final RunState state;
  private final HeldOffers held;
  private final Consumer<Work> session;

  LocalDirector(RunState state, HeldOffers held, Consumer<Work> session) {
    this.state = state;
    this.held = held;
    this.session = session;
  }

  @Override
  public @Nullable WaitingPrefix prefix(Origin origin) {
    Offer offer = held.get(origin);
    return offer == null ? null : describe(offer);
  }

  @Override
  public List<WaitingPrefix> prefixes() {
    return held.all().stream()
        .map(this::describe)
        .sorted(Comparator.comparing(WaitingPrefix::origin, BY_ORIGIN))
        .toList();
  }

  private WaitingPrefix describe(Offer offer) {
    Object message = offer.message;
    Offer first = offer instanceof Branch branch ? requireNonNull(branch.choice.first()) : offer;
    return new WaitingPrefix(
        HeldOffers.origin(offer),
        HeldOffers.origin(first),
        state.names.port(offer.subject()),
        offer.isOutput(),
        message == null ? offer.arity() : Messages.length(message),
        message == null ? List.of() : state.names.outward(message),
        offer.place.span());
  }

  @Override
  public Step.Value label(Port name) {
    return ((Channel) name.name()).label();
  }

  @Override
  public void communicate(WaitingPrefix output, WaitingPrefix input) {
    if (!output.meets(input)) {
      throw new IllegalArgumentException(output.origin() + " does not meet " + input.origin());
    }
    channel(output).add(held.remove(output.origin()));
    offerAgain(input);
  }

  @Override
  public void take(WaitingPrefix output) {
    channel(output).add(held.remove(output.origin()));
    session.accept(new ContextMove(channel(output), 0, null));
  }

  @Override
  public void give(WaitingPrefix input, List<Value> values) {
    channel(input).add(Offer.fromContext(channel(input), ContextNames.inward(values)));
    offerAgain(input);
  }

  /** A replicated input finds the queue empty after one message, and so is held again. */
  private void offerAgain(WaitingPrefix input) {
    Offer offer = held.remove(input.origin());
    if (offer.blocks()) {
      state.countWaiting(offer.place, -1);
    }
    session.accept(offer);
  }

  private static Channel channel(WaitingPrefix prefix) {
    return (Channel) prefix.channel().name();
  }
}
