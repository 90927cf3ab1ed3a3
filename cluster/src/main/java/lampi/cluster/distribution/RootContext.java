package lampi.cluster.distribution;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.codec.ValueDecoder;
import lampi.cluster.codec.ValueEncoder;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageTooLarge;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ContextMove;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.value.Messages;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/** Plays the context on the root, as the client's session asks. */
final class RootContext {
  /** Room for the other fields of a report. */
  private static final int LONGEST_EVENT = MessageWriter.LONGEST - (1 << 20);

  final RootPorts ports;

  private final RunState state;
  private final FieldCodec fields;
  private final Peers peers;

  /** The question that is being answered, and the name that it has come to. */
  private @Nullable MessageKind question;

  private Object name = this;
  private final Set<Object> followed = new HashSet<>();

  /** False if no move of the context is among the ready work. A restored state may have one. */
  private boolean mayBeMoving = true;

  RootContext(RunState state, FieldCodec fields, Peers peers) {
    this.state = state;
    this.fields = fields;
    this.peers = peers;
    ports = new RootPorts(state);
  }

  /** Whether the context may use this channel, which must therefore stay on the root. */
  boolean uses(Channel channel) {
    return channel.isListened() || ports.holds(channel);
  }

  /**
   * Whether a take or a give has yet to be made. It names an offer by its position in a queue, so
   * until then no channel may leave: one that takes a choice along changes other queues too.
   */
  boolean isMoving() {
    mayBeMoving = mayBeMoving && state.ready().stream().anyMatch(ContextMove.class::isInstance);
    return mayBeMoving;
  }

  void act(MessageReader in) {
    MessageKind kind = MessageKind.read(in);
    mayBeMoving |= kind == MessageKind.TAKE || kind == MessageKind.GIVE;
    switch (kind) {
      case SEND -> state.park(Offer.fromContext(ports.read(in), message(in)));
      case TAKE -> state.park(new ContextMove(channel(ports.read(in)), in.integer(), null));
      case GIVE -> state.park(new ContextMove(channel(ports.read(in)), in.integer(), message(in)));
      case RELEASE -> {
        for (int left = in.integer(); left > 0; left--) {
          ports.release(in.count(), in.count());
        }
      }
      default -> throw new MalformedMessage(kind + " is no action");
    }
  }

  private static Channel channel(Object name) {
    MalformedMessage.unless(name instanceof Channel, "a function has no queue");
    return (Channel) name;
  }

  private Object message(MessageReader in) {
    ValueDecoder decoder = new ValueDecoder(in, inStructure -> ports.read(in));
    return Messages.of(in.list(decoder::read).toArray());
  }

  /** The event of an output that the context has taken. Throws {@link WentWrong}. */
  MessageWriter received(Offer output) {
    try {
      return write(output, event(MessageKind.RECEIVED));
    } catch (MessageTooLarge e) {
      throw new WentWrong(String.valueOf(e.getMessage()), output.place.span());
    }
  }

  static MessageWriter event(MessageKind kind) {
    return new MessageWriter(LONGEST_EVENT).number(kind.ordinal());
  }

  private MessageWriter write(Offer output, MessageWriter out) {
    ValueEncoder encoder = new ValueEncoder(out, it -> ports.write(it, out));
    ports.write(output.subject(), out);
    out.list(List.of(Messages.values(requireNonNull(output.message))), encoder::write);
    fields.write(output.place.span(), out);
    return out.text(peers.name());
  }

  void ask(MessageKind kind, MessageReader in) {
    question = kind;
    name = ports.read(in);
    followed.clear();
  }

  /**
   * The answer to the question, or null if there is none yet. The channels that it is about are
   * first fetched to the root, where they stay while the context holds them.
   */
  @Nullable MessageWriter answer(WorkRouter router) {
    while (question != null && !router.isFetching()) {
      if (name instanceof Channel channel && !channel.isHere()) {
        router.fetch(channel);
      } else if (question == MessageKind.INSPECT) {
        question = null;
        return inspect(channel(name));
      } else if (name instanceof Channel channel && followed.add(channel)) {
        name = Objects.requireNonNullElse(channel.linkTarget(), name);
      } else {
        question = null;
        return ports.write(name, event(MessageKind.ANSWER));
      }
    }
    return null;
  }

  private MessageWriter inspect(Channel channel) {
    MessageWriter out = event(MessageKind.ANSWER);
    List<Offer> waiting = channel.waiting();
    out.list(waiting.stream().filter(Offer::isOutput).toList(), it -> write(it, out));
    out.list(
        waiting.stream().filter(it -> !it.isOutput()).toList(),
        input -> fields.write(input.place.span(), out.number(input.arity())));
    return out.text(peers.name());
  }
}
