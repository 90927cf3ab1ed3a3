package lampi.play;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.RecordedEnding;
import lampi.calculus.trace.Step;
import lampi.calculus.trace.TraceValue;
import lampi.play.KnownNames.Known;
import lampi.runtime.session.Director;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.WaitingPrefix;
import org.jspecify.annotations.Nullable;

/** A running process that makes a step only when it is given the event for it. */
final class DirectedRun implements AutoCloseable {
  private final Session session;
  private final Director director;
  private final KnownNames names;
  private final Settler settler;
  private volatile Consumer<Step> recorder = step -> {};

  /** The steps that the runtime has reported. */
  private volatile int performed;

  /** Sets the process up. Nothing moves before {@link #start}. */
  DirectedRun(PlaySettings settings, TracedProcess subject) {
    SessionOptions options =
        new SessionOptions(
            settings.engine(), settings.workers(), SessionOptions.Context.DIRECTED, true);
    Observer observer =
        new Observer() {
          @Override
          public void stepped(Step step) {
            recorder.accept(step);
            performed = Math.toIntExact(step.number());
          }
        };
    session = settings.runner().start(subject.program(), options, observer);
    director = session.director();
    names = new KnownNames(session, subject);
    settler = new Settler(session, settings.steps());
  }

  /** Unfolds the main process. The recorder is given every step from now on. */
  void start(Consumer<Step> recorder) {
    this.recorder = recorder;
    settler.settle(0);
  }

  /** Makes the event's step, or returns false if the process has none such. */
  boolean perform(Event event) {
    int before = performed;
    if (!settler.isOver() && direct(event)) {
      settler.settle(before + 1);
    }
    return performed > before;
  }

  private boolean direct(Event event) {
    WaitingPrefix output = find(event.sender(), true, event.channel());
    WaitingPrefix input = find(event.receiver(), false, event.channel());
    return switch (event.kind()) {
      case TAU -> output != null && input != null && communicate(output, input, event.values());
      case OUT -> output != null && take(output, event.action());
      case IN -> input != null && give(input, event.action());
    };
  }

  private @Nullable WaitingPrefix find(
      @Nullable Origin origin, boolean isOutput, TraceValue channel) {
    WaitingPrefix prefix = origin == null ? null : director.prefix(origin);
    return prefix != null
            && prefix.isOutput() == isOutput
            && label(prefix.channel()).equals(channel)
        ? prefix
        : null;
  }

  private boolean communicate(WaitingPrefix output, WaitingPrefix input, List<TraceValue> values) {
    if (!output.meets(input)
        || output.arity() != input.arity()
        || !KnownNames.relabel(output.values(), this::label).equals(values)) {
      return false;
    }
    director.communicate(output, input);
    return true;
  }

  private boolean take(WaitingPrefix output, Action action) {
    Known channel = names.get(action.channel());
    if (channel == null || !action(channel, output).equals(action)) {
      return false;
    }
    names.receive(output.values(), channel.sort(), false);
    director.take(output);
    return true;
  }

  private boolean give(WaitingPrefix input, Action action) {
    Known channel = names.get(action.channel());
    names.addFree(action.names());
    if (channel == null
        || input.arity() != action.values().size()
        || !names.canSend(action.names())) {
      return false;
    }
    director.give(input, names.send(action.values(), channel.sort()));
    return true;
  }

  /** What a dump calls a name in an internal step. */
  private TraceValue label(Port name) {
    Known known = names.get(name);
    if (known != null) {
      return known.label();
    }
    Step.Private restricted = (Step.Private) director.label(name);
    return new TraceValue.Private(restricted.hint(), restricted.origin());
  }

  private Action action(Known channel, WaitingPrefix prefix) {
    return prefix.isOutput()
        ? new Action(true, channel.label(), names.labels(prefix.values(), false))
        : names.groundInput(channel, prefix.arity());
  }

  /** The state of the process after the events that it has made. */
  ScheduleOutcome outcome() {
    if (settler.isCut()) {
      // A run that is out of steps does not say which threads wait.
      settler.settle(performed);
    }
    if (settler.isOver()) {
      return new ScheduleOutcome(performed, List.of(), false, List.of(), settler.wrong(), true);
    }
    List<WaitingPrefix> prefixes = director.prefixes();
    PossibleSteps steps = PossibleSteps.among(prefixes);
    Outcome.Wrong wrong = settler.wrong() != null ? settler.wrong() : steps.mismatch();
    return new ScheduleOutcome(
        performed, offered(prefixes), steps.any(), settler.waiting(), wrong, settler.isCut());
  }

  private List<Action> offered(List<WaitingPrefix> prefixes) {
    SortedSet<Action> actions = new TreeSet<>();
    for (WaitingPrefix prefix : prefixes) {
      Known channel = names.get(prefix.channel());
      if (channel != null) {
        actions.add(action(channel, prefix));
      }
    }
    return List.copyOf(actions);
  }

  /** What the footer of a dump should say of the threads that have been lost. */
  RecordedEnding ending() {
    return settler.ending();
  }

  @Override
  public void close() {
    session.close();
  }
}
