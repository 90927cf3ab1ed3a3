package lampi.runtime.spread;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lampi.calculus.trace.Step;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Marking;
import lampi.runtime.machine.Site;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;
import org.jspecify.annotations.Nullable;

/**
 * The names that this node shares with others, by their identities. An identity is a serial number
 * and the part that gave it out; the program's free names count as the client's.
 */
final class Directory {
  private static final int PART_BITS = 16;

  private final int self;
  private final boolean traced;
  private final Map<Long, Channel> channels = new HashMap<>();
  private long serial;

  Directory(Site site, int self, int root) {
    this.self = self;
    this.traced = site.options.traced();
    List<String> free = site.image.free();
    for (int i = 0; i < free.size(); i++) {
      enter(site.names.free(free.get(i)), (i + 1L) << PART_BITS, root);
    }
  }

  private Channel enter(Channel channel, long id, int owner) {
    channel.id = id;
    channel.owner = owner == self ? Channel.HERE : owner;
    channels.put(id, channel);
    return channel;
  }

  int size() {
    return channels.size();
  }

  @Nullable Channel find(long id) {
    return channels.get(id);
  }

  void write(Channel channel, Writer out) {
    int owner = channel.owner == Channel.HERE ? self : channel.owner;
    if (channel.id == 0) {
      enter(channel, ++serial << PART_BITS | self, owner);
    }
    out.number(channel.id).number(owner);
    if (traced) {
      Fields.write(Objects.requireNonNull(channel.label), out);
    }
  }

  /** The owner of a name may first hear of it here, since any node may place a name on another. */
  Channel read(Reader in) {
    long id = in.count();
    int owner = in.integer();
    Step.Value label = traced ? Fields.label(in) : null;
    Channel known = channels.get(id);
    return known == null ? enter(new Channel(label), id, owner) : known;
  }

  void sweep(Marking marking) {
    channels.values().removeIf(channel -> !marking.reached(channel));
  }
}
