package lampi.calculus.lts;

import java.util.List;
import lampi.calculus.text.Span;
import lampi.calculus.trace.TraceValue;

/**
 * A place where a process looked at a value that holds, or may stand for, names from the context.
 * If the context had sent something else, the process might have gone another way.
 *
 * @param names those names, which are {@code Bound}
 * @param data values that are worth sending in their place
 */
public record NameTest(Kind kind, List<TraceValue> names, List<Object> data, Span span) {
  /** What the process wanted to know. */
  public enum Kind {
    /** Whether it is the same as another name. */
    SAME_NAME,
    /** Whether it is the same as the one datum in {@code data}. */
    SAME_DATUM,
    /** Whether it fits a pattern or a structure, or what a primitive says of it. */
    SHAPE,
    /** Whether it is data, or what an operation on data makes of it. */
    DATA
  }
}
