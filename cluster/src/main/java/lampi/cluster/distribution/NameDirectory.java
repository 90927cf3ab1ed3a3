package lampi.cluster.distribution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.trace.Step;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMarker;
import lampi.runtime.machine.RunState;
import org.jspecify.annotations.Nullable;

/**
 * The names that this node shares with others, by their identities. An identity is a serial number
 * and the part that gave it out; the program's free names count as the client's.
 */
final class NameDirectory {
  private static final int PART_BITS = 16;

  private final int self;
  private final boolean traced;
  private final Map<Long, Channel> channels = new HashMap<>();
  private long serial;

  NameDirectory(RunState runState, int self, int root) {
    this.self = self;
    this.traced = runState.options.traced();
    List<String> free = runState.executable.free();
    for (int i = 0; i < free.size(); i++) {
      enter(runState.names.free(free.get(i)), (i + 1L) << PART_BITS, root);
    }
  }

  private Channel enter(Channel channel, long id, int owner) {
    channel.identify(id);
    channel.moveTo(owner == self ? Channel.HERE : owner);
    channels.put(id, channel);
    return channel;
  }

  int size() {
    return channels.size();
  }

  @Nullable Channel find(long id) {
    return channels.get(id);
  }

  void write(Channel channel, MessageWriter out) {
    int owner = channel.node() == Channel.HERE ? self : channel.node();
    if (channel.id() == 0) {
      enter(channel, ++serial << PART_BITS | self, owner);
    }
    out.number(channel.id()).number(owner);
    if (traced) {
      FieldCodec.write(channel.label(), out);
    }
  }

  /** The owner of a name may first hear of it here, since any node may place a name on another. */
  Channel read(MessageReader in) {
    long id = in.count();
    int owner = in.integer();
    Step.Value label = traced ? FieldCodec.label(in) : null;
    Channel known = channels.get(id);
    return known == null ? enter(new Channel(label, false), id, owner) : known;
  }

  void sweep(ChannelMarker marker) {
    channels.values().removeIf(channel -> !marker.reached(channel));
  }
}
