package lampi.calculus.lts;

import java.util.List;
import java.util.function.IntFunction;
import lampi.calculus.trace.TraceValue;

/**
 * A message without the identity of its names. Free names and data stand as they are. The other
 * names are {@code Bound(0)}, {@code Bound(1)} and so on, in order of first appearance.
 *
 * @param names how many different names were replaced
 */
public record MessageShape(int number, List<TraceValue> values, int names) {
  /** The message with this name for each number. */
  public List<TraceValue> with(IntFunction<TraceValue> name) {
    return values.stream().map(value -> fill(value, name)).toList();
  }

  static TraceValue fill(TraceValue value, IntFunction<TraceValue> name) {
    return value.mapNames(
        it -> it instanceof TraceValue.Bound slot ? name.apply(slot.number()) : it);
  }
}
