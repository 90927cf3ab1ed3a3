package lampi.play;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.ActionScript;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;

/** Writes the events of schedules briefly. They have no numbers, places or workers. */
final class Events {
  private Events() {}

  /** An action as a script has it, by the prefix with this origin. */
  static Event visible(String action, String prefix) {
    Action parsed = ActionScript.parse(new Source("test", action)).actions().get(0);
    return parsed.isOutput()
        ? event(Event.Kind.OUT, parsed, origin(prefix), null)
        : event(Event.Kind.IN, parsed, null, origin(prefix));
  }

  /** An internal step. Its channel and its values are names, such as {@code c#0r0}. */
  static Event tau(String channel, String sender, String receiver, String... values) {
    List<TraceValue> names = List.of(values).stream().map(Events::name).toList();
    Action message = new Action(true, name(channel), names);
    return event(Event.Kind.TAU, message, origin(sender), origin(receiver));
  }

  static List<Event> read(Path dump) {
    List<Event> events = new ArrayList<>();
    try (DumpReader reader = DumpReader.open(dump)) {
      for (Event it = reader.next(); it != null; it = reader.next()) {
        events.add(event(it.kind(), it.action(), it.sender(), it.receiver()));
      }
    }
    return events;
  }

  private static Event event(Event.Kind kind, Action message, Origin sender, Origin receiver) {
    return new Event(
        0,
        kind,
        message.channel(),
        message.values(),
        List.of(),
        sender,
        receiver,
        "",
        Event.NO_WORKER,
        Span.NONE,
        Span.NONE);
  }

  private static TraceValue name(String text) {
    String[] parts = text.split("#", -1);
    if (parts.length == 2) {
      return new TraceValue.Private(parts[0], origin(parts[1]));
    }
    return text.startsWith("@")
        ? new TraceValue.Bound(Integer.parseInt(text.substring(1)))
        : new TraceValue.Free(text);
  }

  private static Origin origin(String text) {
    String[] numbers = text.split("[rs]", -1);
    Origin.Side side = text.contains("r") ? Origin.Side.RECEIVER : Origin.Side.SENDER;
    return new Origin(Long.parseLong(numbers[0]), side, Integer.parseInt(numbers[1]));
  }
}
