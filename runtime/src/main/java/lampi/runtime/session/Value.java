package lampi.runtime.session;

import lampi.calculus.syntax.Datum;

/** What a message carries between the process and its context. */
public sealed interface Value permits Value.Data, Port {
  /** Any value but a name. The names inside it are ports. */
  record Data(Datum datum) implements Value {}

  /** The value of a port, or of any other value whose names are ports. */
  static Value of(Object plain) {
    return plain instanceof Port port ? port : new Data(new Datum(plain));
  }

  /** The value as operators and patterns take it. */
  default Object plain() {
    return this instanceof Data data ? data.datum().value() : this;
  }
}
