package lampi.runtime.spread;

import java.util.List;
import java.util.Objects;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Origin;
import lampi.runtime.code.Image;
import lampi.runtime.code.Node;
import lampi.runtime.machine.Channel;
import lampi.runtime.machine.Offer;
import lampi.runtime.machine.Site;
import lampi.runtime.mesh.Malformed;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads offers. An offer takes along the slots of its frame that its thread may read.
 */
final class Offers {
  private static final int OUTPUT = 0;
  private static final int INPUT = 1;
  private static final int MESSAGE = 2;
  private static final int TAKE = 3;
  private static final int GIVE = 4;

  private final Image image;
  private final boolean traced;
  private final Directory directory;

  Offers(Site site, Directory directory) {
    this.image = site.image;
    this.traced = site.options.traced();
    this.directory = directory;
  }

  /** Writes the offers as the last field of a message. */
  Writer write(List<Offer> offers, Writer out) {
    GraphWriter graph = new GraphWriter(out, directory::write, promise -> null);
    out.list(offers, offer -> write(offer, graph, out));
    graph.finish();
    return out;
  }

  List<Offer> read(Reader in) {
    GraphReader graph = new GraphReader(in, List.of(), directory::read);
    List<Offer> offers = in.list(() -> read(graph, in));
    graph.finish();
    return offers;
  }

  private void write(Offer offer, GraphWriter graph, Writer out) {
    directory.write((Channel) offer.subject, out);
    if (offer instanceof Offer.Output it) {
      out.number(it.prefix == null ? MESSAGE : OUTPUT).number(it.values.length);
      graph.writeAll(it.values);
      if (it.prefix != null) {
        write(it.prefix, it.frame, it.origin, graph, out);
      }
    } else if (offer instanceof Offer.Input it) {
      write(it.prefix, it.frame, it.origin, graph, out.number(INPUT));
    } else if (offer instanceof Offer.Choice it) {
      out.number(it.values == null ? TAKE : GIVE).number(it.index);
      if (it.values != null) {
        out.number(it.values.length);
        graph.writeAll(it.values);
      }
    }
  }

  private void write(
      Node.Prefix prefix,
      @Nullable Object[] frame,
      @Nullable Origin origin,
      GraphWriter graph,
      Writer out) {
    out.number(prefix.place().index()).number(frame.length);
    for (int slot : image.reads().keptBy(prefix)) {
      graph.write(frame[slot]);
    }
    if (traced) {
      Fields.write(Objects.requireNonNull(origin), out);
    }
  }

  private Offer read(GraphReader graph, Reader in) {
    Channel subject = directory.read(in);
    return switch ((int) in.atMost(GIVE)) {
      case OUTPUT -> {
        Object[] values = values(graph, in);
        Node.Send prefix = prefix(Node.Send.class, in);
        yield new Offer.Output(subject, values, prefix, frame(prefix, graph, in), origin(in));
      }
      case INPUT -> {
        Node.Receive prefix = prefix(Node.Receive.class, in);
        yield new Offer.Input(subject, prefix, frame(prefix, graph, in), origin(in));
      }
      case MESSAGE -> new Offer.Output(subject, values(graph, in), Span.NONE, true);
      case TAKE -> new Offer.Choice(subject, in.integer(), null);
      default -> new Offer.Choice(subject, in.integer(), values(graph, in));
    };
  }

  private static Object[] values(GraphReader graph, Reader in) {
    return in.list(graph::value).toArray();
  }

  private <T extends Node.Prefix> T prefix(Class<T> type, Reader in) {
    Node.Prefix prefix = image.prefixes().get(in.integer());
    if (prefix == null || !type.isInstance(prefix)) {
      throw new Malformed("the program has no such prefix");
    }
    return type.cast(prefix);
  }

  private @Nullable Object[] frame(Node.Prefix prefix, GraphReader graph, Reader in) {
    @Nullable Object[] frame = new Object[(int) in.atMost(image.largestFrame())];
    for (int slot : image.reads().keptBy(prefix)) {
      Malformed.unless(slot < frame.length, "a frame is too small");
      frame[slot] = graph.read();
    }
    return frame;
  }

  private @Nullable Origin origin(Reader in) {
    return traced ? Fields.origin(in) : null;
  }
}
