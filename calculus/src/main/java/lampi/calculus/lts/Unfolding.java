package lampi.calculus.lts;

import java.util.List;
import lampi.calculus.syntax.Process;
import org.jspecify.annotations.Nullable;

/**
 * The threads that start to wait when a guard fires. Their names are given by position: first come
 * the names that the step began with, and then those that it created.
 *
 * @param names for each thread, the position of the name in each slot
 * @param ordinals for each created name, its number in its {@link Origin}
 * @param tests how the threads looked at names from the context, each a {@code Bound} position
 * @param fault why a part went wrong, which then has no thread
 * @param unguarded the call at which the unfolding was given up, so that threads are missing
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Unfolding(
    ThreadShape[] threads,
    int[][] names,
    int[] ordinals,
    List<NameTest> tests,
    @Nullable Fault fault,
    Process.@Nullable Call unguarded) {}
