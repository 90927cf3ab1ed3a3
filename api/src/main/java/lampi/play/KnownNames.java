package lampi.play;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.sorts.Sort;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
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

  /** A datum, a free name or a name of the context, as a step shows it. */
  static Step.Value inStep(TraceValue label) {
    if (label instanceof TraceValue.Data data) {
      return new Step.Data(data.datum());
    }
    return new Step.Public(
        label instanceof TraceValue.Free free ? free.text() : text((TraceValue.Bound) label));
  }

  int introduced() {
    return introduced;
  }

  List<Known> all() {
    return new ArrayList<>(known.values());
  }

  @Nullable Known get(TraceValue label) {
    return known.get(label);
  }

  /** What the trace calls a value, or null if it is a name that the context has not met. */
  @Nullable TraceValue label(Value value) {
    return value instanceof Value.Data data ? new TraceValue.Data(data.datum()) : labels.get(value);
  }

  /** The context receives a name, or makes an alias for one. */
  void receive(Port port, Sort sort, boolean isAlias) {
    add(new Known(new TraceValue.Bound(++introduced), port, sort, isAlias));
  }

  /** Whether the context can send these: data, names that it has, and new names in order. */
  boolean canSend(List<TraceValue> values) {
    int last = introduced;
    for (TraceValue value : values) {
      Known name = known.get(value);
      if (value instanceof TraceValue.Bound bound && bound.number() > introduced) {
        if (bound.number() > last + 1) {
          return false;
        }
        last = Math.max(last, bound.number());
      } else if (!(value instanceof TraceValue.Data) && (name == null || name.isAlias())) {
        return false;
      }
    }
    return true;
  }

  /** The message with these labels, for a channel of this sort. New names are made. */
  List<Value> send(List<TraceValue> values, Sort channel) {
    List<Value> message = new ArrayList<>();
    for (TraceValue value : values) {
      Known name = known.get(value);
      if (value instanceof TraceValue.Data data) {
        message.add(new Value.Data(data.datum()));
      } else if (name != null) {
        message.add(name.port());
      } else {
        Port port = session.free(text((TraceValue.Bound) value));
        receive(port, channel.carried(values.size(), message.size()), false);
        message.add(port);
      }
    }
    return message;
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
