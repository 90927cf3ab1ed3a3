package lampi.calculus.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * One line of a dump: a step under its canonical names. In a dump of visible actions only, there
 * are no origins and no workers.
 *
 * @param fresh the names that a visible action makes public, or that an internal sender just made
 * @param worker or {@link #NO_WORKER}
 * @param output the sender's place in the source, or {@link Span#NONE}
 * @param input the receiver's place in the source, or {@link Span#NONE}
 */
public record Event(
    long number,
    Kind kind,
    TraceValue channel,
    List<TraceValue> values,
    List<TraceValue> fresh,
    @Nullable Origin sender,
    @Nullable Origin receiver,
    String node,
    int worker,
    Span output,
    Span input) {

  public static final int NO_WORKER = -1;

  /** An output to the context, an input from it, or an internal step. */
  public enum Kind {
    OUT,
    IN,
    TAU;

    private final String word = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
      return word;
    }
  }

  public boolean isVisible() {
    return kind != Kind.TAU;
  }

  /** The message. An internal step is written as its output. */
  public Action action() {
    return new Action(kind != Kind.IN, channel, values);
  }

  /** The events that released this one's sender and receiver, in order. */
  public List<Long> causes() {
    long a = sender == null ? 0 : sender.step();
    long b = receiver == null ? 0 : receiver.step();
    List<Long> causes = new ArrayList<>(2);
    if (Math.min(a, b) > 0 && a != b) {
      causes.add(Math.min(a, b));
    }
    if (Math.max(a, b) > 0) {
      causes.add(Math.max(a, b));
    }
    return causes;
  }

  /** The sender's place if it is known, or else the receiver's. */
  public Span place() {
    return output.isKnown() ? output : input;
  }
}
