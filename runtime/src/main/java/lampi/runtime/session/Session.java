package lampi.runtime.session;

import java.util.List;

/**
 * One run of a process. The caller acts as the process's context: it sends on public names and
 * receives from them. One thread drives the session, but any thread may call {@link #statistics}
 * and {@link #close}.
 */
public interface Session extends AutoCloseable {
  /** The public name with this text, whether or not it is free in the program. */
  Port free(String text);

  /** A new public name. */
  Port fresh();

  /**
   * Puts a message on a channel. It can be received during the current {@link #settle}, if one is
   * under way, and otherwise during the next.
   */
  void send(Port channel, List<Value> values);

  /**
   * Lets the process run until nothing can move, or for this many more steps. Threads take turns,
   * so one that diverges does not hide the others. If the calling thread is interrupted the session
   * is closed.
   */
  Outcome settle(long steps);

  /** Drops the threads that were still running when {@link #settle} ran out of steps. */
  void abandon();

  /**
   * Follows a chain of links from this name, and returns the name at its end. A name that is not a
   * link is returned itself.
   */
  Port follow(Port name);

  /**
   * Returns the offers that wait at a channel. It is for a {@link SessionOptions.Context#PLAYING}
   * context, after {@link #settle}.
   */
  PendingOffers inspect(Port channel);

  /**
   * Takes the output with this index in the result of {@link #inspect}. The process after that
   * output can then run.
   */
  void take(Port channel, int output);

  /** Gives a message to the input with this index in the result of {@link #inspect}. */
  void give(Port channel, int input, List<Value> values);

  /** The means to choose the steps of a {@link SessionOptions.Context#DIRECTED} run. */
  default Director director() {
    throw new IllegalStateException("this run is not directed");
  }

  Statistics statistics();

  /** Ends the run and stops its actors. A {@link #settle} under way returns at once. */
  @Override
  void close();
}
