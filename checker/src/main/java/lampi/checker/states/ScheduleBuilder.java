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

  /**
   * Who each name of the current state is. During a step, those received and then those created are
   * added.
   */
  private List<TraceValue> names = new ArrayList<>();

  /**
   * @param start the main process as {@link FiringRules#start} gave it, without its dead threads
   */
  public ScheduleBuilder(ThreadTable table, int program, StateTable states, StandardForm start) {
    stepper = new Stepper(table, program);
    this.states = states;
    addCreated(start, start.names());
    arrive(start);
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

  /**
   * Internal steps or outputs of the current state, which have led to this form.
   *
   * @param namesAfter for each firing, how many names the form had after it
   */
  public void send(List<Firing> firings, int[] namesAfter, StandardForm after) {
    for (int i = 0; i < firings.size(); i++) {
      Firing firing = firings.get(i);
      Stepper.Party sender = party(firing.sender(), firing.senderGuard());
      events.add(
          firing.receiver() == Firing.CONTEXT
              ? stepper.take(sender)
              : stepper.communicate(sender, party(firing.receiver(), firing.receiverGuard())));
      addCreated(after, namesAfter[i]);
    }
    arrive(after);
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
            send(List.of(firing), new int[] {after.names()}, after);
            return;
          }
          Action action = requireNonNull(wanted.action(space.table));
          events.add(
              stepper.give(party(firing.receiver(), firing.receiverGuard()), action.values()));

          for (int place = 0; place < move.names().length; place++) {
            if (move.names()[place] < 0) {
              names.add(stepper.inside(new TraceValue.Bound(wanted.names()[place] + 1)));
            }
          }
          addCreated(after, after.names());
          arrive(after);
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

  /** Adds the names, up to this count, that the latest event created. */
  private void addCreated(StandardForm after, int count) {
    while (names.size() < count) {
      int tag = after.tags.get(names.size());
      names.add(
          new TraceValue.Private(
              "", new Origin(events.size(), Origin.Side.values()[tag % 2], tag / 2)));
    }
  }

  private void arrive(StandardForm after) {
    states.load(states.number(after), current);
    names = new ArrayList<>(Arrays.stream(states.lastNames()).mapToObj(names::get).toList());
  }
}
