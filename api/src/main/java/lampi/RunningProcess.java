package lampi;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import lampi.calculus.data.Undefined;
import lampi.context.ContextName;
import lampi.context.NamedMessage;
import lampi.context.QueueFeed;
import lampi.run.OutputPublisher;
import org.jspecify.annotations.Nullable;

/**
 * A π process under way, which any thread may talk to. It runs until it goes wrong, reaches a limit
 * or is closed, or until it comes to rest after {@link #endInput}.
 */
public final class RunningProcess implements AutoCloseable {
  private final Run run;
  private final QueueFeed feed;
  private final OutputPublisher<ProcessOutput> outputs;

  RunningProcess(Run run, QueueFeed feed, OutputPublisher<ProcessOutput> outputs) {
    this.run = run;
    this.feed = feed;
    this.outputs = outputs;
    var unused = run.whenComplete(this::ended);
  }

  private void ended(@Nullable Result result, @Nullable Throwable fault) {
    feed.close();
    if (result == null) {
      outputs.end(fault);
    } else {
      boolean isOrderly = result.ending() == Ending.DONE || result.ending() == Ending.STOPPED;
      outputs.end(isOrderly ? null : result.failure());
    }
  }

  /**
   * Sends a message on a public name, or on one that the process has given away. This never waits,
   * so an actor or a subscriber may call it. Messages reach the process in their order, each once
   * the one before was taken or the process has come to rest.
   *
   * @param values of the Java types that {@link lampi} lists; a name is a {@link ChannelName}
   * @return a future that completes with true when the message leaves the queue, which lets a fast
   *     sender keep pace, or with false if the input or the process has ended first
   * @throws IllegalArgumentException if the process has no such name, or its messages there have
   *     another number of values
   */
  public CompletableFuture<Boolean> send(String channel, @Nullable Object... values) {
    List<Object> parts = Arrays.stream(values).map(JavaValues::toMessagePart).toList();
    try {
      return feed.add(new NamedMessage(ContextName.of(channel), parts));
    } catch (Undefined e) {
      throw new IllegalArgumentException(e.cause(), e);
    }
  }

  /**
   * The outputs on public names, in their order. The process waits while a subscriber is 256
   * outputs behind. Outputs that come while there is no subscriber are kept for the next one, and
   * hold the process back in the same way. After the last output a subscriber is completed, or gets
   * a {@link RunException} if the process went wrong, reached a limit or lost its cluster.
   */
  public Flow.Publisher<ProcessOutput> outputs() {
    return outputs;
  }

  /**
   * Says that no more messages will come. The process takes those that were sent, and ends when it
   * comes to rest. If it then waits on a public name, it is done and not stuck.
   */
  public void endInput() {
    feed.end();
  }

  /** Completes when the process has ended. Cancelling it stops the process. */
  public Run ending() {
    return run;
  }

  /** Stops the process, which ends as {@link Ending#STOPPED}. This does not wait for that. */
  @Override
  public void close() {
    run.stop();
    outputs.release();
  }
}
