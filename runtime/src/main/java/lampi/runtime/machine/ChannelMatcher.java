package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Fiber;
import lampi.runtime.value.Data;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import lampi.runtime.value.WentWrong;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * The communication rule of the calculus: it pairs an offer with the oldest one that suits it, or
 * puts it in the channel's queue. Its caller holds that queue. An offer comes as its fields, so
 * that no object is made for one that finds its partner at once.
 */
final class ChannelMatcher {
  private final RunState state;
  private final ThreadRunner runner;

  ChannelMatcher(RunState state, ThreadRunner runner) {
    this.state = state;
    this.runner = runner;
  }

  void take(ChannelMessage work) {
    Channel channel = (Channel) work.subject();
    if (work instanceof ContextMove move) {
      move(channel, move);
    } else if (work instanceof Offer it && it.message != null) {
      send(channel, it.message, (Closure) it.next, it.place, it.origin());
    } else if (work instanceof Offer it) {
      receive(channel, requireNonNull(it.next), it.place, it.origin());
    }
  }

  void send(
      Channel channel,
      Object message,
      @Nullable Closure next,
      Place place,
      @Nullable Origin origin) {
    Offer input = channel.first();
    if (input != null && !input.isOutput()) {
      if (place.isContext() || runner.spend()) {
        consume(channel, input);
        checkArity(message, place, input.next);
        long step = trace(channel, message, place, origin, input.place, input.origin());
        communicate(message, next, requireNonNull(input.next), input.place, step);
      } else {
        state.park(Offer.of(channel, message, next, place, origin));
      }
      return;
    }
    Offer output = Offer.of(channel, message, next, place, origin);
    if (!channel.isListened() || place.isContext()) {
      enqueue(channel, output);
    } else if (next == null || runner.charge()) {
      // A thread that only prints may do so for ever, so what it releases costs a step.
      giveToContext(channel, output, true);
    } else {
      state.park(output);
    }
  }

  void receive(Channel channel, Object next, Place place, @Nullable Origin origin) {
    for (Offer output = channel.first();
        output != null && output.message != null;
        output = channel.first()) {
      if (!output.place.isContext() && !runner.spend()) {
        state.park(Offer.of(channel, null, next, place, origin));
        return;
      }
      consume(channel, output);
      checkArity(output.message, output.place, next);
      long step = trace(channel, output.message, output.place, output.origin(), place, origin);
      communicate(output.message, (Closure) output.next, next, place, step);
      if (!place.isReplicated()) {
        return;
      }
    }
    enqueue(channel, Offer.of(channel, null, next, place, origin));
  }

  private void move(Channel channel, ContextMove move) {
    List<Offer> waiting = channel.waiting();
    Object message = move.message();
    if (move.index() == ContextMove.ALL) {
      for (Offer offer : waiting) {
        if (offer.isOutput() && !offer.place.isContext()) {
          consume(channel, offer);
          giveToContext(channel, offer, true);
        }
      }
      return;
    }
    Offer chosen = waiting.get(move.index());
    consume(channel, chosen);
    if (message == null) {
      giveToContext(channel, chosen, false);
    } else {
      checkArity(message, Place.CONTEXT, chosen.next);
      long step = trace(channel, message, Place.CONTEXT, null, chosen.place, chosen.origin());
      communicate(message, null, requireNonNull(chosen.next), chosen.place, step);
    }
  }

  private void enqueue(Channel channel, Offer offer) {
    channel.add(offer);
    if (offer.blocks()) {
      runner.countWaiting(offer.place, +1);
    }
  }

  /**
   * Takes a waiting offer. A replicated input stays, and goes to the back so that others get a
   * turn.
   */
  private void consume(Channel channel, Offer offer) {
    if (offer.place.isReplicated()) {
      channel.moveToBack(offer);
      return;
    }
    channel.remove(offer);
    if (offer.blocks()) {
      runner.countWaiting(offer.place, -1);
    }
  }

  private static void checkArity(Object message, Place from, @Nullable Object receiver) {
    if (Messages.length(message) != Offer.arity(receiver)) {
      throw WentWrong.arity(Messages.length(message), Offer.arity(receiver), from.span());
    }
  }

  private void communicate(
      Object message, @Nullable Closure sender, Object receiver, Place to, long step) {
    releaseSender(sender, step);
    if (receiver instanceof Closure closure) {
      Work thread = state.thread(closure, message, step, Origin.Side.RECEIVER);
      if (to.isReplicated()) {
        runner.scheduleHandler(thread);
      } else {
        runner.schedule(thread);
      }
    } else {
      ((Fiber) receiver).answer = message;
      runner.schedule((Fiber) receiver);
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
    long step = trace(channel, message, output.place, output.origin(), Place.CONTEXT, null);
    if (tell) {
      state.received(output);
    }
    releaseSender((Closure) output.next, step);
  }

  /** Records a step of a traced run, and gives its number. The context's side has no origin. */
  private long trace(
      Channel channel,
      Object message,
      Place from,
      @Nullable Origin sender,
      Place to,
      @Nullable Origin receiver) {
    return state.traced ? record(channel, message, prefix(sender, from), prefix(receiver, to)) : 0;
  }

  private long record(
      Channel channel,
      Object message,
      Step.@Nullable Prefix sender,
      Step.@Nullable Prefix receiver) {
    List<Step.Value> values = new ArrayList<>();
    for (Object value : Messages.values(message)) {
      values.add(value instanceof Channel name ? name.label() : new Step.Data(Data.datum(value)));
    }
    String node = state.remoteNodes().name(Channel.HERE);
    return state
        .tracer()
        .stepped(new Step(0, channel.label(), values, sender, receiver, node, runner.number()));
  }

  private static Step.@Nullable Prefix prefix(@Nullable Origin origin, Place place) {
    return origin == null ? null : new Step.Prefix(origin, place.span());
  }
}
