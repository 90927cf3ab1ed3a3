package lampi.cluster.distribution;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import lampi.calculus.trace.Step;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.protocol.Ids;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMarker;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Closure;
import lampi.runtime.routine.Routine;
import lampi.runtime.session.SessionOptions;
import org.jspecify.annotations.Nullable;

/**
 * The names that this node shares with other nodes, by their ids.
 *
 * <p>A reference to a channel is its id, its node, and how often it had moved when it came there.
 * Of two references, the one with more moves is right. The node that it names either holds the
 * channel or knows where it went next, so an offer that follows references arrives. A node that
 * hears that a channel has come to itself takes it as its own at once. So a move needs no message
 * but the offers that were waiting.
 *
 * <p>A function is copied, not moved. Where a copy could be told from its original, it has an id
 * too, and a node keeps one copy for each id.
 */
final class NameDirectory {
  private static final class Copy extends WeakReference<Closure> {
    final long id;

    Copy(Closure function, long id, ReferenceQueue<Closure> dead) {
      super(function, dead);
      this.id = id;
    }
  }

  final RunState state;
  final int self;

  private final LongSupplier ids;
  private final boolean comparesFunctions;
  private final Map<Long, Channel> channels = new LinkedHashMap<>();
  private final Map<Closure, Long> functionIds = new WeakHashMap<>();
  private final Map<Long, Copy> functions = new HashMap<>();
  private final ReferenceQueue<Closure> deadFunctions = new ReferenceQueue<>();

  /** The program's free names are on the root, and have the same ids on every node. */
  NameDirectory(RunState state, int self, int root, LongSupplier ids) {
    this.state = state;
    this.self = self;
    this.ids = ids;
    comparesFunctions =
        state.executable.comparesNames()
            || state.options.context() != SessionOptions.Context.FUNCTIONAL;
    List<String> free = state.executable.free();
    for (int i = 0; i < free.size(); i++) {
      Channel channel = state.names.free(free.get(i));
      locate(channel, root, 0);
      enter(channel, Ids.of(i + 1L, Transport.CLIENT));
    }
  }

  void enter(Channel channel, long id) {
    channel.identify(id);
    channels.put(id, channel);
  }

  Collection<Channel> all() {
    return channels.values();
  }

  @Nullable Channel find(long id) {
    return channels.get(id);
  }

  /** The number of the node where the channel is, as far as this node knows. */
  int nodeOf(Channel channel) {
    return channel.isHere() ? self : channel.node();
  }

  void locate(Channel channel, int node, long moves) {
    channel.locate(node == self ? Channel.HERE : node, moves);
  }

  void write(Channel channel, MessageWriter out) {
    if (channel.id() == 0) {
      enter(channel, ids.getAsLong());
    }
    out.number(channel.id()).number(nodeOf(channel)).number(channel.moves());
    writeLabel(channel, out);
  }

  void writeLabel(Channel channel, MessageWriter out) {
    if (state.options.traced()) {
      FieldCodec.write(channel.label(), out);
    }
  }

  Channel read(MessageReader in) {
    long id = in.count();
    int node = in.integer();
    long moves = in.count();
    MalformedMessage.unless(id != 0 && node != Transport.CLIENT, "a channel is nowhere");
    Channel channel = findOrMake(id, in);
    if (moves > channel.moves()) {
      locate(channel, node, moves);
      if (channel.isHere()) {
        // The original of a copied input is on its way.
        channel.replaceQueue(List.of());
      }
    }
    return channel;
  }

  /** Reads the label of a channel. One that is new here has yet to be located. An id may be 0. */
  Channel findOrMake(long id, MessageReader in) {
    Step.Value label = state.options.traced() ? FieldCodec.label(in) : null;
    Channel channel = channels.get(id);
    if (channel == null) {
      channel = new Channel(label, false);
      channel.locate(Channel.HERE, -1);
      if (id != 0) {
        enter(channel, id);
      }
    }
    return channel;
  }

  void sweep(ChannelMarker marker) {
    channels.values().removeIf(channel -> !marker.reached(channel));
  }

  /** Whether the closures of this routine travel with an id. */
  boolean identifies(Routine routine) {
    return comparesFunctions && routine.kind() == Routine.Kind.FUNCTION;
  }

  long idOf(Closure function) {
    Long known = functionIds.get(function);
    return known != null ? known : remember(function, ids.getAsLong());
  }

  /** This node's copy of a function, which is the given one if it has none yet. */
  Closure function(long id, Closure fresh) {
    Copy copy = functions.get(id);
    Closure known = copy == null ? null : copy.get();
    if (known == null) {
      remember(fresh, id);
      return fresh;
    }
    MalformedMessage.unless(known.entry.routine() == fresh.entry.routine(), "an id is taken");
    return known;
  }

  private long remember(Closure function, long id) {
    for (Reference<?> dead = deadFunctions.poll(); dead != null; dead = deadFunctions.poll()) {
      functions.remove(((Copy) dead).id, dead);
    }
    functionIds.put(function, id);
    functions.put(id, new Copy(function, id, deadFunctions));
    return id;
  }
}
