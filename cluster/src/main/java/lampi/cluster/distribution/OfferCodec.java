package lampi.cluster.distribution;

import static java.util.Objects.requireNonNull;

import java.util.List;
import lampi.calculus.trace.Origin;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.assembler.Executable;
import lampi.runtime.machine.Branch;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.ChannelMessage;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.ContextMove;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.RunState;
import lampi.runtime.routine.Closure;
import lampi.runtime.value.Messages;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads offers, and the moves of the context. An offer is sent with the closure of the
 * process that follows it, so that this can continue on the receiving node.
 */
final class OfferCodec {
  private enum Tag {
    OUTPUT,
    SYNCHRONOUS_OUTPUT,
    INPUT,
    FROM_CONTEXT,
    TAKE,
    GIVE,
    /** Precedes the offer of a branch. */
    BRANCH
  }

  private static final List<Tag> TAGS = List.of(Tag.values());

  private final Executable executable;
  private final boolean traced;
  private final NameDirectory directory;
  private final RemoteChoices choices;

  OfferCodec(RunState runState, NameDirectory directory, RemoteChoices choices) {
    this.choices = choices;
    this.executable = runState.executable;
    this.traced = runState.options.traced();
    this.directory = directory;
  }

  /** Writes the offers as the last field of a message. */
  MessageWriter write(List<? extends ChannelMessage> offers, MessageWriter out) {
    GraphWriter graph = new GraphWriter(out, directory::write, promise -> null);
    out.list(offers, offer -> write(offer, graph, out));
    graph.finish();
    return out;
  }

  List<ChannelMessage> read(MessageReader in) {
    GraphReader graph = new GraphReader(in, executable.routines().all(), directory::read);
    List<ChannelMessage> offers = in.list(() -> read(graph, in));
    graph.finish();
    return offers;
  }

  private void write(ChannelMessage work, GraphWriter graph, MessageWriter out) {
    directory.write((Channel) work.subject(), out);
    if (work instanceof Branch branch) {
      choices.write(branch, out.number(Tag.BRANCH.ordinal()));
    }
    if (work instanceof ContextMove move) {
      out.number((move.message() == null ? Tag.TAKE : Tag.GIVE).ordinal()).number(move.index());
      write(move.message(), graph, out);
    } else if (work instanceof Offer offer && offer.place.isContext()) {
      write(offer.message, graph, out.number(Tag.FROM_CONTEXT.ordinal()));
    } else if (work instanceof Offer offer) {
      Tag output = offer.next == null ? Tag.OUTPUT : Tag.SYNCHRONOUS_OUTPUT;
      write(offer.message, graph, out.number((offer.isOutput() ? output : Tag.INPUT).ordinal()));
      if (offer.next != null) {
        graph.write(offer.next);
      }
      out.number(offer.place.index());
      if (traced) {
        FieldCodec.write(requireNonNull(offer.origin()), out);
      }
    }
  }

  private static void write(@Nullable Object message, GraphWriter graph, MessageWriter out) {
    if (message != null) {
      out.list(List.of(Messages.values(message)), graph::write);
    }
  }

  private ChannelMessage read(GraphReader graph, MessageReader in) {
    Channel subject = directory.read(in);
    Tag tag = in.oneOf(TAGS);
    if (tag != Tag.BRANCH) {
      return read(tag, subject, graph, in);
    }
    Choice choice = choices.read(in);
    if (read(in.oneOf(TAGS), subject, graph, in) instanceof Offer it
        && it.place.choice() != null
        && it.place.isOutput() == it.isOutput()) {
      return new Branch(choice, subject, it.message, (Closure) it.next, it.place, it.origin());
    }
    throw new MalformedMessage("a branch is no prefix of a choice");
  }

  private ChannelMessage read(Tag tag, Channel subject, GraphReader graph, MessageReader in) {
    return switch (tag) {
      case BRANCH -> throw new MalformedMessage("a branch has two choices");
      case OUTPUT -> Offer.of(subject, message(graph, in), null, place(in), origin(in));
      case SYNCHRONOUS_OUTPUT ->
          Offer.of(subject, message(graph, in), process(graph), place(in), origin(in));
      case INPUT -> Offer.of(subject, null, process(graph), place(in), origin(in));
      case FROM_CONTEXT -> Offer.fromContext(subject, message(graph, in));
      case TAKE -> new ContextMove(subject, in.integer(), null);
      case GIVE -> new ContextMove(subject, in.integer(), message(graph, in));
    };
  }

  private static Object message(GraphReader graph, MessageReader in) {
    return Messages.of(in.list(graph::value).toArray());
  }

  private static Closure process(GraphReader graph) {
    if (graph.value() instanceof Closure closure && closure.entry.isProcess) {
      return closure;
    }
    throw new MalformedMessage("a prefix is followed by something that is no process");
  }

  private Place place(MessageReader in) {
    return in.oneOf(executable.places());
  }

  private @Nullable Origin origin(MessageReader in) {
    return traced ? FieldCodec.origin(in) : null;
  }
}
