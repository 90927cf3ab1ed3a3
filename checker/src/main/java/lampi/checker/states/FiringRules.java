package lampi.checker.states;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import lampi.calculus.lts.MessageShape;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.lts.Unfolding;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Makes steps on a {@link StandardForm}. What a guard releases depends only on the shape of the
 * message and on which names are the same, so each case is unfolded once and then looked up.
 */
public final class FiringRules {
  /** Hears of an unfolding with a fault or with tests of names. */
  public interface Observer {
    /** The list has the form's name for each position of the unfolding. */
    void unusual(Unfolding unfolding, StandardForm form, Ints names);
  }

  private final ThreadTable table;
  private final IntPredicate isFromContext;
  private final Observer observer;
  private final SequenceTable cases = new SequenceTable();

  private final List<Unfolding> unfoldings = new ArrayList<>();
  private final Ints key = new Ints();
  private final Ints names = new Ints();
  private final Ints message = new Ints();

  /**
   * @param isFromContext says of a kind of name whether the observer wants to hear of its tests
   */
  public FiringRules(ThreadTable table, IntPredicate isFromContext, Observer observer) {
    this.table = table;
    this.isFromContext = isFromContext;
    this.observer = observer;
  }

  /** The main process of a program. */
  public StandardForm start(int program) {
    StandardForm form = new StandardForm();
    names.clear();
    add(form, table.start(program), Origin.Side.RECEIVER);
    return form;
  }

  /** An internal step, or an output that the context takes. */
  public void send(StandardForm form, Firing firing) {
    ThreadShape.Guard output = firing.output(form);
    if (firing.receiver() != Firing.CONTEXT) {
      message.clear();
      for (int slot : output.messageSlots) {
        message.add(form.name(firing.sender(), slot));
      }
      release(form, firing.receiver(), firing.input(form), output.message);
    }
    message.clear();
    release(form, firing.sender(), output, null);
    remove(form, firing);
  }

  /** The context sends a message with these names of the form. */
  void receive(StandardForm form, Firing firing, MessageShape shape, int[] sent) {
    message.clear();
    message.addAll(sent);
    release(form, firing.receiver(), firing.input(form), shape);
    remove(form, firing);
  }

  /** Adds a link from a name of the form to a free name, or else to the name {@code to}. */
  void link(StandardForm form, int from, TraceValue target, int to, int arity, boolean replicated) {
    names.clear();
    names.add(from);
    names.add(to);
    add(form, table.link(arity, replicated, target), Origin.Side.RECEIVER);
  }

  private static void remove(StandardForm form, Firing firing) {
    boolean stays = firing.receiver() == Firing.CONTEXT || firing.input(form).isReplicated;
    int receiver = stays ? Firing.CONTEXT : firing.receiver();
    form.retain(thread -> thread != firing.sender() && thread != receiver);
  }

  private void release(
      StandardForm form, int thread, ThreadShape.Guard guard, @Nullable MessageShape received) {
    names.clear();
    for (int slot = 0; slot < form.shape(thread).slots(); slot++) {
      names.add(form.name(thread, slot));
    }
    key.clear();
    key.add(guard.number);
    key.add(received == null ? 0 : received.number());
    for (int i = 0; i < message.size(); i++) {
      key.add(names.place(message.get(i)));
    }
    for (int i = 0; i < names.size(); i++) {
      if (isFromContext.test(form.kinds.get(names.get(i)))) {
        key.add(i);
      }
    }
    int number = cases.number(key);
    if (number == unfoldings.size()) {
      unfoldings.add(unfold(form, guard, received));
    }
    add(form, unfoldings.get(number), guard.isOutput ? Origin.Side.SENDER : Origin.Side.RECEIVER);
  }

  private Unfolding unfold(
      StandardForm form, ThreadShape.Guard guard, @Nullable MessageShape received) {
    boolean[] fromContext = new boolean[names.size()];
    for (int i = 0; i < fromContext.length; i++) {
      fromContext[i] = isFromContext.test(form.kinds.get(names.get(i)));
    }
    List<TraceValue> values =
        received == null
            ? List.of()
            : received.with(name -> new TraceValue.Bound(names.place(message.get(name))));
    return table.fire(guard, values, fromContext);
  }

  private void add(StandardForm form, Unfolding unfolding, Origin.Side side) {
    if (unfolding.unguarded() != null) {
      throw Undecided.unguarded(unfolding.unguarded(), table.system(0).steps());
    } else if (unfolding.fault() != null || !unfolding.tests().isEmpty()) {
      observer.unusual(unfolding, form, names);
    }
    for (int ordinal : unfolding.ordinals()) {
      names.add(form.newName(StandardForm.PRIVATE, 2 * ordinal + side.ordinal()));
    }
    for (int i = 0; i < unfolding.threads().length; i++) {
      form.add(unfolding.threads()[i]);
      for (int position : unfolding.names()[i]) {
        form.fillSlot(names.get(position));
      }
    }
  }
}
