package lampi.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps a value for each of the last million events, such as where the event was drawn. */
final class RecentEvents<T> {
  private static final int SIZE = 1 << 20;

  private final List<@Nullable T> ring = new ArrayList<>();
  private long last;

  /** Notes the next event. */
  void add(@Nullable T value) {
    if (last < SIZE) {
      ring.add(value);
    } else {
      ring.set((int) (last % SIZE), value);
    }
    last++;
  }

  Optional<T> of(long event) {
    return event < 1 || event > last || event <= last - SIZE
        ? Optional.empty()
        : Optional.ofNullable(ring.get((int) ((event - 1) % SIZE)));
  }
}
