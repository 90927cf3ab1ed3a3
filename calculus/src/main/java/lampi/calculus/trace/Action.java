package lampi.calculus.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import lampi.calculus.data.Ordering;
import lampi.calculus.data.Values;

/**
 * A visible action of a process: the output {@code p<@1>} or the input {@code @1(@2, @3)}. A bound
 * name is new where its number first appears. The order of actions is the same on every run.
 */
public record Action(boolean isOutput, TraceValue channel, List<TraceValue> values)
    implements Comparable<Action> {

  public static Action output(TraceValue channel, TraceValue... values) {
    return new Action(true, channel, List.of(values));
  }

  public static Action input(TraceValue channel, TraceValue... values) {
    return new Action(false, channel, List.of(values));
  }

  /** As {@link #describe}, with each action {@link #brief()}. */
  public static String describeBriefly(List<Action> trace) {
    return trace.isEmpty()
        ? describe(trace)
        : String.join("; ", trace.stream().map(Action::brief).toList());
  }

  /** Actions on one line, separated by semicolons. The empty trace is {@code (empty)}. */
  public static String describe(List<Action> trace) {
    StringJoiner text = new StringJoiner("; ").setEmptyValue("(empty)");
    trace.forEach(action -> text.add(action.toString()));
    return text.toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Action that
        && isOutput == that.isOutput
        && channel.equals(that.channel)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return 31 * channel.hashCode() + 2 * values.hashCode() + (isOutput ? 1 : 0);
  }

  @Override
  public int compareTo(Action other) {
    int order = Boolean.compare(other.isOutput, isOutput);
    order = order != 0 ? order : compare(channel, other.channel);
    order = order != 0 ? order : Integer.compare(values.size(), other.values.size());
    for (int i = 0; order == 0 && i < values.size(); i++) {
      order = compare(values.get(i), other.values.get(i));
    }
    return order;
  }

  private static int compare(TraceValue a, TraceValue b) {
    if (a instanceof TraceValue.Bound x && b instanceof TraceValue.Bound y) {
      return Integer.compare(x.number(), y.number());
    }
    if (Values.isData(a.plain())
        && Values.isData(b.plain())
        && Ordering.of(a.plain(), b.plain()) != 0) {
      return Ordering.of(a.plain(), b.plain());
    }
    int order = Integer.compare(rank(a), rank(b));
    return order != 0 ? order : a.toString().compareTo(b.toString());
  }

  /** Data sort before structures with names, and those before names. */
  private static int rank(TraceValue label) {
    if (label instanceof TraceValue.Data) {
      return Values.isData(label.plain()) ? 0 : 1;
    }
    return label instanceof TraceValue.Free ? 2 : label instanceof TraceValue.Bound ? 3 : 4;
  }

  /** The names in the message, from left to right and with repetitions. */
  public List<TraceValue> names() {
    List<TraceValue> names = new ArrayList<>(values.size());
    values.forEach(value -> names.addAll(value.names()));
    return names;
  }

  /** The action for a message to a person. A long text or structure ends in an ellipsis. */
  public String brief() {
    return brief(TraceValue.BRIEF);
  }

  /** The same with about so many characters of each value. */
  public String brief(int longest) {
    StringJoiner text = new StringJoiner(", ", isOutput ? "<" : "(", isOutput ? ">" : ")");
    values.forEach(value -> text.add(value.brief(longest)));
    return channel.toString() + text;
  }

  @Override
  public String toString() {
    return brief(Integer.MAX_VALUE);
  }
}
