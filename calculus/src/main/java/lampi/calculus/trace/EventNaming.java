package lampi.calculus.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/** Turns steps into events: numbers each name when it first crosses to or from the context. */
final class EventNaming {
  private final Set<String> free = new HashSet<>();
  private final NameTable bound = new NameTable();

  EventNaming(PiProgram program) {
    FreeNames.of(program).forEach(name -> free.add(name.text()));
  }

  Event event(Step step) {
    Step.Prefix sender = step.sender();
    Step.Prefix receiver = step.receiver();
    Event.Kind kind =
        sender == null ? Event.Kind.IN : receiver == null ? Event.Kind.OUT : Event.Kind.TAU;
    Set<TraceValue> fresh = new LinkedHashSet<>(4);
    TraceValue channel = label(step.channel(), false, fresh);
    List<TraceValue> values = new ArrayList<>(step.values().size());
    for (Step.Value value : step.values()) {
      Object labelled =
          Values.mapNames(
              value.plain(),
              name -> {
                TraceValue label = label((Step.Value) name, kind != Event.Kind.TAU, fresh);
                if (sender != null && isMadeBy(label, sender.origin())) {
                  fresh.add(label);
                }
                return label;
              });
      values.add(TraceValue.of(labelled));
    }
    return new Event(
        step.number(),
        kind,
        channel,
        values,
        List.copyOf(fresh),
        origin(sender),
        origin(receiver),
        step.node(),
        step.worker(),
        sender == null ? Span.NONE : sender.span(),
        receiver == null ? Span.NONE : receiver.span());
  }

  private static @Nullable Origin origin(Step.@Nullable Prefix prefix) {
    return prefix == null ? null : prefix.origin();
  }

  private static boolean isMadeBy(TraceValue label, Origin thread) {
    return label instanceof TraceValue.Private name
        && name.origin().step() == thread.step()
        && name.origin().side() == thread.side();
  }

  private TraceValue label(Step.Value value, boolean crosses, Set<TraceValue> fresh) {
    if (value instanceof Step.Public name && free.contains(name.text())) {
      return new TraceValue.Free(name.text());
    }
    int number = bound.numberOf(value);
    if (number != NameTable.ABSENT) {
      return new TraceValue.Bound(number);
    }
    if (value instanceof Step.Private name && !crosses) {
      return new TraceValue.Private(name.hint(), name.origin());
    }
    TraceValue label = new TraceValue.Bound(bound.add(value));
    fresh.add(label);
    return label;
  }
}
