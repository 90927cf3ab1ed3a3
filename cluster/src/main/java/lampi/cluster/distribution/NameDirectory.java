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
 * The names that this node shares with other nodes, by their ids. An id combines a serial number
 * with the number of the part that assigned it. The program's free names use the client's number,
 * so that every node gives them the same ids.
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

  /**
   * Reads a name, and creates its channel if it is new here. That can happen even on its owner,
   * because any node may place a new name on another.
   */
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
