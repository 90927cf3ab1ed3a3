package lampi.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something about each of the last million events, such as where it was drawn. */
final class RecentEvents<T> {
  private static final int SIZE = 1 << 20;

  private final List<@Nullable T> ring = new ArrayList<>();
  private long last;

  /** Notes the next event. */
  void add(@Nullable T fact) {
    if (last < SIZE) {
      ring.add(fact);
    } else {
      ring.set((int) (last % SIZE), fact);
    }
    last++;
  }

  Optional<T> of(long event) {
    return event < 1 || event > last || event <= last - SIZE
        ? Optional.empty()
        : Optional.ofNullable(ring.get((int) ((event - 1) % SIZE)));
  }
}
