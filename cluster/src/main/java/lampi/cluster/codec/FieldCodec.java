package lampi.cluster.codec;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.Step;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the fields of messages, such as spans, steps and outcomes. The text of a source
 * file stays on the client. A node knows a source only by its number, which is enough to send back
 * a span in it.
 */
public final class FieldCodec {
  private static final List<Origin.Side> SIDES = List.of(Origin.Side.values());

  /** A directed run never reaches a node. */
  private static final List<SessionOptions.Context> CONTEXTS =
      List.of(
          SessionOptions.Context.FUNCTIONAL,
          SessionOptions.Context.LISTENING,
          SessionOptions.Context.PLAYING);

  private final boolean onClient;
  private final List<Source> sources = new ArrayList<>();
  private final IdentityHashMap<Source, Integer> numbers = new IdentityHashMap<>();

  public FieldCodec(boolean onClient) {
    this.onClient = onClient;
    number(Span.NONE.source());
  }

  private int number(Source source) {
    return numbers.computeIfAbsent(
        source,
        added -> {
          sources.add(added);
          return sources.size() - 1;
        });
  }

  public synchronized void write(Span span, MessageWriter out) {
    out.number(number(span.source())).number(span.start()).number(span.end());
  }

  public synchronized Span span(MessageReader in) {
    int number = (int) in.atMost(sources.size() - (onClient ? 1L : 0L));
    if (number == sources.size()) {
      number(new Source("source " + number, ""));
    }
    return new Span(sources.get(number), in.integer(), in.integer());
  }

  /** Writes a name's text exactly. {@link MessageWriter#text} might truncate it. */
  public static void write(String word, MessageWriter out) {
    out.string(word);
  }

  public static String word(MessageReader in) {
    return in.string();
  }

  public static void write(SessionOptions options, MessageWriter out) {
    out.number(options.engine().ordinal()).number(options.workers());
    out.number(CONTEXTS.indexOf(options.context())).flag(options.traced());
  }

  public static SessionOptions options(MessageReader in) {
    return new SessionOptions(
        in.oneOf(List.of(SessionOptions.Engine.values())),
        (int) in.atMost(SessionOptions.MOST_WORKERS),
        in.oneOf(CONTEXTS),
        in.flag());
  }

  public static void write(Origin origin, MessageWriter out) {
    out.number(origin.step()).number(origin.side().ordinal()).number(origin.ordinal());
  }

  public static Origin origin(MessageReader in) {
    return new Origin(in.count(), in.oneOf(SIDES), in.integer());
  }

  /** Writes what a step calls a name. */
  public static void write(Step.Value label, MessageWriter out) {
    if (label instanceof Step.Private name) {
      write(name.hint(), out.flag(true));
      write(name.origin(), out);
    } else {
      write(((Step.Public) label).text(), out.flag(false));
    }
  }

  public static Step.Value label(MessageReader in) {
    return in.flag() ? new Step.Private(word(in), origin(in)) : new Step.Public(word(in));
  }

  public void write(Step step, MessageWriter out) {
    write(step.channel(), out.number(step.number()));
    ValueEncoder values = new ValueEncoder(out, name -> write((Step.Value) name, out));
    out.list(step.values(), value -> values.write(value.plain()));
    write(step.sender(), out);
    write(step.receiver(), out);
    out.text(step.node()).number(step.worker());
  }

  public Step step(MessageReader in) {
    ValueDecoder values = new ValueDecoder(in, inStructure -> label(in));
    return new Step(
        in.count(),
        label(in),
        in.list(() -> Step.Value.of(values.read())),
        prefix(in),
        prefix(in),
        in.text(),
        in.integer());
  }

  private void write(Step.@Nullable Prefix prefix, MessageWriter out) {
    out.flag(prefix != null);
    if (prefix != null) {
      write(prefix.origin(), out);
      write(prefix.span(), out);
    }
  }

  private Step.@Nullable Prefix prefix(MessageReader in) {
    return in.flag() ? new Step.Prefix(origin(in), span(in)) : null;
  }

  /** Writes how a node's run ended: a thread went wrong, or else the heap was full. */
  public void write(Outcome failure, MessageWriter out) {
    out.flag(failure instanceof Outcome.Wrong);
    if (failure instanceof Outcome.Wrong wrong) {
      write(wrong.span(), out.text(wrong.cause()));
    }
  }

  public Outcome outcome(MessageReader in) {
    return in.flag() ? new Outcome.Wrong(in.text(), span(in)) : new Outcome.OutOfMemory();
  }

  /** Writes a place for the client, which has not compiled the program. */
  public void write(Place place, MessageWriter out) {
    write(
        place.span(),
        out.number(place.index()).number(place.kind().ordinal()).text(place.channel()));
    Place choice = place.choice();
    out.flag(choice != null);
    if (choice != null) {
      write(choice, out);
    }
  }

  public Place place(MessageReader in) {
    return place(in, true);
  }

  private Place place(MessageReader in, boolean mayBeBranch) {
    int index = in.integer();
    Place.Kind kind = in.oneOf(List.of(Place.Kind.values()));
    String channel = in.text();
    Span span = span(in);
    boolean isBranch = in.flag();
    MalformedMessage.unless(mayBeBranch || !isBranch, "a choice is a branch");
    return new Place(index, kind, channel, span, isBranch ? place(in, false) : null);
  }
}
