package lampi.runtime.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.runtime.code.Node;
import lampi.runtime.value.Data;
import lampi.runtime.value.Wrong;
import org.jspecify.annotations.Nullable;

/** What a channel does with an offer: the communication rule of the calculus. */
public final class Meeting {
  private final Site site;
  private final Agent agent;

  public Meeting(Site site, Agent agent) {
    this.site = site;
    this.agent = agent;
  }

  /** Pairs the offer with the oldest that suits it, or queues it. Throws {@link Wrong}. */
  public void meet(Offer offer) {
    Channel channel = (Channel) offer.subject;
    if (offer instanceof Offer.Output output) {
      send(channel, output);
    } else if (offer instanceof Offer.Choice choice) {
      choose(channel, choice);
    } else {
      receive(channel, offer);
    }
  }

  private void send(Channel channel, Offer.Output output) {
    Offer first = channel.first();
    if (first != null && !(first instanceof Offer.Output)) {
      if (output.fromContext || agent.spend()) {
        serve(channel, output, first);
      } else {
        site.park(output);
      }
    } else if (!channel.listened || output.fromContext) {
      enqueue(channel, output);
    } else if (output.body() == null || site.grant(1) == 1) {
      // A thread that only prints may do so for ever, so what it releases is charged as a step.
      take(output, true);
    } else {
      site.park(output);
    }
  }

  private void receive(Channel channel, Offer input) {
    while (channel.first() instanceof Offer.Output output) {
      if (!output.fromContext && !agent.spend()) {
        site.park(input);
        return;
      }
      dequeue(channel, output);
      communicate(output, input);
      if (!isReplicated(input)) {
        return;
      }
    }
    enqueue(channel, input);
  }

  private void choose(Channel channel, Offer.Choice choice) {
    List<Offer> waiting = channel.waiting();
    if (choice.index == Offer.Choice.ALL) {
      for (Offer offer : waiting) {
        if (offer instanceof Offer.Output output && !output.fromContext) {
          dequeue(channel, output);
          take(output, true);
        }
      }
    } else if (choice.values == null) {
      Offer.Output output = (Offer.Output) waiting.get(choice.index);
      dequeue(channel, output);
      take(output, false);
    } else {
      Offer.Output message = new Offer.Output(channel, choice.values, Span.NONE, true);
      serve(channel, message, waiting.get(choice.index));
    }
  }

  /** Gives a message to an input in the queue. A replicated one goes to the back, to be fair. */
  private void serve(Channel channel, Offer.Output output, Offer input) {
    if (!isReplicated(input)) {
      dequeue(channel, input);
    } else if (input.behind != null) {
      channel.remove(input);
      channel.add(input);
    }
    communicate(output, input);
  }

  private static boolean isReplicated(Offer offer) {
    return offer instanceof Offer.Input input && input.prefix.replicated();
  }

  private void enqueue(Channel channel, Offer offer) {
    channel.add(offer);
    site.countStuck(offer.stuckAt(), +1);
  }

  private void dequeue(Channel channel, Offer offer) {
    channel.remove(offer);
    site.countStuck(offer.stuckAt(), -1);
  }

  private void communicate(Offer.Output output, Offer receiver) {
    if (receiver instanceof Offer.Caller caller) {
      checkArity(output, 1);
      caller.fiber.answer = output.values[0];
      agent.release(caller.fiber);
      releaseSender(output, 0);
      return;
    }
    Offer.Input input = (Offer.Input) receiver;
    int[] parameters = input.prefix.parameters();
    checkArity(output, parameters.length);
    long step = site.traced ? trace(output, input) : 0;
    releaseSender(output, step);
    Node body = input.prefix.body();
    if (body != null) {
      @Nullable Object[] frame = input.open();
      for (int i = 0; i < parameters.length; i++) {
        frame[parameters[i]] = output.values[i];
      }
      Task task = new Task(body, frame, step, Origin.Side.RECEIVER, 0, null);
      if (input.prefix.replicated()) {
        agent.handle(task);
      } else {
        agent.release(task);
      }
    }
  }

  private static void checkArity(Offer.Output output, int expected) {
    if (output.values.length != expected) {
      throw Wrong.arity(output.values.length, expected, output.span);
    }
  }

  /** Lets the context take an output. One that chose it need not be told. */
  private void take(Offer.Output output, boolean tell) {
    long step = site.traced ? trace(output, null) : 0;
    if (tell) {
      site.received(output);
    }
    releaseSender(output, step);
  }

  /** Lets what follows an output run, now that its message has been received. */
  public void releaseSender(Offer.Output output, long step) {
    Node body = output.body();
    if (body != null) {
      agent.release(new Task(body, output.frame, step, Origin.Side.SENDER, 0, null));
    }
  }

  private long trace(Offer.Output output, Offer.@Nullable Input input) {
    List<Step.Value> values = new ArrayList<>(output.values.length);
    for (Object value : output.values) {
      values.add(label(value));
    }
    Step.Prefix sender = output.origin == null ? null : new Step.Prefix(output.origin, output.span);
    Step.Prefix receiver =
        input == null
            ? null
            : new Step.Prefix(requireNonNull(input.origin), input.prefix.place().span());
    String node = site.neighbours().node(Channel.HERE);
    return site.tracer()
        .stepped(
            new Step(0, label(output.subject), values, sender, receiver, node, agent.number()));
  }

  private static Step.Value label(Object value) {
    return value instanceof Channel channel
        ? requireNonNull(channel.label)
        : new Step.Data(Data.datum(value));
  }
}
