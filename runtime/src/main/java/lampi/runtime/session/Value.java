package lampi.runtime.session;

import lampi.calculus.syntax.Datum;

/** What a message carries between the process and its context. */
public sealed interface Value permits Value.Data, Port {
  /** An integer or a boolean. */
  record Data(Datum datum) implements Value {}
}
