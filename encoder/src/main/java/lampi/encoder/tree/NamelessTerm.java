package lampi.encoder.tree;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Structure;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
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
    /** A free variable, or a number that is computed from the free variables that are its parts. */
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
    /** The arguments of a primitive, or the parts of a structure that is yet to be made. */
    BUILTIN,
    /** subject, and then each arm as a function of the names that its pattern binds */
    CASE,
    /** The parts of a structure that is a value, and holds a function or a variable. */
    STRUCTURE,
    /** The place in a frame of an evaluation context. */
    HOLE
  }

  static final NamelessTerm HOLE = new NamelessTerm(Kind.HOLE, null, null, BigInteger.ZERO);

  private final Kind kind;

  /**
   * A variable's number, a formula, a datum, an operator, a primitive, a list of patterns or a
   * structure's kind.
   */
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

  /** The value of a node of the kind {@code STRUCTURE}. Its names are nodes. */
  private final @Nullable Structure structure;

  /** Whether it is a free variable, or a structure that holds one outside any function. */
  private final boolean unknown;

  /** How many names a value has, with repetitions. The count stops at the largest int. */
  final int leaves;

  NamelessTerm(
      Kind kind,
      @Nullable Object label,
      @Nullable Structure structure,
      BigInteger own,
      NamelessTerm... parts) {
    this.structure = structure;
    boolean holdsUnknown = false;
    long names = 0;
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
      holdsUnknown |= part.unknown;
      names += part.leaves;
    }
    unknown = kind == Kind.FREE || (kind == Kind.STRUCTURE && holdsUnknown);
    leaves =
        kind == Kind.STRUCTURE
            ? (int) Math.min(names, Integer.MAX_VALUE)
            : kind == Kind.LITERAL ? 0 : 1;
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

  /** Whether it is a number that a formula computes from free variables. */
  public boolean isComputed() {
    return kind == Kind.FREE && parts.length > 0;
  }

  /** The formula that was given to {@link NamelessTerms#computed}. */
  public Object formula() {
    return Objects.requireNonNull(label);
  }

  /** Whether the two are the same but for their parts. */
  public boolean hasFormOf(NamelessTerm other) {
    return kind == other.kind
        && parts.length == other.parts.length
        && Objects.equals(label, other.label);
  }

  public Datum datum() {
    return (Datum) Objects.requireNonNull(label);
  }

  public Operator operator() {
    return (Operator) Objects.requireNonNull(label);
  }

  public int size() {
    return parts.length;
  }

  public Primitive primitive() {
    return (Primitive) Objects.requireNonNull(label);
  }

  /** The patterns of a {@code case}, whose binders all have one name. */
  @SuppressWarnings("unchecked")
  public List<Pattern> patterns() {
    return (List<Pattern>) Objects.requireNonNull(label);
  }

  /** A value as operators, primitives and patterns take it. A function or a variable is a name. */
  public Object value() {
    return kind == Kind.LITERAL ? datum().value() : structure != null ? structure : this;
  }

  /** Whether it is a free variable, or a structure that holds one outside any function. */
  public boolean isUnknown() {
    return unknown;
  }

  public boolean isValue() {
    return switch (kind) {
      case FREE, BOUND, LITERAL, ABSTRACTION, STRUCTURE -> true;
      case APPLICATION, OPERATION, CONDITIONAL, BUILTIN, CASE, HOLE -> false;
    };
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(Object other) {
    if (!(other instanceof NamelessTerm node && hasFormOf(node))) {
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
