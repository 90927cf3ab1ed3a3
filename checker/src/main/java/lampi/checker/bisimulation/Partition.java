package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import lampi.checker.states.Instance;
import org.jspecify.annotations.Nullable;

/**
 * A graph of classes, and the class of each state of another graph.
 *
 * @param classes for each state, its class, with the state's names for those of the class. The
 *     other names of the state do not affect what it does. It is null for a state that was left out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Partition(ListedGraph quotient, @Nullable Instance[] classes) {
  Instance classOf(int state) {
    return requireNonNull(classes[state]);
  }

  Instance classOf(Instance instance) {
    return classOf(instance.state()).renamed(instance.names());
  }

  /** The classes of this partition, merged by a partition of its quotient. */
  Partition then(Partition coarser) {
    @Nullable Instance[] merged = new Instance[classes.length];
    Arrays.setAll(merged, state -> classes[state] == null ? null : coarser.classOf(classOf(state)));
    return new Partition(coarser.quotient, merged);
  }
}
