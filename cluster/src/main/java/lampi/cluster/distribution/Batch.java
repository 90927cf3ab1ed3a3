package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/** All that one node has for another at one moment. It travels as one message. */
final class Batch {
  /** A request to move a channel to the node that asks. It follows the channel as an offer does. */
  record Fetch(Channel channel, int asker) {}

  /** Channels beyond this number travel without a copy of their replicated input. */
  private static final int MOST_COPIES = 1024;

  final List<Work> work = new ArrayList<>();
  final List<Fetch> fetches = new ArrayList<>();

  /** Channels of which the receiver is to learn where they are. */
  final List<Channel> located = new ArrayList<>();

  /** The ids of the receiver's channels that a collection has reached. */
  final List<Long> marked = new ArrayList<>();

  /** Makes a batch of about half of the work, or gives null if the work cannot be parted. */
  @Nullable Batch takeFirstHalf() {
    int end = work.size() / 2;
    // The input that keeps a promise stays with the fiber before it, which holds that promise.
    while (end < work.size() && work.get(end) instanceof Offer offer && offer.place.isJoin()) {
      end++;
    }
    if (end == 0 || end == work.size()) {
      return null;
    }
    Batch first = new Batch();
    first.work.addAll(work.subList(0, end));
    work.subList(0, end).clear();
    return first;
  }

  /** Writes the batch as the last field of a message. */
  void write(NameDirectory directory, int receiver, MessageWriter message) {
    GraphWriter graph =
        new GraphWriter(directory, message) {
          private int copies;

          @Override
          void announce(Channel channel) {
            directory.write(channel, out);
          }

          @Override
          void fill(Channel channel) {
            Offer server = channel.node() == receiver ? null : channel.server();
            if (server != null && ++copies <= MOST_COPIES) {
              out.flag(true);
              writeWork(server);
            } else {
              out.flag(false);
            }
          }
        };
    message.list(work, graph::writeWork);
    message.list(fetches, it -> directory.write(it.channel(), message.number(it.asker())));
    message.list(located, channel -> directory.write(channel, message));
    message.list(marked, message::number);
    graph.finish();
  }

  static Batch read(NameDirectory directory, MessageReader message) {
    GraphReader graph =
        new GraphReader(directory, message) {
          @Override
          Channel channel() {
            return directory.read(in);
          }

          @Override
          void fill(Channel channel) {
            if (!in.flag()) {
              return;
            }
            if (!(work() instanceof Offer copy
                && copy.place.isReplicated()
                && copy.subject() == channel)) {
              throw new MalformedMessage("a copy is no replicated input");
            }
            if (!channel.isHere() && channel.first() == null) {
              channel.replaceQueue(List.of(copy));
            }
          }
        };
    Batch batch = new Batch();
    batch.work.addAll(message.list(graph::work));
    for (int left = message.integer(); left > 0; left--) {
      int asker = message.integer();
      batch.fetches.add(new Fetch(directory.read(message), asker));
    }
    batch.located.addAll(message.list(() -> directory.read(message)));
    batch.marked.addAll(message.list(message::count));
    graph.finish();
    return batch;
  }
}
