package lampi.runtime.session;

import java.util.List;

/**
 * One run of a process, held by the caller who plays its context. One thread drives it; any thread
 * may call {@link #statistics} and {@link #close}.
 */
public interface Session extends AutoCloseable {
  /** The public name with this text, whether or not it is free in the program. */
  Port free(String text);

  /** A new public name. */
  Port fresh();

  /** Puts a message on a channel. It moves at the next {@link #settle}, or during this one. */
  void send(Port channel, List<Value> values);

  /**
   * Lets the process run until nothing can move, or for this many more steps. Threads take turns,
   * so one that diverges does not hide the others. If the calling thread is interrupted the session
   * is closed.
   */
  Outcome settle(long steps);

  /** Drops the threads that were still running when {@link #settle} ran out of steps. */
  void abandon();

  /** The name that a chain of links from this one ends at; itself if it is no link. */
  Port follow(Port name);

  /** What waits at a channel. For a playing context, after {@link #settle}. */
  PendingOffers inspect(Port channel);

  /** Takes that one of the outputs that {@link #inspect} gave, which releases what follows it. */
  void take(Port channel, int output);

  /** Gives a message to that one of the inputs that {@link #inspect} gave. */
  void give(Port channel, int input, List<Value> values);

  Statistics statistics();

  /** Ends the run and stops its actors. A {@link #settle} under way returns at once. */
  @Override
  void close();
}
