package lampi.calculus.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import lampi.calculus.data.Values;
import org.jspecify.annotations.Nullable;

/** Keeps a run's steps numbered without gaps while some are left out and others are put in. */
public final class StepRenumbering {
  /** What to add to the run's numbers, from each number on at which that changes. */
  private final NavigableMap<Long, Long> shifts = new TreeMap<>();

  private long shift;
  private long last;

  /** The number for a step that the run did not make. */
  public long insert() {
    return ++last;
  }

  /** A step of the run as the next step, with its origins renumbered too. */
  public Step keep(Step step) {
    if (++last - step.number() != shift) {
      shift = last - step.number();
      shifts.put(step.number(), shift);
    }
    if (shifts.isEmpty()) {
      return step;
    }
    List<Step.Value> values = new ArrayList<>();
    step.values().forEach(value -> values.add(value(value)));
    return new Step(
        last,
        value(step.channel()),
        values,
        prefix(step.sender()),
        prefix(step.receiver()),
        step.node(),
        step.worker());
  }

  private Step.Value value(Step.Value value) {
    return Step.Value.of(Values.mapNames(value.plain(), this::name));
  }

  private Object name(Object name) {
    return name instanceof Step.Private it
        ? new Step.Private(it.hint(), origin(it.origin()))
        : name;
  }

  private Step.@Nullable Prefix prefix(Step.@Nullable Prefix prefix) {
    return prefix == null ? null : new Step.Prefix(origin(prefix.origin()), prefix.span());
  }

  private Origin origin(Origin origin) {
    Map.Entry<Long, Long> entry = shifts.floorEntry(origin.step());
    return entry == null
        ? origin
        : new Origin(origin.step() + entry.getValue(), origin.side(), origin.ordinal());
  }
}
