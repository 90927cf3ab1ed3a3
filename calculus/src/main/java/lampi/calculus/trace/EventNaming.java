package lampi.calculus.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    List<Label> fresh = new ArrayList<>(2);
    Label channel = label(step.channel(), false, fresh);
    List<Label> values = new ArrayList<>(step.values().size());
    for (Step.Value value : step.values()) {
      Label label = label(value, kind != Event.Kind.TAU, fresh);
      values.add(label);
      if (sender != null && isMadeBy(label, sender.origin()) && !fresh.contains(label)) {
        fresh.add(label);
      }
    }
    return new Event(
        step.number(),
        kind,
        channel,
        values,
        fresh,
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

  private static boolean isMadeBy(Label label, Origin thread) {
    return label instanceof Label.Private name
        && name.origin().step() == thread.step()
        && name.origin().side() == thread.side();
  }

  private Label label(Step.Value value, boolean crosses, List<Label> fresh) {
    if (value instanceof Step.Data data) {
      return new Label.Data(data.datum());
    }
    if (value instanceof Step.Public name && free.contains(name.text())) {
      return new Label.Free(name.text());
    }
    int number = bound.numberOf(value);
    if (number != NameTable.ABSENT) {
      return new Label.Bound(number);
    }
    if (value instanceof Step.Private name && !crosses) {
      return new Label.Private(name.hint(), name.origin());
    }
    Label label = new Label.Bound(bound.add(value));
    fresh.add(label);
    return label;
  }
}
