package lampi.checker.arithmetic;

import java.math.BigInteger;
import lampi.calculus.data.Integers;
import lampi.calculus.data.Values;
import lampi.checker.arithmetic.SymbolicStep.Halt;
import lampi.checker.arithmetic.SymbolicStep.Split;
import lampi.checker.arithmetic.SymbolicStep.Take;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerm.Kind;

/**
 * Answers questions about values under a path condition. A value is in the form of {@link
 * NamelessTerm#value}. Where the condition gives no answer, a method throws {@link Stuck}, so that
 * a rule reads as if the values were known.
 */
record Operands(PathCondition condition) {
  /** A rule cannot go on. */
  static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient SymbolicStep step;

    Stuck(SymbolicStep step) {
      super(null, null, false, false);
      this.step = step;
    }
  }

  static boolean isUnknown(Object value) {
    return value instanceof NamelessTerm name && name.kind() == Kind.FREE;
  }

  UnknownKind kind(Object value) {
    if (!(value instanceof NamelessTerm name)) {
      return Integers.isInteger(value)
          ? UnknownKind.INTEGER
          : value instanceof Boolean ? UnknownKind.BOOLEAN : UnknownKind.OTHER;
    } else if (name.kind() != Kind.FREE) {
      return UnknownKind.FUNCTION;
    }
    return name.isComputed() ? UnknownKind.INTEGER : condition.kind(name.number());
  }

  /** The polynomial of an integer or a boolean, whatever is known of its variables. */
  static Polynomial polynomial(Object value) {
    if (value instanceof NamelessTerm name) {
      return name.isComputed() ? (Polynomial) name.formula() : Polynomial.variable(name.number());
    }
    return value instanceof Boolean truth
        ? Polynomial.of(truth ? 1 : 0)
        : Polynomial.of(Values.big(value));
  }

  /** The polynomial of a value that the program needs to be of this kind. */
  Polynomial as(UnknownKind needed, Object value) {
    take(needed, value);
    if (kind(value) != needed) {
      throw new Stuck(kind(value) == UnknownKind.OTHER ? Halt.OPAQUE : Halt.FAILS);
    }
    return condition.simplify(polynomial(value));
  }

  /** Asks for a variable to be taken for this kind, if its kind is still open. */
  void take(UnknownKind needed, Object value) {
    if (kind(value).isOpen() && kind(value) != needed) {
      throw new Stuck(new Take(((NamelessTerm) value).number(), needed));
    }
  }

  boolean holds(Constraint constraint) {
    if (condition.excludes(constraint)) {
      return false;
    } else if (condition.excludes(constraint.negated())) {
      return true;
    }
    throw new Stuck(new Split(constraint));
  }

  /** Whether two integers or two booleans are equal. Either gives its kind to the other. */
  boolean areEqual(Object a, Object b) {
    UnknownKind shared =
        !kind(a).isOpen() ? kind(a) : !kind(b).isOpen() ? kind(b) : UnknownKind.SCALAR;
    if (!shared.isScalar()) {
      throw new Stuck(shared == UnknownKind.FUNCTION ? Halt.FAILS : Halt.OPAQUE);
    }
    return holds(Constraint.equal(as(shared, a), as(shared, b)));
  }

  boolean isAtMost(Object a, Object b) {
    return holds(Constraint.atMost(as(UnknownKind.INTEGER, a), as(UnknownKind.INTEGER, b)));
  }

  /** The datum that an unknown must be, or else the unknown itself. */
  Object resolve(Object value) {
    UnknownKind kind = kind(value);
    if (kind != UnknownKind.INTEGER && kind != UnknownKind.BOOLEAN) {
      return value;
    }
    Polynomial known = condition.simplify(polynomial(value));
    return known.isConstant() ? datum(kind, known.constant()) : value;
  }

  static Object datum(UnknownKind kind, BigInteger number) {
    return kind == UnknownKind.BOOLEAN ? (Object) (number.signum() != 0) : Values.integer(number);
  }
}
