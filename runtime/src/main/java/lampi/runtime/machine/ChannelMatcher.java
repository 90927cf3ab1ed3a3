package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * The communication rule of the calculus: it pairs an offer with the oldest one that suits it, or
 * puts it in the channel's queue. The caller must be the only actor that is using the channel.
 * {@link #send} and {@link #receive} take the parts of an offer as arguments, so that an {@link
 * Offer} is made only if it has to wait. In a directed run it waits among the {@link HeldOffers}.
 */
final class ChannelMatcher {
  private final RunState state;
  private final ThreadRunner runner;

  ChannelMatcher(RunState state, ThreadRunner runner) {
    this.state = state;
    this.runner = runner;
  }

  void send(
      Channel channel,
      Object message,
      @Nullable Closure next,
      Place place,
      @Nullable Origin origin) {
    Offer input = PartnerSearch.claim(channel, false, null);
    if (input == null) {
      Offer output = Offer.of(channel, message, next, place, origin);
      if (channel.isListened() && !place.isContext()) {
        print(channel, output);
      } else {
        enqueue(channel, output);
      }
    } else if (place.isContext() || input.place.isJoin() || runner.spend()) {
      consume(channel, input);
      communicate(channel, message, next, place, origin, input.next, input.place, input.origin());
    } else {
      PartnerSearch.release(input);
      state.park(Offer.of(channel, message, next, place, origin));
    }
  }

  void receive(Channel channel, Object next, Place place, @Nullable Origin origin) {
    do {
      Offer output = PartnerSearch.claim(channel, true, null);
      if (output == null) {
        enqueue(channel, Offer.of(channel, null, next, place, origin));
        return;
      }
      if (!output.place.isContext() && !runner.spend()) {
        PartnerSearch.release(output);
        state.park(Offer.of(channel, null, next, place, origin));
        return;
      }
      consume(channel, output);
      communicate(channel, output, next, place, origin);
    } while (place.isReplicated());
  }

  /**
   * Receives for a thread that goes on by itself, in a run that is not traced. It gives null and
   * leaves the case to {@link #receive} if there is no message, or anything unusual about it.
   */
  @Nullable Object take(Channel channel, long length) {
    Offer output = PartnerSearch.claim(channel, true, null);
    if (output == null) {
      return null;
    }
    Object message = requireNonNull(output.message);
    if (Messages.length(message) != length || output.place.isContext() || !runner.spend()) {
      PartnerSearch.release(output);
      return null;
    }
    consume(channel, output);
    if (output.next != null) {
      runner.handOff((Closure) output.next, Messages.EMPTY);
    }
    return message;
  }

  /** Sends as {@link #take} receives. */
  boolean give(Channel channel, Object message) {
    Offer input = PartnerSearch.claim(channel, false, null);
    if (input == null) {
      return false;
    }
    if (Messages.length(message) != input.arity() || !runner.spend()) {
      PartnerSearch.release(input);
      return false;
    }
    consume(channel, input);
    if (input.next instanceof Closure receiver && !input.place.isReplicated()) {
      runner.handOff(receiver, message);
    } else {
      releaseReceiver(input.next, input.place, message, 0);
    }
    return true;
  }

  /** Offers a branch. Returns true if it now waits, so that the next branch is to be offered. */
  boolean offer(Channel channel, Branch branch) {
    Offer partner = PartnerSearch.claim(channel, !branch.isOutput(), branch.choice);
    if (partner == null) {
      return offerAlone(channel, branch);
    }
    if (partner.place.isContext() || runner.spend()) {
      consume(channel, partner);
      commit(branch);
      Offer input = branch.isOutput() ? partner : branch;
      communicate(
          channel, branch.isOutput() ? branch : partner, input.next, input.place, input.origin());
    } else {
      PartnerSearch.release(partner);
      PartnerSearch.release(branch);
      state.park(branch);
    }
    return false;
  }

  private boolean offerAlone(Channel channel, Branch branch) {
    if (branch.isOutput() && channel.isListened()) {
      if (branch.choice.claim()) {
        print(channel, branch);
      }
      return false;
    }
    if (branch.choice.isOver()) {
      return false;
    }
    branch.choice.share();
    if (state.held == null) {
      channel.add(branch);
    } else {
      state.held.add(branch);
    }
    return true;
  }

  /** A thread that only prints may do so for ever, so what it releases costs a step. */
  private void print(Channel channel, Offer output) {
    if (output.next == null || runner.charge()) {
      commit(output);
      giveToContext(channel, output, true);
    } else {
      PartnerSearch.release(output);
      state.park(output);
    }
  }

