package lampi.checker.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import lampi.calculus.lts.MessageShape;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.sorts.Sort;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;

/** The actions of a process, as the context that an {@link InputPolicy} describes sees them. */
final class VisibleSteps {
  /** Hears of one action. The form is reused for the next. */
  interface Visitor {
    void step(Firing firing, Label label, int[] names, StandardForm after);
  }

  private final ThreadTable table;
  private final InputPolicy policy;
  private final NameKinds kinds;
  private final Moves moves;
  private final FiringRules rules;
  private final boolean local;
  private final StandardForm after = new StandardForm();

  VisibleSteps(
      ThreadTable table,
      Lts lts,
      InputPolicy policy,
      NameKinds kinds,
      Moves moves,
      FiringRules rules) {
    this.table = table;
    this.policy = policy;
    this.kinds = kinds;
    this.moves = moves;
    this.rules = rules;
    local = lts == Lts.LOCAL;
  }

  /** The form must be a state as it was loaded. Its mark is the number of its program. */
  void forEach(StandardForm form, Visitor visitor) {
    for (int thread = 0; thread < form.threads(); thread++) {
      ThreadShape.Guard[] guards = form.shape(thread).guards;
      for (int guard = form.repeats(thread) ? guards.length : 0; guard < guards.length; guard++) {
        int channel = form.channel(thread, guards[guard]);
        if (form.isPrivate(channel)) {
          continue;
        } else if (channel >= 0 && kinds.isOpaque(form.kinds.get(channel))) {
          policy.test(kinds.get(form.kinds.get(channel)).position(), List.of());
        }
        if (guards[guard].isOutput) {
          output(form, Firing.output(thread, guard), channel, visitor);
        } else {
          new Input(form, Firing.input(thread, guard), channel, visitor).extend();
        }
      }
    }
  }

  private void output(StandardForm form, Firing firing, int channel, Visitor visitor) {
    after.copy(form);
    Ints names = namesWith(channel);
    MessageShape message = local ? link(firing, channel, names) : extrude(firing, names);
    rules.send(after, firing);
    Label label = moves.label(true, Math.min(channel, Label.NAMED), message, BitSet::new);
    visitor.step(firing, label, names.toArray(), after);
  }

  /** In the plain system, a private name that is sent becomes public. */
  private MessageShape extrude(Firing firing, Ints names) {
    int made = 0;
    for (int slot : firing.output(after).messageSlots) {
      int name = after.name(firing.sender(), slot);
      if (after.isPrivate(name)) {
        after.kinds.set(name, publicKind(Sort.UNUSED));
        after.tags.set(name, - ++made);
      }
      names.add(after.tags.get(name));
    }
    return firing.output(after).message;
  }

  /** In the local system, the context gets a new name with a link, for each name that is sent. */
  private MessageShape link(Firing firing, int channel, Ints names) {
    ThreadShape.Guard guard = firing.output(after);
    List<TraceValue> values = new ArrayList<>();
    int first = names.size();
    for (int i = 0; i < guard.arity; i++) {
      TraceValue value = guard.message.values().get(i);
      Iterator<Sort> sorts =
          sort(after, channel).carried(guard.arity, i).ofNamesIn(value.plain()).iterator();
      values.add(
          value.mapNames(
              name -> {
                int number = names.size() - first;
                addAlias(firing, name, sorts.next(), -1 - number);
                names.add(-1 - number);
                return new TraceValue.Bound(number);
              }));
    }
    return table.message(List.copyOf(values), names.size() - first);
  }

  private void addAlias(Firing firing, TraceValue name, Sort sort, int tag) {
    int alias = after.newName(publicKind(sort), tag);
    int target =
        name instanceof TraceValue.Bound it
            ? after.name(firing.sender(), firing.output(after).messageSlots[it.number()])
            : alias;
    for (int arity : sort.arities()) {
      rules.link(after, alias, name, target, arity, !sort.isContinuation());
    }
  }

