package lampi.runtime.machine;

import java.util.Arrays;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.runtime.code.Node;
import lampi.runtime.code.Operand;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Interpreter;
import lampi.runtime.value.Data;
import lampi.runtime.value.Place;
import lampi.runtime.value.Wrong;
import org.jspecify.annotations.Nullable;

/** Unfolds a thread, depth first and left to right, until nothing is left of it but offers. */
public final class Unfolding {
  /** Unfolding takes no step, yet can go on for ever. So many constants are charged as one. */
  private static final int CONSTANTS_PER_STEP = 256;

  /** The length of a turn in a run that is not traced, where nothing depends on the numbering. */
  private static final int CONSTANTS_PER_TURN = 16 * CONSTANTS_PER_STEP;

  private Unfolding() {}

  /** Throws {@link Wrong} if the thread goes wrong. */
  public static void unfold(Task task, Site site, Agent agent) {
    Object[] free = site.free;
    Node node = task.node();
    @Nullable Object[] frame = task.frame();
    Task rest = task.rest();
    int ordinal = task.ordinal();
    int constants = 0;
    Task.Turns turns = task.turns();
    while (true) {
      if (node instanceof Node.Send it) {
        Object subject = name(it.channel().in(frame, free), it.place());
        Object[] values = Operand.all(it.values(), frame, free);
        Origin origin = origin(site, task, ordinal++);
        site.route(new Offer.Output(subject, values, it, frame, origin), agent);
        node = it.next();
      } else if (node instanceof Node.Receive it) {
        Object subject = name(it.channel().in(frame, free), it.place());
        Node.Enclosure enclosure = it.enclosure();
        @Nullable Object[] kept =
            enclosure == null ? frame : Operand.all(enclosure.captures(), frame, free);
        site.route(new Offer.Input(subject, it, kept, origin(site, task, ordinal++)), agent);
        node = it.next();
      } else if (node instanceof Node.Restrict it) {
        for (Node.NewName name : it.names()) {
          frame[name.slot()] = channel(name, origin(site, task, ordinal++), site);
        }
        node = it.next();
      } else if (node instanceof Node.Branch it) {
        boolean holds = Data.truth(it.condition().in(frame, free), it.span());
        node = holds ? it.consequent() : it.alternative();
      } else if (node instanceof Node.Unfold it) {
        if (++constants > CONSTANTS_PER_STEP) {
          turns = turns == null ? new Task.Turns(CONSTANTS_PER_STEP) : turns;
          site.charge(new Task(it, frame, task.step(), task.side(), ordinal, rest, turns), agent);
          return;
        }
        if (turns != null
            && ++turns.calls > (site.traced ? Origin.CALLS_PER_TURN : CONSTANTS_PER_TURN)) {
          turns.end(it, frame, rest, task);
          node = null;
          rest = null;
          continue;
        }
        Node next = it.next();
        rest = next == null ? rest : new Task(next, frame, task.step(), task.side(), 0, rest);
        frame = Arrays.copyOf(Operand.all(it.arguments(), frame, free), it.procedure().size());
        node = it.procedure().body();
      } else if (node instanceof Node.Install it) {
        Object[] closures =
            Interpreter.install(it.routine(), Operand.all(it.inputs(), frame, free));
        for (int i = 0; i < closures.length; i++) {
          frame[it.slots()[i]] = closures[i];
        }
        node = it.next();
      } else if (node instanceof Node.Evaluate it) {
        agent.release(fiber(it, frame, free));
        node = it.next();
      } else if (rest != null) {
        node = rest.node();
        frame = rest.frame();
        rest = rest.rest();
      } else if (turns != null && !turns.waiting.isEmpty()) {
        turns.calls = 0;
        rest = turns.waiting.remove();
      } else {
        return;
      }
    }
  }

  static Fiber fiber(Node.Evaluate it, @Nullable Object[] frame, Object[] free) {
    Fiber fiber = new Fiber(it.destination().in(frame, free));
    fiber.push(Interpreter.begin(it.routine(), Operand.all(it.inputs(), frame, free)));
    return fiber;
  }

  /** A server stays where it is made, as its callers are likely to be there too. */
  private static Channel channel(Node.NewName name, @Nullable Origin origin, Site site) {
    Channel channel = new Channel(origin == null ? null : new Step.Private(name.hint(), origin));
    if (!name.served()) {
      site.neighbours().place(channel);
    }
    return channel;
  }

  private static Object name(Object subject, Place place) {
    if (!(subject instanceof Channel) && Data.isData(subject)) {
      throw Wrong.notAName(subject, place.span());
    }
    return subject;
  }

  private static @Nullable Origin origin(Site site, Task task, int ordinal) {
    return site.traced ? new Origin(task.step(), task.side(), ordinal) : null;
  }
}