  /** The run is at rest when the context moves, so only this move can end a choice. */
  void move(Channel channel, ContextMove move) {
    List<Offer> waiting = channel.waiting();
    if (move.index() == ContextMove.ALL) {
      List<Offer> taken = new ArrayList<>();
      for (Offer offer : waiting) {
        if (offer.isOutput() && !offer.place.isContext() && claimAndConsume(channel, offer)) {
          taken.add(offer);
        }
      }
      taken.forEach(output -> giveToContext(channel, output, true));
      return;
    }
    // The branches of one choice can make outputs and inputs wait at the same channel.
    Object message = move.message();
    Offer chosen =
        waiting.stream()
            .filter(it -> it.isOutput() == (message == null))
            .toList()
            .get(move.index());
    if (!claimAndConsume(channel, chosen)) {
      throw new IllegalStateException("the context chose a branch that was withdrawn");
    } else if (message == null) {
      giveToContext(channel, chosen, false);
    } else {
      Offer output = Offer.fromContext(channel, message);
      communicate(channel, output, chosen.next, chosen.place, chosen.origin());
    }
  }

  private boolean claimAndConsume(Channel channel, Offer offer) {
    boolean claimed = !(offer instanceof Branch branch) || branch.choice.claim();
    if (claimed) {
      consume(channel, offer);
    }
    return claimed;
  }

  private void enqueue(Channel channel, Offer offer) {
    if (state.held == null) {
      channel.add(offer);
    } else {
      state.held.add(offer);
    }
    if (offer.blocks()) {
      runner.countWaiting(offer.place, +1);
    }
  }

  /**
   * Takes a claimed offer. A replicated input stays, but goes to the back to give others a turn.
   */
  private void consume(Channel channel, Offer offer) {
    if (offer.place.isReplicated()) {
      channel.moveToBack(offer);
      return;
    }
    channel.remove(offer);
    commit(offer);
    if (offer.blocks()) {
      runner.countWaiting(offer.place, -1);
    }
  }

  private void commit(Offer offer) {
    if (offer instanceof Branch branch) {
      branch.choice.commit(branch, runner);
    }
  }

  private void communicate(
      Channel channel, Offer output, @Nullable Object receiver, Place to, @Nullable Origin at) {
    Object message = requireNonNull(output.message);
    Closure sender = (Closure) output.next;
    communicate(channel, message, sender, output.place, output.origin(), receiver, to, at);
  }

  /** Each side is given as what it releases, its place, and its origin in a traced run. */
  private void communicate(
      Channel channel,
      Object message,
      @Nullable Closure sender,
      Place from,
      @Nullable Origin fromOrigin,
      @Nullable Object receiver,
      Place to,
      @Nullable Origin toOrigin) {
    if (Messages.length(message) != Offer.arity(receiver)) {
      throw WentWrong.arity(Messages.length(message), Offer.arity(receiver), from.span());
    }
    long step =
        state.traced ? record(channel, message, prefix(fromOrigin, from), prefix(toOrigin, to)) : 0;
    releaseSender(sender, step);
    releaseReceiver(receiver, to, message, step);
  }

  private void releaseReceiver(@Nullable Object receiver, Place to, Object message, long step) {
    if (receiver instanceof Fiber fiber) {
      fiber.answer = message;
      runner.schedule(fiber);
      return;
    }
    Work thread =
        state.thread((Closure) requireNonNull(receiver), message, step, Origin.Side.RECEIVER);
    if (to.isReplicated()) {
      runner.scheduleHandler(thread);
    } else {
      runner.schedule(thread);
    }
  }

  private void releaseSender(@Nullable Closure sender, long step) {
    if (sender != null) {
      runner.schedule(state.thread(sender, Messages.EMPTY, step, Origin.Side.SENDER));
    }
  }

  /** A context that chose the output itself need not be told of it. */
  private void giveToContext(Channel channel, Offer output, boolean tell) {
    Object message = requireNonNull(output.message);
    long step =
        state.traced ? record(channel, message, prefix(output.origin(), output.place), null) : 0;
    if (tell) {
      runner.prepareToBlock();
      state.received(output);
    }
    releaseSender((Closure) output.next, step);
  }

  /** Records a step of a traced run, and gives its number. The context's side has no prefix. */
  private long record(
      Channel channel,
      Object message,
      Step.@Nullable Prefix sender,
      Step.@Nullable Prefix receiver) {
    List<Step.Value> values = new ArrayList<>();
    for (Object value : Messages.values(message)) {
      Object labelled = Values.mapNames(value, name -> ((Channel) name).label());
      values.add(labelled instanceof Step.Value name ? name : new Step.Data(new Datum(labelled)));
    }
    String node = state.remoteNodes().name();
    return state
        .tracer()
        .stepped(new Step(0, channel.label(), values, sender, receiver, node, runner.number()));
  }

  private static Step.@Nullable Prefix prefix(@Nullable Origin origin, Place place) {
    return origin == null ? null : new Step.Prefix(origin, place.span());
  }
}
