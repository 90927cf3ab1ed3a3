package lampi.cluster.coordination;

import java.util.Arrays;
import lampi.calculus.trace.Step;
import lampi.cluster.transport.MalformedMessage;

/**
 * Numbers the steps of a traced run from 1. A node names a step by its logical time, so no node
 * waits for another to trace a step. The steps come here in the order of those ids.
 */
final class StepNumbering {
  private long[] ids = new long[16];
  private int count;

  Step number(long id, Step step) {
    MalformedMessage.unless(count == 0 || id > ids[count - 1], "steps are out of order");
    if (count == ids.length) {
      ids = Arrays.copyOf(ids, 2 * count);
    }
    ids[count++] = id;
    return step.renumbered(count, this::numberOf);
  }

  private long numberOf(long id) {
    int index = Arrays.binarySearch(ids, 0, count, id);
    MalformedMessage.unless(id == 0 || index >= 0, "a step has an unknown cause");
    return id == 0 ? 0 : index + 1L;
  }
}
