package lampi.runtime.routine;

import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/** A list of the fibers that wait for a busy thunk, each with the place of its call. */
public record ThunkWaiter(Fiber fiber, @Nullable Place place, @Nullable ThunkWaiter next) {}
