package lampi.runtime.machine;

import lampi.calculus.trace.Origin;
import lampi.runtime.code.Node;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * A thread to unfold.
 *
 * @param step the number of the step that released it, in a traced run
 * @param ordinal how many names and prefixes the thread has met so far
 * @param rest where it goes on when it has unfolded a constant
 */
@SuppressWarnings("ArrayRecordComponent")
public record Task(
    Node node,
    @Nullable Object[] frame,
    long step,
    Origin.Side side,
    int ordinal,
    @Nullable Task rest)
    implements Work {}
