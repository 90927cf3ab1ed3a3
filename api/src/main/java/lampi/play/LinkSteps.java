package lampi.play;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import lampi.calculus.data.Values;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.calculus.trace.StepRenumbering;
import lampi.calculus.trace.TraceValue;
import lampi.runtime.session.Observer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the runtime's steps, which are those of the plain transition system, into steps of the
 * local one. In the local system an output creates links that belong to the process, though here
 * the player simulates them. So their prefixes need origins in the dump. The link for the name at
 * position i of an output is prefix i of that step's receiver, and the links for names inside
 * structures follow the last position, from left to right. The message that a link passes on is
 * prefix 0 of the receiver of the link's input step.
 */
final class LinkSteps implements Observer {
  private record Link(Step.Prefix input, Step.Value target, String node) {}

  private record Message(Step.Value channel, List<Step.Value> values) {}

  /**
   * An output that the context took, with what it really carried if the context knows all those
   * names.
   */
  private record Taken(Action action, @Nullable List<TraceValue> targets, String node) {}

  private final Consumer<Step> steps;
  private final StepRenumbering renumbering = new StepRenumbering();
  private final Map<TraceValue, Link> links = new HashMap<>();

  /** The messages that links have passed on and that no one has received. */
  private final Map<Message, Deque<Step.Prefix>> passedOn = new HashMap<>();

  private @Nullable Taken taken;
  private boolean given;

  LinkSteps(Consumer<Step> steps) {
    this.steps = steps;
  }

  /** Announces that the next step without a receiver is this output action. */
  synchronized void taking(Action action, @Nullable List<TraceValue> targets, String node) {
    taken = new Taken(action, targets, node);
  }

  /** Announces that the next step without a sender is a visible input, and not a link's message. */
  synchronized void giving() {
    given = true;
  }

  /** Records an input at an alias, for which the runtime has no step. */
  synchronized void linking(Action action) {
    Link link = Objects.requireNonNull(links.get(action.channel()));
    long number = renumbering.insert();
    List<Step.Value> values = inStep(action.values());
    Step.Value alias = KnownNames.inStep(action.channel());
    steps.accept(new Step(number, alias, values, null, link.input(), link.node(), 0));
    passedOn
        .computeIfAbsent(new Message(link.target(), values), unused -> new ArrayDeque<>(1))
        .add(prefix(number, 0, link.input().span()));
  }

  /**
   * Called when the process is at rest. If the context took an output and no step showed its
   * sender, then a link sent it, and its step is recorded now.
   */
  synchronized void settled() {
    Taken output = taken;
    if (output != null) {
      Step.Value channel = KnownNames.inStep(output.action().channel());
      List<Step.Value> values = inStep(Objects.requireNonNull(output.targets()));
      Step.Prefix sender = received(new Message(channel, values));
      output(
          new Step(renumbering.insert(), channel, values, sender, null, output.node(), 0), output);
    }
  }

  @Override
  public synchronized void stepped(Step original) {
    if (original.sender() == null && original.receiver() == null) {
      return;
    }
    Step step = renumbering.keep(original);
    if (step.receiver() == null) {
      output(step, Objects.requireNonNull(taken));
    } else if (step.sender() == null && !given) {
      steps.accept(with(step, step.values(), received(new Message(step.channel(), step.values()))));
    } else {
      given &= step.sender() != null;
      steps.accept(step);
    }
  }

  private void output(Step step, Taken output) {
    taken = null;
    List<TraceValue> aliases = output.action().values();
    Span span = Objects.requireNonNull(step.sender()).span();
    int inStructures = aliases.size();
    for (int i = 0; i < aliases.size(); i++) {
      Iterator<Object> targets = Values.names(step.values().get(i).plain()).iterator();
      for (TraceValue alias : aliases.get(i).names()) {
        int ordinal = aliases.get(i) instanceof TraceValue.Data ? inStructures++ : i;
        Step.Prefix input = prefix(step.number(), ordinal, span);
        links.put(alias, new Link(input, Step.Value.of(targets.next()), step.node()));
      }
    }
    steps.accept(with(step, inStep(aliases), step.sender()));
  }

  private Step.Prefix received(Message message) {
    Deque<Step.Prefix> waiting = Objects.requireNonNull(passedOn.get(message), "no link sent it");
    if (waiting.size() == 1) {
      passedOn.remove(message);
    }
    return waiting.remove();
  }

  private static Step with(Step step, List<Step.Value> values, Step.@Nullable Prefix sender) {
    return new Step(
        step.number(), step.channel(), values, sender, step.receiver(), step.node(), step.worker());
  }

  private static Step.Prefix prefix(long step, int ordinal, Span span) {
    return new Step.Prefix(new Origin(step, Origin.Side.RECEIVER, ordinal), span);
  }

  private static List<Step.Value> inStep(List<TraceValue> labels) {
    return labels.stream().map(KnownNames::inStep).toList();
  }
}
