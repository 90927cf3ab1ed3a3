package lampi.checker.states;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lampi.calculus.lts.Fault;
import lampi.calculus.lts.Stepper;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;

/**
 * Turns a path through numbered states into the events of a dump. States forget who their names
 * are, so it follows the names along the path, and has a {@link Stepper} make each step.
 */
public final class ScheduleBuilder {
  private final Stepper stepper;
  private final StateTable states;
  private final List<Event> events = new ArrayList<>();
  private final StandardForm current = new StandardForm();
  private List<TraceValue> names = List.of();

  /**
   * @param start the main process as {@link FiringRules#start} gave it, without its dead threads
   */
  public ScheduleBuilder(ThreadTable table, int program, StateTable states, StandardForm start) {
    stepper = new Stepper(table, program);
    this.states = states;
    arrive(start, List.of());
  }

  /** The events of a path of a space that does not settle, from the start of a program. */
  public static List<Event> along(StateSpace space, int program, List<Transition> path) {
    StandardForm start = space.startForm(program);
    Instance at = space.instance(start, false);
    ScheduleBuilder builder = new ScheduleBuilder(space.table, program, space.states, start);
    for (Transition transition : path) {
      builder.follow(space, at, transition);
      at = transition.target();
    }
    return builder.events();
  }

  public List<Event> events() {
    return List.copyOf(events);
  }

  public Stepper stepper() {
    return stepper;
  }

  /** An internal step or an output of the current state, which has led to this form. */
  public void send(Firing firing, StandardForm after) {
    Stepper.Party sender = party(firing.sender(), firing.senderGuard());
    events.add(
        firing.receiver() == Firing.CONTEXT
            ? stepper.take(sender)
            : stepper.communicate(sender, party(firing.receiver(), firing.receiverGuard())));
    arrive(after, List.of());
  }

  /**
   * The fault of a step of the current state whose two sides have messages of different lengths.
   */
  public Fault mismatch(Firing firing) {
    return stepper.mismatch(
        party(firing.sender(), firing.senderGuard()), firing.input(current).arity);
  }

  private void follow(StateSpace space, Instance source, Transition wanted) {
    int before = events.size();
    space.forEachStep(
        source.state(),
        (firing, after, number, target) -> {
          Move move = space.moves().get(number);
          if (events.size() > before || !wanted.isMadeBy(source, move, target)) {
            return;
          } else if (firing.sender() != Firing.CONTEXT) {
            send(firing, after);
            return;
          }
          Action action = requireNonNull(wanted.action(space.table));
          events.add(
              stepper.give(party(firing.receiver(), firing.receiverGuard()), action.values()));
          List<TraceValue> received = new ArrayList<>();
          for (int place = 0; place < move.names().length; place++) {
            if (move.names()[place] < 0) {
              received.add(stepper.inside(new TraceValue.Bound(wanted.names()[place] + 1)));
            }
          }
          arrive(after, received);
        });
    if (events.size() == before) {
      throw new IllegalStateException("no step makes transition " + (before + 1) + " of a path");
    }
  }

  private Stepper.Party party(int thread, int guard) {
    List<TraceValue> own = new ArrayList<>();
    for (int slot = 0; slot < current.shape(thread).slots(); slot++) {
      own.add(names.get(current.name(thread, slot)));
    }
    return new Stepper.Party(current.shape(thread), own, guard);
  }

  /** The form has the names of the state before, then those received, and then those created. */
  private void arrive(StandardForm after, List<TraceValue> received) {
    List<TraceValue> all = new ArrayList<>(names);
    all.addAll(received);
    for (int name = all.size(); name < after.names(); name++) {
      int tag = after.tags.get(name);
      Origin origin = new Origin(events.size(), Origin.Side.values()[tag % 2], tag / 2);
      all.add(new TraceValue.Private("", origin));
    }
    states.load(states.number(after), current);
    names = Arrays.stream(states.lastNames()).mapToObj(all::get).toList();
  }
}
