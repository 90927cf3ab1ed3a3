package lampi;

import org.jspecify.annotations.Nullable;

/**
 * A function that a program may call, with values in the Java types that {@link lampi} lists.
 * Several arguments come as one {@link TupleValue}. It always runs in the caller's JVM, on a thread
 * that the program waits for. One run makes one call at a time.
 */
@FunctionalInterface
public interface JavaFunction {
  /** An exception ends the run as {@link Ending#WRONG}, with the place of the call. */
  @Nullable Object apply(@Nullable Object argument) throws Exception;
}