  private int publicKind(Sort sort) {
    return kinds.number(new NameKinds.Kind(NameKinds.Role.PUBLIC, null, sort));
  }

  private Sort sort(StandardForm form, int channel) {
    if (!local) {
      return Sort.UNUSED;
    }
    return channel >= 0
        ? kinds.get(form.kinds.get(channel)).sort()
        : table
            .system(form.mark)
            .sorts()
            .of(((TraceValue.Free) table.freeNames().get(-1 - channel)).text());
  }

  private static Ints namesWith(int channel) {
    Ints names = new Ints();
    if (channel >= 0) {
      names.add(channel);
    }
    return names;
  }

  /** Builds each message that the context sends to one input, a position at a time. */
  private final class Input {
    private final StandardForm form;
    private final Firing firing;
    private final int channel;
    private final int arity;
    private final Visitor visitor;
    private final List<TraceValue> values = new ArrayList<>();

    /** The different names so far: a name of the form, or below 0 for a new one. */
    private final Ints sent = new Ints();

    Input(StandardForm form, Firing firing, int channel, Visitor visitor) {
      this.form = form;
      this.firing = firing;
      this.channel = channel;
      this.visitor = visitor;
      arity = firing.input(form).arity;
    }

    void extend() {
      if (values.size() == arity) {
        send();
        return;
      }
      int made = (int) Arrays.stream(sent.toArray()).filter(name -> name < 0).count();
      extendWithName(-1 - made);
      InputPolicy.Position position = position(values.size());
      if (policy.sendsKnownNames(position)) {
        for (int i = 0; i < sent.size(); i++) {
          if (sent.get(i) < 0 && isOpen(i)) {
            extendWithName(sent.get(i));
          }
        }
        for (int name = 0; name < form.names() && !form.isPrivate(name); name++) {
          if (!kinds.isOpaque(form.kinds.get(name))) {
            extendWithName(name);
          }
        }
        table.freeNames().forEach(this::extendWith);
        policy.data(position).forEach(datum -> extendWith(TraceValue.of(datum)));
      }
    }

    private void extendWithName(int name) {
      int before = sent.size();
      extendWith(new TraceValue.Bound(sent.place(name)));
      sent.truncate(before);
    }

    private void extendWith(TraceValue value) {
      values.add(value);
      extend();
      values.remove(values.size() - 1);
    }

    private void send() {
      after.copy(form);
      int[] received = sent.toArray();
      Ints names = namesWith(channel);
      names.addAll(received);
      for (int i = 0; i < received.length; i++) {
        received[i] = received[i] >= 0 ? received[i] : after.newName(kind(i), received[i]);
      }
      MessageShape message = table.message(List.copyOf(values), received.length);
      rules.receive(after, firing, message, received);
      Label label = moves.label(false, Math.min(channel, Label.NAMED), message, this::open);
      visitor.step(firing, label, names.toArray(), after);
    }

    private int kind(int name) {
      Sort sort = sort(form, channel).carried(arity, indexOf(name));
      if (policy.ignoresTests()) {
        return publicKind(sort);
      }
      NameKinds.Role role =
          policy.isGround() || isOpen(name) ? NameKinds.Role.RECEIVED : NameKinds.Role.OPAQUE;
      InputPolicy.Position from = policy.tracksPositions() ? position(indexOf(name)) : null;
      return kinds.number(new NameKinds.Kind(role, from, sort));
    }

    private BitSet open() {
      BitSet open = new BitSet();
      for (int name = 0; name < sent.size(); name++) {
        open.set(name + (channel >= 0 ? 1 : 0), isOpen(name));
      }
      return open;
    }

    private boolean isOpen(int name) {
      return policy.sendsKnownNames(position(indexOf(name)));
    }

    private int indexOf(int name) {
      return values.indexOf(new TraceValue.Bound(name));
    }

    private InputPolicy.Position position(int index) {
      return new InputPolicy.Position(Math.min(channel, Label.NAMED), arity, index);
    }
  }
}
