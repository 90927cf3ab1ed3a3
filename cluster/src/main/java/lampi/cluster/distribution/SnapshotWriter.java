package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import lampi.cluster.codec.IdentityNumbers;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.EntryPoint;
import lampi.runtime.routine.Fiber;
import lampi.runtime.routine.Promise;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * Saves one node's share of a run, as a chain of pieces. The first piece has all that the node can
 * reach. Each later one has only the objects that are new, and the contents of the channels,
 * fibers, promises and thunks that have changed. So a service with a large state pays for each
 * answer only by what that answer changed.
 */
final class SnapshotWriter extends GraphWriter {
  /** A saved object that can change, and how to tell that it has not. */
  private record Mutable(int number, boolean hadId, BooleanSupplier isUnchanged) {}

  private final boolean continues;
  private final List<Mutable> mutables = new ArrayList<>();
  private long firstBytes;
  private long laterBytes;

  /** Only a writer that {@code continues} can write more than one piece. */
  SnapshotWriter(NameDirectory directory, boolean continues) {
    super(directory, new MessageWriter());
    this.continues = continues;
  }

  /** Whether another piece is better than a new chain, which would leave out what has died. */
  boolean isWorthContinuing() {
    return continues && laterBytes < firstBytes;
  }

  /** Writes the next piece, or throws {@link MessageTooLarge}, after which the writer is spent. */
  byte[] save(@Nullable RootContext context, int limit) {
    continueIn(new MessageWriter(limit));
    List<Mutable> changed = takeChanged();
    out.list(
        changed.stream().filter(it -> !it.hadId() && idOf(it) != 0).toList(),
        it -> out.number(it.number()).number(idOf(it)));
    out.list(
        changed,
        it -> {
          out.number(it.number());
          fill(it.number());
        });
    RunState state = directory.state;
    List<Work> ready = state.ready();
    ready.removeIf(work -> work instanceof Offer offer && offer.isWithdrawn());
    out.list(ready, this::writeWork);
    NodeReport.writeCounts(state.stuck(), out);
    out.list(
        directory.all().stream()
            .filter(channel -> announced.numberOf(channel) == IdentityNumbers.ABSENT)
            .toList(),
        this::write);
    out.flag(context != null);
    if (context != null) {
      context.ports.save(this, firstBytes == 0);
    }
    finish();
    byte[] piece = out.done();
    continueIn(new MessageWriter());
    laterBytes += firstBytes == 0 ? 0 : piece.length;
    firstBytes = firstBytes == 0 ? piece.length : firstBytes;
    return piece;
  }

  private long idOf(Mutable saved) {
    return announced.get(saved.number()) instanceof Channel channel ? channel.id() : 0;
  }

  private List<Mutable> takeChanged() {
    List<Mutable> changed = new ArrayList<>();
    mutables.removeIf(it -> !it.isUnchanged().getAsBoolean() && changed.add(it));
    return changed;
  }

  @Override
  void announce(Channel channel) {
    directory.writeLabel(channel, out.number(channel.id()));
  }

  /** A copy of another node's replicated input is not saved. */
  @Override
  void fill(Channel channel) {
    out.number(directory.nodeOf(channel)).number(channel.moves()).flag(channel.isHere());
    if (channel.isHere()) {
      out.flag(channel.isListened()).list(channel.waiting(), this::writeWork);
    }
  }

  @Override
  void fill(int number) {
    super.fill(number);
    Object it = announced.get(number);
    BooleanSupplier isUnchanged = continues ? version(it) : null;
    if (isUnchanged != null) {
      mutables.add(new Mutable(number, it instanceof Channel own && own.id() != 0, isUnchanged));
    }
  }

  /** A test of whether the object is as it is now, or null if it cannot change. */
  @SuppressWarnings("ReferenceEquality")
  private static @Nullable BooleanSupplier version(Object it) {
    if (it instanceof Channel channel) {
      long id = channel.id();
      long moves = channel.moves();
      Object[] queue = channel.waiting().toArray();
      return () -> channel.id() == id && channel.moves() == moves && holds(channel, queue);
    } else if (it instanceof Fiber fiber) {
      long version = fiber.version();
      Object destination = fiber.destination;
      Object answer = fiber.answer;
      return () ->
          fiber.version() == version && fiber.destination == destination && fiber.answer == answer;
    } else if (it instanceof Promise promise && promise.state() instanceof Fiber producer) {
      Fiber waiter = promise.waiter();
      return () -> promise.state() == producer && promise.waiter() == waiter;
    } else if (it instanceof Closure thunk
        && Closure.isThunk(thunk)
        && thunk.entry != EntryPoint.READY) {
      EntryPoint entry = thunk.entry;
      return () -> thunk.entry == entry;
    }
    return null;
  }

  private static boolean holds(Channel channel, Object[] queue) {
    int next = 0;
    for (Offer offer = channel.first(); offer != null; offer = channel.after(offer)) {
      if (!offer.isWithdrawn() && (next == queue.length || queue[next++] != offer)) {
        return false;
      }
    }
    return next == queue.length;
  }
}
