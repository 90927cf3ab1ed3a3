package lampi.calculus.trace;

import java.util.List;
import java.util.StringJoiner;
import lampi.calculus.data.Structure;
import lampi.calculus.data.ValuePrinter;

/** Actions and values for people to read. A long text or structure is cut, and ends in an ellipsis. */
public final class Labels {
  /** The characters that are shown of one value in a line or a drawing. */
  private static final int USUAL = 100;

  private Labels() {}

  public static String of(TraceValue value) {
    return of(value, USUAL);
  }

  public static String of(TraceValue value, int longest) {
    Object plain = value.plain();
    return plain instanceof Structure || plain instanceof String
        ? ValuePrinter.print(plain, Object::toString, longest)
        : value.toString();
  }

  public static String of(Action action) {
    return of(action, USUAL);
  }

  /** The limit holds for each value of the action. */
  public static String of(Action action, int longest) {
    boolean output = action.isOutput();
    StringJoiner text = new StringJoiner(", ", output ? "<" : "(", output ? ">" : ")");
    action.values().forEach(value -> text.add(of(value, longest)));
    return action.channel().toString() + text;
  }

  /** As {@link Action#describe}. */
  public static String of(List<Action> trace) {
    return trace.isEmpty()
        ? Action.describe(trace)
        : String.join("; ", trace.stream().map(Labels::of).toList());
  }
}
