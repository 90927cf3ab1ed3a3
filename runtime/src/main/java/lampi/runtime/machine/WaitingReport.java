package lampi.runtime.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lampi.runtime.session.Outcome;
import lampi.runtime.value.Place;

/** Turns the counts of waiting threads into the list that a run ends with. */
public final class WaitingReport {
  private WaitingReport() {}

  /** The counts are by the index of a place. Each branch is listed under its choice. */
  public static List<Outcome.Waiting> of(Map<Integer, Long> counts, IntFunction<Place> places) {
    Map<Integer, List<Outcome.Waiting>> branches = new HashMap<>();
    counts.forEach(
        (index, threads) -> {
          Place choice = places.apply(index).choice();
          if (choice != null) {
            branches
                .computeIfAbsent(choice.index(), any -> new ArrayList<>())
                .add(waiting(places.apply(index), threads, List.of()));
          }
        });
    List<Outcome.Waiting> all = new ArrayList<>();
    counts.forEach(
        (index, threads) -> {
          if (places.apply(index).choice() == null) {
            all.add(waiting(places.apply(index), threads, branches.getOrDefault(index, List.of())));
          }
        });
    all.sort(Comparator.comparingInt(waiting -> waiting.span().start()));
    return all;
  }

  private static Outcome.Waiting waiting(Place at, long threads, List<Outcome.Waiting> branches) {
    return new Outcome.Waiting(at.channel(), at.isOutput(), at.span(), threads, branches);
  }
}
