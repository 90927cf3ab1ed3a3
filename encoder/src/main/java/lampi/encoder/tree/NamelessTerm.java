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
  /**
   * The form of a term, with its parts. Code that depends on the form uses a switch expression
   * without a default, so that a new form does not compile until every such switch has it.
   */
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

  /**
   * How many enclosing binders its bound variables refer to. It is 0 if it binds them all itself.
   */
  final int loose;

  /**
   * The free variables that a walk down the tree introduced, as a bit set. The free variables of
   * the original terms are left out, as there may be many.
   */
  final BigInteger introduced;

  NamelessTerm(Kind kind, @Nullable Object label, BigInteger own, NamelessTerm... parts) {
    this.kind = kind;
    this.label = label;
    this.parts = parts;
    int mixed = 31 * kind.hashCode() + Objects.hashCode(label);
    int needed = kind == Kind.BOUND ? number() + 1 : 0;
    BigInteger variables = own;
    for (NamelessTerm part : parts) {
      // Uses the identity of a part, as a hash of hashes would soon repeat on a long chain of
      // terms.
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
    return switch (kind) {
      case FREE, BOUND, LITERAL, ABSTRACTION -> true;
      case APPLICATION, OPERATION, CONDITIONAL, HOLE -> false;
    };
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
