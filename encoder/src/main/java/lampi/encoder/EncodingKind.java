package lampi.encoder;

import java.util.Locale;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.trace.Lts;
import lampi.encoder.reduction.Strategy;

/** The six encodings. */
public enum EncodingKind {
  /** Milner's first, into Asynchronous Local π. */
  MILNER(Strategy.VALUE),
  /** Milner's second, in which a variable is a buffer. */
  BUFFERED(Strategy.VALUE),
  /** Into Internal π. */
  INTERNAL(Strategy.VALUE),
  /** Into Internal π, without the steps that send a value in an application to a continuation. */
  OPTIMISED(Strategy.VALUE),
  /** Call by name. */
  NAME(Strategy.NAME),
  /** Call by need. */
  NEED(Strategy.NEED);

  private final Strategy strategy;

  EncodingKind(Strategy strategy) {
    this.strategy = strategy;
  }

  public Strategy strategy() {
    return strategy;
  }

  /** Whether a variable is a trigger, which is sent a continuation, and not a value. */
  public boolean isLazy() {
    return strategy != Strategy.VALUE;
  }

  /** Whether its processes are in Internal π. The others are in Asynchronous Local π. */
  public boolean isInternal() {
    return this == INTERNAL || this == OPTIMISED;
  }

  /** The transition system for which it is fully abstract, if it is for any. */
  public Lts lts() {
    return isInternal() ? Lts.PI : Lts.LOCAL;
  }

  /** The sorts of a process that gives its result on this name. */
  public Sorts sorts(Name p) {
    return isLazy() ? Sorts.lazy(p.text()) : Sorts.byValue(p.text());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
