package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/** The entry point of a thunk that some fiber is evaluating. It lists the fibers that wait. */
public final class BusyThunk extends EntryPoint {
  /** A fiber that waits, and the place of its call. */
  public record Waiter(Fiber fiber, @Nullable Place place) {}

  public static final BusyThunk UNAWAITED = new BusyThunk(null, null);

  private final @Nullable Waiter latest;
  private final @Nullable BusyThunk earlier;

  private BusyThunk(@Nullable Waiter latest, @Nullable BusyThunk earlier) {
    super(true);
    this.latest = latest;
    this.earlier = earlier;
  }

  public BusyThunk with(Fiber fiber, @Nullable Place place) {
    return new BusyThunk(new Waiter(fiber, place), this);
  }

  /** The fibers that wait, in the order in which they came. */
  public List<Waiter> waiters() {
    List<Waiter> waiters = new ArrayList<>();
    for (BusyThunk it = this; it != null && it.latest != null; it = it.earlier) {
      waiters.add(it.latest);
    }
    Collections.reverse(waiters);
    return waiters;
  }

  @Override
  public @Nullable Object call(Closure self, ExecutionContext context, int depth) {
    return context.request(self, Messages.EMPTY);
  }
}
