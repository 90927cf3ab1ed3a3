package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMarker;
import lampi.runtime.machine.RunState;
import org.jspecify.annotations.Nullable;

/**
 * One node's share in collecting the names that nodes share. All nodes are paused. Each marks what
 * its own roots reach, and sends on the ids of the channels that are elsewhere. When no marks are
 * left in transit, each sweeps. So dead cycles that span nodes are found too.
 */
final class DistributedCollector {
  private static final int FEWEST_TO_COLLECT = 4096;

  private final RunState state;
  private final NameDirectory directory;
  private final WorkRouter router;
  private final Supplier<List<Object>> contextNames;
  private @Nullable ChannelMarker marker;
  private int limit = FEWEST_TO_COLLECT;

  DistributedCollector(
      NameDirectory directory, WorkRouter router, Supplier<List<Object>> contextNames) {
    this.state = directory.state;
    this.directory = directory;
    this.router = router;
    this.contextNames = contextNames;
  }

  /** Whether the directory has doubled since the last collection. */
  boolean isDue() {
    return marker == null && directory.all().size() > limit;
  }

  /** Marks what these channels reach, and on the first call what this node's own roots reach. */
  void mark(List<Long> ids) {
    List<Object> roots = new ArrayList<>();
    if (marker == null) {
      marker = state.newMarker();
      roots.addAll(state.roots());
      roots.addAll(contextNames.get());
    }
    ids.stream().map(directory::find).filter(Objects::nonNull).forEach(roots::add);
    for (Channel remote : marker.mark(roots)) {
      if (remote.id() != 0) {
        router.batchFor(remote.node()).marked.add(remote.id());
      }
    }
  }

  void sweep() {
    if (marker != null) {
      directory.sweep(marker);
      state.engine().sweep(marker);
    }
    marker = null;
    limit = Math.max(FEWEST_TO_COLLECT, 2 * directory.all().size());
  }
}
