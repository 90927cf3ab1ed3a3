package lampi.calculus.trace;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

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
    return shifts.isEmpty() ? step : step.renumbered(last, this::shifted);
  }

  private long shifted(long number) {
    Map.Entry<Long, Long> entry = shifts.floorEntry(number);
    return entry == null ? number : number + entry.getValue();
  }
}
