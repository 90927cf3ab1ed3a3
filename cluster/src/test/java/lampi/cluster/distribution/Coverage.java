package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts what simulated runs have really exercised, so that a test cannot pass by doing little. */
final class Coverage {
  private final Map<String, Long> counts = new TreeMap<>();

  /** The owners of the saved pieces that have been sent for the next restore. */
  private final List<Integer> owners = new ArrayList<>();

  void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }

  long of(String what) {
    return counts.getOrDefault(what, 0L);
  }

  void add(Coverage other) {
    other.counts.forEach((what, count) -> counts.merge(what, count, Long::sum));
  }

  void saw(TappedTransport.Sent sent, boolean hasThunks) {
    switch (sent.kind()) {
      case STOLEN -> count("steals");
      case BATCH -> count("batches");
      case MARK -> count("marks");
      case SWEEP -> count("sweeps");
      case DISMISS -> count("dismissals");
      case SAVED_STATE -> owners.add(sent.fields().integer());
      case RESTORE -> restored(hasThunks ? " with thunks" : "");
      default -> count("other messages");
    }
  }

  private void restored(String suffix) {
    if (!owners.isEmpty()) {
      long states = owners.stream().distinct().count();
      count("restores of a snapshot" + suffix);
      if (states > 1) {
        count("restores of several states");
      }
      if (states < owners.size()) {
        count("restores of incremental pieces" + suffix);
      }
    }
    owners.clear();
  }

  @Override
  public String toString() {
    return counts.toString();
  }
}
