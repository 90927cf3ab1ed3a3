package lampi.play;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import lampi.calculus.data.Values;
import lampi.calculus.sorts.Sort;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Step;
import lampi.calculus.trace.TraceValue;
import lampi.runtime.session.Port;
import lampi.runtime.session.Session;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/** The names that the context knows, under the labels of the trace. */
final class KnownNames {
  /**
   * A public name.
   *
   * @param isAlias whether the runtime has no such name. In the local transition system an output
   *     hands out a new name that is linked to the real one, and only the player keeps that link.
   */
  record Known(TraceValue label, Port port, Sort sort, boolean isAlias) {}

  private final Session session;
  private final Map<TraceValue, Known> known = new LinkedHashMap<>();
  private final Map<Port, TraceValue> labels = new HashMap<>();
  private int introduced;

  KnownNames(Session session, TracedProcess subject) {
    this.session = session;
    for (Name name : FreeNames.of(subject.program())) {
      TraceValue label = new TraceValue.Free(name.text());
      add(new Known(label, session.free(name.text()), subject.sorts().of(name.text()), false));
    }
  }

  /**
   * The name under which the runtime knows a bound name of the context. It starts with a backquote,
   * so it cannot clash with a name of the program.
   */
  private static String text(TraceValue.Bound name) {
    return "`" + name;
  }

  /** A value whose names are free or belong to the context, as a step shows it. */
  static Step.Value inStep(TraceValue label) {
    return Step.Value.of(
        Values.mapNames(
            label.plain(),
            name ->
                new Step.Public(
                    name instanceof TraceValue.Free free
                        ? free.text()
                        : text((TraceValue.Bound) name))));
  }

  List<Known> all() {
    return new ArrayList<>(known.values());
  }

  @Nullable Known get(TraceValue label) {
    return known.get(label);
  }

  @Nullable Known get(Port port) {
    TraceValue label = labels.get(port);
    return label == null ? null : known.get(label);
  }

  /** Lets the context send the free names among these, even if the program does not have them. */
  void addFree(List<TraceValue> names) {
    for (TraceValue name : names) {
      if (name instanceof TraceValue.Free free && !known.containsKey(free)) {
        add(new Known(free, session.free(free.text()), Sort.UNUSED, false));
      }
    }
  }

  /** The input of so many new names on a channel. */
  Action groundInput(Known channel, int arity) {
    List<TraceValue> fresh = new ArrayList<>();
    for (int i = 1; i <= arity; i++) {
      fresh.add(new TraceValue.Bound(introduced + i));
    }
    return new Action(false, channel.label(), fresh);
  }

  /**
   * What the trace would call the values of an output if the context took it now. New names are
   * numbered from left to right. With aliases, every occurrence of a name is a new one.
   */
  List<TraceValue> labels(List<Value> message, boolean aliases) {
    AtomicInteger last = new AtomicInteger(introduced);
    Function<Port, TraceValue> fresh = port -> new TraceValue.Bound(last.incrementAndGet());
    Map<Port, TraceValue> extruded = new HashMap<>();
    Function<Port, TraceValue> once =
        port -> labels.containsKey(port) ? label(port) : extruded.computeIfAbsent(port, fresh);
    return relabel(message, aliases ? fresh : once);
  }

  /**
   * The labels of the names that a message really carries, or null if the context has not met one
   * of them.
   */
  @Nullable List<TraceValue> targets(List<Value> message) {
    boolean allMet =
        message.stream()
            .allMatch(value -> labels.keySet().containsAll(Values.names(value.plain())));
    return allMet ? relabel(message, this::label) : null;
  }

  private TraceValue label(Port port) {
    return Objects.requireNonNull(labels.get(port));
  }

  /** The values of a message, with these labels for its names. */
  static List<TraceValue> relabel(List<Value> message, Function<Port, TraceValue> label) {
    List<TraceValue> values = new ArrayList<>();
    for (Value value : message) {
      values.add(TraceValue.of(Values.mapNames(value.plain(), port -> label.apply((Port) port))));
    }
    return values;
  }

  /** The context receives the names of a message on a channel of this sort, or aliases for them. */
  void receive(List<Value> message, Sort channel, boolean aliases) {
    for (int i = 0; i < message.size(); i++) {
      Object value = message.get(i).plain();
      Iterator<Sort> sorts = channel.carried(message.size(), i).ofNamesIn(value).iterator();
      for (Object name : Values.names(value)) {
        Port port = (Port) name;
        Sort sort = sorts.next();
        if (aliases || !labels.containsKey(port)) {
          introduce(port, sort, aliases);
        }
      }
    }
  }

  private void introduce(Port port, Sort sort, boolean isAlias) {
    add(new Known(new TraceValue.Bound(++introduced), port, sort, isAlias));
  }

  /** Whether the context can send these names: those that it has, and new ones in order. */
  boolean canSend(List<TraceValue> names) {
    int last = introduced;
    for (TraceValue value : names) {
      Known name = known.get(value);
      if (value instanceof TraceValue.Bound bound && bound.number() > introduced) {
        if (bound.number() > last + 1) {
          return false;
        }
        last = Math.max(last, bound.number());
      } else if (name == null || name.isAlias()) {
        return false;
      }
    }
    return true;
  }

  /** The message with these labels, for a channel of this sort. New names are made. */
  List<Value> send(List<TraceValue> values, Sort channel) {
    List<Value> message = new ArrayList<>();
    for (TraceValue value : values) {
      Iterator<Sort> sorts =
          channel.carried(values.size(), message.size()).ofNamesIn(value.plain()).iterator();
      message.add(
          Value.of(Values.mapNames(value.plain(), name -> port((TraceValue) name, sorts.next()))));
    }
    return message;
  }

  private Port port(TraceValue label, Sort sortIfNew) {
    Known name = known.get(label);
    if (name != null) {
      return name.port();
    }
    Port port = session.free(text((TraceValue.Bound) label));
    introduce(port, sortIfNew, false);
    return port;
  }

  /** Forgets the alias of a continuation, since its link can be used only once. */
  void forget(TraceValue alias) {
    known.remove(alias);
  }

  private void add(Known name) {
    known.put(name.label(), name);
    if (!name.isAlias()) {
      labels.put(name.port(), name.label());
    }
  }
}
