package lampi.cluster.distribution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import lampi.cluster.protocol.NodeReport;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.value.Place;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * Restores what a {@link SnapshotWriter} saved. A node may restore the states of several nodes,
 * whose references to one channel then meet in its directory.
 */
final class SnapshotReader extends GraphReader {
  private final IntUnaryOperator heirs;

  /** The ids that channels got after the piece that announced them, by their numbers. */
  private final Map<Integer, Long> laterIds = new HashMap<>();

  private SnapshotReader(NameDirectory directory, IntUnaryOperator heirs) {
    super(directory, new MessageReader(new byte[0]));
    this.heirs = heirs;
  }

  /**
   * Adds a saved state to a node that has not run yet.
   *
   * @param heirs gives the node that now has the state of a node of the snapshot
   */
  static void restore(
      List<byte[]> pieces,
      NameDirectory directory,
      @Nullable RootContext context,
      IntUnaryOperator heirs) {
    SnapshotReader reader = new SnapshotReader(directory, heirs);
    List<MessageReader> messages = pieces.stream().map(MessageReader::new).toList();
    messages.forEach(in -> reader.laterIds.putAll(NodeReport.counts(in)));
    List<Work> ready = List.of();
    Map<Integer, Long> stuck = Map.of();
    for (MessageReader in : messages) {
      reader.continueIn(in);
      for (int changed = in.integer(); changed > 0; changed--) {
        reader.refill(in.oneOf(reader.announced));
      }
      ready = in.list(reader::work);
      stuck = NodeReport.counts(in);
      in.list(() -> reader.read(Channel.class));
      if (in.flag()) {
        if (context == null) {
          throw new MalformedMessage("the root's state is for the root");
        }
        context.ports.restore(reader);
      }
      reader.finish();
    }
    RunState state = directory.state;
    List<Place> places = state.executable.places();
    ready.forEach(state::park);
    stuck.forEach(
        (index, threads) -> {
          MalformedMessage.unless(index < places.size(), "a place is unknown");
          state.countWaiting(places.get(index), threads.intValue());
        });
  }

  @Override
  Channel channel() {
    return directory.findOrMake(laterIds.getOrDefault(announced.size(), in.count()), in);
  }

  @Override
  void fill(Channel channel) {
    int node = heirs.applyAsInt(in.integer());
    long moves = in.count();
    if (moves > channel.moves()) {
      directory.locate(channel, node, moves);
      channel.replaceQueue(List.of());
    }
    if (in.flag()) {
      boolean isListened = in.flag();
      List<Offer> queue = in.list(this::offerInQueue);
      if (moves == channel.moves()) {
        channel.replaceQueue(queue);
      }
      if (isListened) {
        channel.listen();
      }
    }
  }

  private Offer offerInQueue() {
    if (work() instanceof Offer offer) {
      return offer;
    }
    throw new MalformedMessage("a queue holds something that is no offer");
  }
}
