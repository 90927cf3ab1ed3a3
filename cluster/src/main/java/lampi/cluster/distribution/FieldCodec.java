package lampi.cluster.distribution;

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
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the fields of messages, such as spans, steps and outcomes. The text of a source
 * file stays on the client. A node knows a source only by its number, which is enough to send back
 * a span in it.
 */
final class FieldCodec {
  private static final List<Origin.Side> SIDES = List.of(Origin.Side.values());

  private final boolean onClient;
  private final List<Source> sources = new ArrayList<>();
  private final IdentityHashMap<Source, Integer> numbers = new IdentityHashMap<>();

  FieldCodec(boolean onClient) {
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

  synchronized void write(Span span, MessageWriter out) {
    out.number(number(span.source())).number(span.start()).number(span.end());
  }

  synchronized Span span(MessageReader in) {
    int number = (int) in.atMost(sources.size() - (onClient ? 1L : 0L));
    if (number == sources.size()) {
      number(new Source("source " + number, ""));
    }
    return new Span(sources.get(number), in.integer(), in.integer());
  }

  /** Writes a name's text exactly. {@link MessageWriter#text} might truncate it. */
  static void write(String word, MessageWriter out) {
    out.string(word);
  }

  static String word(MessageReader in) {
    return in.string();
  }

  static void write(SessionOptions options, MessageWriter out) {
    out.number(options.engine().ordinal()).number(options.workers());
    out.number(options.context().ordinal()).flag(options.traced());
  }

  static SessionOptions options(MessageReader in) {
    return new SessionOptions(
        in.oneOf(List.of(SessionOptions.Engine.values())),
        (int) in.atMost(SessionOptions.MOST_WORKERS),
        in.oneOf(List.of(SessionOptions.Context.values())),
        in.flag());
  }

  static void write(Origin origin, MessageWriter out) {
    out.number(origin.step()).number(origin.side().ordinal()).number(origin.ordinal());
  }

  static Origin origin(MessageReader in) {
    return new Origin(in.count(), in.oneOf(SIDES), in.integer());
  }

  /** Writes what a step calls a name. */
  static void write(Step.Value label, MessageWriter out) {
    if (label instanceof Step.Private name) {
      write(name.hint(), out.flag(true));
      write(name.origin(), out);
    } else {
      write(((Step.Public) label).text(), out.flag(false));
    }
  }

  static Step.Value label(MessageReader in) {
    return in.flag() ? new Step.Private(word(in), origin(in)) : new Step.Public(word(in));
  }

  void write(Step step, MessageWriter out) {
    write(step.channel(), out.number(step.number()));
    ValueEncoder values = new ValueEncoder(out, name -> write((Step.Value) name, out));
    out.list(step.values(), value -> values.write(value.plain()));
    write(step.sender(), out);
    write(step.receiver(), out);
    out.text(step.node()).number(step.worker());
  }

  Step step(MessageReader in) {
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

  void write(Outcome outcome, MessageWriter out) {
    if (outcome instanceof Outcome.Quiescent quiescent) {
      out.number(0).list(quiescent.waiting(), it -> write(it, out));
    } else if (outcome instanceof Outcome.OutOfSteps) {
      out.number(1);
    } else if (outcome instanceof Outcome.OutOfMemory) {
      out.number(2);
    } else if (outcome instanceof Outcome.Wrong wrong) {
      write(wrong.span(), out.number(3).text(wrong.cause()));
    } else if (outcome instanceof Outcome.Lost lost) {
      out.number(4).text(lost.node()).text(lost.cause());
    } else {
      out.number(5);
    }
  }

  private void write(Outcome.Waiting it, MessageWriter out) {
    write(it.span(), out.text(it.channel()).flag(it.sending()));
    out.number(it.threads()).list(it.branches(), branch -> write(branch, out));
  }

  private Outcome.Waiting waiting(MessageReader in, boolean mayHaveBranches) {
    return new Outcome.Waiting(
        in.text(),
        in.flag(),
        span(in),
        in.count(),
        in.list(
            () -> {
              MalformedMessage.unless(mayHaveBranches, "a branch has branches");
              return waiting(in, false);
            }));
  }

  Outcome outcome(MessageReader in) {
    return switch ((int) in.atMost(5)) {
      case 0 -> new Outcome.Quiescent(in.list(() -> waiting(in, true)));
      case 1 -> new Outcome.OutOfSteps();
      case 2 -> new Outcome.OutOfMemory();
      case 3 -> new Outcome.Wrong(in.text(), span(in));
      case 4 -> new Outcome.Lost(in.text(), in.text());
      default -> new Outcome.Cancelled();
    };
  }
}
