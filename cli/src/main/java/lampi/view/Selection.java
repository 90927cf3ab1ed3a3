package lampi.view;

import java.util.List;
import lampi.calculus.trace.DumpReader;
import lampi.calculus.trace.Event;
import lampi.calculus.trace.Label;
import org.jspecify.annotations.Nullable;

/**
 * Which events are wanted. An empty list of names or nodes asks for all.
 *
 * @param names names that an event must use or carry; {@code q} stands for every {@code q#…} too
 * @param limit the most events to give
 */
public record Selection(
    long from, long to, List<String> names, List<String> nodes, boolean visibleOnly, long limit) {

  /** What is done with each event of a dump. */
  interface Visitor<E extends Exception> {
    void visit(Event event, boolean wanted) throws E;
  }

  /** Reads the whole dump, and gives the number of events that only the limit left out. */
  <E extends Exception> long read(DumpReader dump, Visitor<E> visitor) throws E {
    long matched = 0;
    for (@Nullable Event event = dump.next(); event != null; event = dump.next()) {
      visitor.visit(event, matches(event) && ++matched <= limit);
    }
    return Math.max(0, matched - limit);
  }

  private boolean matches(Event event) {
    return event.number() >= from
        && event.number() <= to
        && (event.isVisible() || !visibleOnly)
        && (nodes.isEmpty() || nodes.contains(event.node()))
        && (names.isEmpty()
            || isNamed(event.channel())
            || event.values().stream().anyMatch(this::isNamed));
  }

  private boolean isNamed(Label label) {
    return names.contains(label.toString())
        || (label instanceof Label.Private name && names.contains(name.hint()))
        || (label instanceof Label.Free free && names.contains(free.text()));
  }
}
