package lampi.calculus.trace;

import java.util.List;
import java.util.function.UnaryOperator;
import lampi.calculus.data.Structure;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.PiPrinter;

/**
 * A name or a datum as it appears in a trace. Names have hand-written equals methods, because a
 * record's generated one is slow until the JVM has compiled it.
 */
public sealed interface TraceValue {
  /** The characters that a line or a drawing shows of one text or structure. */
  int BRIEF = 100;

  /** A free name of the program. */
  record Free(String text) implements TraceValue {
    @Override
    public boolean equals(Object other) {
      return other instanceof Free name && text.equals(name.text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }

    @Override
    public String toString() {
      return PiPrinter.name(text);
    }
  }

  /** A name that a visible action made public. Such names count from 1 in order of appearance. */
  record Bound(int number) implements TraceValue {
    @Override
    public boolean equals(Object other) {
      return other instanceof Bound name && number == name.number;
    }

    @Override
    public int hashCode() {
      return number;
    }

    @Override
    public String toString() {
      return "@" + number;
    }
  }

  /** A restricted name that the context has not seen. Its origin alone identifies it. */
  record Private(String hint, Origin origin) implements TraceValue {
    @Override
    public boolean equals(Object other) {
      return other instanceof Private name && origin.equals(name.origin);
    }

    @Override
    public int hashCode() {
      return origin.hashCode();
    }

    @Override
    public String toString() {
      return hint + "#" + origin;
    }
  }

  /** Any other value. The names inside it are trace values. */
  record Data(Datum datum) implements TraceValue {
    @Override
    public String toString() {
      return ValuePrinter.print(datum.value(), Object::toString);
    }
  }

  /** The trace value of a name in this form, or of any other value. */
  static TraceValue of(Object value) {
    return value instanceof TraceValue name ? name : new Data(new Datum(value));
  }

  /** The names in it, from left to right and with repetitions. A name gives itself. */
  default List<TraceValue> names() {
    if (!(this instanceof Data)) {
      return List.of(this);
    }
    return Values.isData(plain())
        ? List.of()
        : Values.names(plain()).stream().map(TraceValue.class::cast).toList();
  }

  /** The value with each of its {@link #names} replaced by another name, in that order. */
  default TraceValue mapNames(UnaryOperator<TraceValue> replacement) {
    if (!(this instanceof Data)) {
      return replacement.apply(this);
    }
    return Values.isData(plain())
        ? this
        : of(Values.mapNames(plain(), name -> replacement.apply((TraceValue) name)));
  }

  /** As it prints, but a text or a structure is cut after so many characters, with an ellipsis. */
  default String brief(int longest) {
    return plain() instanceof String || plain() instanceof Structure
        ? ValuePrinter.print(plain(), Object::toString, longest)
        : toString();
  }

  /** The value as operators and patterns take it. */
  default Object plain() {
    return this instanceof Data data ? data.datum().value() : this;
  }
}
