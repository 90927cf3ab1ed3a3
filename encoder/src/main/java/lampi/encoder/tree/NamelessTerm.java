package lampi.encoder.tree;

import java.math.BigInteger;
import java.util.Objects;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A term without names. A bound variable counts the binders out to its own, and a free one has a
 * number. {@link NamelessTerms} makes each term once, so equality never looks below the top.
 */
public final class NamelessTerm {
  /** What a node is, with its parts. */
  public enum Kind {
    FREE,
    BOUND,
    LITERAL,
    /** body */
    ABSTRACTION,
    /** function, argument */
    APPLICATION,
    /** left, right */
    OPERATION,
    /** condition, consequent, alternative */
    CONDITIONAL,
    /** The place in a frame of an evaluation context. */
    HOLE
  }

  static final NamelessTerm HOLE = new NamelessTerm(Kind.HOLE, null, BigInteger.ZERO);

  private final Kind kind;

  /** A variable's number, a literal's datum or an operation's operator. */
  final @Nullable Object label;

  final NamelessTerm[] parts;
  private final int hash;

  /** How many binders it needs around it. */
  final int loose;

  /** Its free variables as bits, but for those of the terms first given, which may be many. */
  final BigInteger introduced;

  NamelessTerm(Kind kind, @Nullable Object label, BigInteger own, NamelessTerm... parts) {
    this.kind = kind;
    this.label = label;
    this.parts = parts;
    int mixed = 31 * kind.hashCode() + Objects.hashCode(label);
    int needed = kind == Kind.BOUND ? number() + 1 : 0;
    BigInteger variables = own;
    for (NamelessTerm part : parts) {
      // The identity of a part, as a hash of hashes would run into a short cycle on a long chain.
      mixed = mixed * 0x9E3779B1 + System.identityHashCode(part);
      needed = Math.max(needed, part.loose);
      variables = union(variables, part.introduced);
    }
    hash = mixed;
    loose = kind == Kind.ABSTRACTION ? Math.max(0, needed - 1) : needed;
    introduced = variables;
  }

  static BigInteger union(BigInteger a, BigInteger b) {
    return b.signum() == 0 || a.equals(b) ? a : a.signum() == 0 ? b : a.or(b);
  }

  public Kind kind() {
    return kind;
  }

  public NamelessTerm part(int index) {
    return parts[index];
  }

  public int number() {
    return (Integer) Objects.requireNonNull(label);
  }

  public Datum datum() {
    return (Datum) Objects.requireNonNull(label);
  }

  public Operator operator() {
    return (Operator) Objects.requireNonNull(label);
  }

  public boolean isValue() {
    return kind.compareTo(Kind.ABSTRACTION) <= 0;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(Object other) {
    if (!(other instanceof NamelessTerm node
        && kind == node.kind
        && Objects.equals(label, node.label))) {
      return false;
    }
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] != node.parts[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
