package lampi.runtime.fused;

import java.util.function.LongSupplier;
import lampi.runtime.machine.Channel;
import lampi.runtime.threads.Backoff;
import lampi.runtime.threads.CacheLinePadding;
import org.jspecify.annotations.Nullable;

/**
 * One worker's ownership of channels, which works as biased locking does. The holder of a channel
 * is a token of some worker, and that worker uses the channel's queue without synchronisation.
 *
 * <p>A worker that needs another's channel leaves a request on the token. The owner looks for
 * requests between two channel operations, and hands the channel over. An owner that is about to be
 * away for long retires its token and takes a new one. That frees all its channels at once: any
 * worker may take one with a compare-and-set. A worker goes on serving requests while it waits, so
 * no two wait for each other.
 */
final class ChannelOwner extends CacheLinePadding {
  private static final class Token {
    final int worker;
    volatile boolean retired;
    volatile @Nullable Request request;

    Token(int worker) {
      this.worker = worker;
    }
  }

  private record Request(Channel channel, Token asker) {}

  /** About what it costs to fetch a channel and its threads from the cache of another core. */
  private static final long MIGRATION_NANOS = 250;

  private final LongSupplier clock;
  private Token token;
  private long overheadNanos;

  ChannelOwner(int worker, LongSupplier clock) {
    this.clock = clock;
    token = new Token(worker);
  }

  Channel newChannel() {
    Channel channel = new Channel();
    channel.handTo(token);
    return channel;
  }

  /** Makes the channel this worker's, until the next call of any method of this class. */
  void acquire(Channel channel) {
    if (channel.holder() != token) {
      acquireFromOther(channel);
    }
  }

  private void acquireFromOther(Channel channel) {
    if (!tryToTake(channel)) {
      waitFor(channel);
    }
  }

  private boolean tryToTake(Channel channel) {
    Token former = (Token) channel.holder();
    if (former == token) {
      overheadNanos += MIGRATION_NANOS;
      return true;
    }
    if ((former == null || former.retired) && channel.takeOver(former, token)) {
      overheadNanos += former == null || former.worker == token.worker ? 0 : MIGRATION_NANOS;
      return true;
    }
    return false;
  }

  private void waitFor(Channel channel) {
    long start = clock.getAsLong();
    for (int tries = 0; !tryToTake(channel); tries++) {
      if (channel.holder() instanceof Token other && other != token && other.request == null) {
        other.request = new Request(channel, token);
      }
      serveRequest(channel);
      Backoff.pause(tries);
    }
    overheadNanos += clock.getAsLong() - start;
  }

  /** Hands over a channel if another worker has asked for one. */
  void serveRequest() {
    serveRequest(null);
  }

  /** A channel that this worker has waited for is not passed on before it has been used. */
  private void serveRequest(@Nullable Channel awaited) {
    Request request = token.request;
    if (request != null) {
      if (request.channel() != awaited && request.channel().holder() == token) {
        request.channel().handTo(request.asker());
      }
      token.request = null;
    }
  }

  /** Lets other workers take any of this worker's channels without asking. */
  void releaseAll() {
    Token fresh = new Token(token.worker);
    token.retired = true;
    token = fresh;
  }

  /** The time that has gone into getting channels from other workers since the last call. */
  long takeOverheadNanos() {
    long nanos = overheadNanos;
    overheadNanos = 0;
    return nanos;
  }
}
