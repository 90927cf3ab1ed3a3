package lampi.view;

import java.io.IOException;
import java.util.List;
import lampi.calculus.data.Structure;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.TraceValue;

/**
 * Which events are wanted. An empty list of names or nodes asks for all.
 *
 * @param names names that an event must use or carry; {@code q} stands for every {@code q#…} too
 * @param limit the most events to give
 */
public record EventFilter(
    long from, long to, List<String> names, List<String> nodes, boolean visibleOnly, long limit) {

  /** This many events are read after the last wanted one, in case the footer comes soon. */
  private static final long LOOK_AHEAD = 100_000;

  /** What is done with each event of a dump. */
  interface Visitor {
    void visit(Event event, boolean wanted) throws IOException;
  }

  /** Reads the dump, and says whether the limit left out an event. */
  boolean read(DumpReader dump, Visitor visitor) throws IOException {
    long matched = 0;
    long spare = LOOK_AHEAD;
    for (Event event = dump.next(); event != null; event = spare > 0 ? dump.next() : null) {
      visitor.visit(event, matches(event) && ++matched <= limit);
      spare -= matched > limit || event.number() > to ? 1 : 0;
    }
    return matched > limit;
  }

  private boolean matches(Event event) {
    return event.number() >= from
        && event.number() <= to
        && (event.isVisible() || !visibleOnly)
        && (nodes.isEmpty() || nodes.contains(event.node()))
        && (names.isEmpty()
            || isNamed(event.channel())
            || event.values().stream().anyMatch(this::carries));
  }

  /** Whether a value is one of those asked for, or has such a name inside. */
  private boolean carries(TraceValue value) {
    return (!(value.plain() instanceof Structure) && isNamed(value))
        || value.names().stream().anyMatch(this::isNamed);
  }

  private boolean isNamed(TraceValue label) {
    return names.contains(label.toString())
        || (label instanceof TraceValue.Private name && names.contains(name.hint()))
        || (label instanceof TraceValue.Free free && names.contains(free.text()));
  }
}
