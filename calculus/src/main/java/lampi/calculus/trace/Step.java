package lampi.calculus.trace;

import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * One communication, as the tracer saw it. Steps are numbered from 1 without gaps, each after the
 * steps that caused it.
 *
 * @param sender the output, or null if the environment sent the message
 * @param receiver the input, or null if the environment took the message
 */
public record Step(
    long number,
    Value channel,
    List<Value> values,
    @Nullable Prefix sender,
    @Nullable Prefix receiver,
    String node,
    int worker) {

  /** An input or an output. The step of its origin is a cause of this one. */
  public record Prefix(Origin origin, Span span) {}

  /** What a message carries, and what it travels on. */
  public sealed interface Value {
    /** The value of a name in this form, or of any other value whose names have this form. */
    static Value of(Object plain) {
      return plain instanceof Value name ? name : new Data(new Datum(plain));
    }

    /** The value as operators and patterns take it. */
    default Object plain() {
      return this instanceof Data data ? data.datum().value() : this;
    }
  }

  /** Any value but a name. The names inside it are {@link Public} or {@link Private}. */
  public record Data(Datum datum) implements Value {}

  /** A free name of the program, or a name that the environment made. */
  public record Public(String text) implements Value {}

  /** A restricted name, with the text of its binder. */
  public record Private(String hint, Origin origin) implements Value {}

  /** This step under another number, with the steps of all its origins renumbered too. */
  public Step renumbered(long own, LongUnaryOperator numbers) {
    UnaryOperator<Origin> origins =
        it -> new Origin(numbers.applyAsLong(it.step()), it.side(), it.ordinal());
    return new Step(
        own,
        renumbered(channel, origins),
        values.stream().map(value -> renumbered(value, origins)).toList(),
        renumbered(sender, origins),
        renumbered(receiver, origins),
        node,
        worker);
  }

  private static Value renumbered(Value value, UnaryOperator<Origin> origins) {
    return Value.of(
        Values.mapNames(
            value.plain(),
            name ->
                name instanceof Private it
                    ? new Private(it.hint(), origins.apply(it.origin()))
                    : name));
  }

  private static @Nullable Prefix renumbered(
      @Nullable Prefix prefix, UnaryOperator<Origin> origins) {
    return prefix == null ? null : new Prefix(origins.apply(prefix.origin()), prefix.span());
  }
}
