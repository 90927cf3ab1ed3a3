package lampi.checker.arithmetic;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Ordering;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.checker.arithmetic.Operands.Stuck;
import lampi.checker.arithmetic.SymbolicStep.Halt;

/** The comparison operators and the patterns, on values that may hold unknowns. */
record SymbolicTests(Operands operands) {
  boolean compare(Operator operator, Object a, Object b) {
    boolean equality = operator == Operator.EQUAL || operator == Operator.UNEQUAL;
    if (haveOneShape(a, b)) {
      return (Boolean) operator.apply((long) order(a, b, equality), 0L);
    } else if (equality) {
      boolean equal = !isUnlike(a, b) && !isUnlike(b, a) && areEqualScalars(a, b);
      return equal == (operator == Operator.EQUAL);
    }
    requireNoOtherData(a, b);
    return switch (operator) {
      case AT_MOST -> operands.isAtMost(a, b);
      case GREATER -> !operands.isAtMost(a, b);
      case AT_LEAST -> operands.isAtMost(b, a);
      default -> !operands.isAtMost(b, a);
    };
  }

  private boolean areEqualScalars(Object a, Object b) {
    requireNoOtherData(a, b);
    return operands.areEqual(a, b);
  }

  /** A variable that is compared with a text, say, must not be taken for an integer. */
  private void requireNoOtherData(Object a, Object b) {
    if (operands.kind(a) == UnknownKind.OTHER || operands.kind(b) == UnknownKind.OTHER) {
      throw new Stuck(Halt.OPAQUE);
    }
  }

  /** Whether the first is an integer or a boolean, and the second is a text, an atom or so. */
  private boolean isUnlike(Object scalar, Object other) {
    return operands.kind(scalar).isScalar()
        && !operands.kind(scalar).isOpen()
        && operands.kind(other) == UnknownKind.OTHER
        && !Values.isName(other)
        && !(other instanceof Double);
  }

  private static boolean haveOneShape(Object a, Object b) {
    return (a instanceof Tuple && b instanceof Tuple)
        || (ValueKind.of(a) == ValueKind.LIST && ValueKind.of(b) == ValueKind.LIST);
  }

  /** As {@link Ordering}. For an equality it only matters whether the answer is 0. */
  private int order(Object a, Object b, boolean equality) {
    if (Values.isData(a) && Values.isData(b)) {
      return Ordering.of(a, b);
    } else if (!haveOneShape(a, b)) {
      return orderOfScalars(a, b, equality);
    }
    if (!(a instanceof Structure left && b instanceof Structure right)) {
      return Boolean.compare(a instanceof Cons, b instanceof Cons);
    }
    Object[] lefts = left.parts();
    Object[] rights = right.parts();
    int order = 0;
    for (int i = 0; order == 0 && i < Math.min(lefts.length, rights.length); i++) {
      order = order(lefts[i], rights[i], equality);
    }
    return order != 0 ? order : lefts.length - rights.length;
  }

  /** Inside a structure, an integer may be compared with a boolean, and booleans are in order. */
  private int orderOfScalars(Object a, Object b, boolean equality) {
    UnknownKind left = operands.kind(a);
    UnknownKind right = operands.kind(b);
    if (left != right && !left.isOpen() && !right.isOpen()) {
      throw new Stuck(Halt.OPAQUE);
    } else if (areEqualScalars(a, b)) {
      return 0;
    }
    UnknownKind kind = left == UnknownKind.BOOLEAN ? left : UnknownKind.INTEGER;
    return equality || operands.holds(Constraint.atMost(operands.as(kind, a), operands.as(kind, b)))
        ? -1
        : 1;
  }

  /**
   * As {@link Pattern#match}.
   *
   * @param rivals the patterns of all arms for this value
   */
  boolean fits(Pattern pattern, Object value, List<Pattern> rivals, List<Object> bound) {
    if (Operands.isUnknown(value) && !pattern.fitsAll()) {
      return unknownFits(pattern, value, rivals);
    }
    if (!(pattern instanceof Pattern.Compound compound)) {
      return pattern.match(value, bound);
    }
    Object[] parts = compound.open(value);
    for (int i = 0; parts != null && i < parts.length; i++) {
      if (!fits(compound.parts().get(i), parts[i], rivalsAt(i, compound, rivals), bound)) {
        return false;
      }
    }
    return parts != null;
  }

  private static List<Pattern> rivalsAt(int index, Pattern.Compound own, List<Pattern> rivals) {
    List<Pattern> parts = new ArrayList<>();
    for (Pattern rival : rivals) {
      if (rival instanceof Pattern.Compound other
          && other.kind() == own.kind()
          && other.parts().size() == own.parts().size()) {
        parts.add(other.parts().get(index));
      }
    }
    return parts;
  }

  /** A variable gets a kind from a pattern only if no other arm expects another kind. */
  private boolean unknownFits(Pattern pattern, Object value, List<Pattern> rivals) {
    UnknownKind expected = expects(pattern);
    UnknownKind kind = operands.kind(value);
    boolean agreed = rivals.stream().allMatch(it -> it.fitsAll() || expects(it) == expected);
    if (expected.isScalar() && (kind == expected || (kind.isOpen() && agreed))) {
      return operands.areEqual(value, ((Pattern.Constant) pattern).datum().value());
    }
    boolean isFloat =
        pattern instanceof Pattern.Constant it && it.datum().value() instanceof Double;
    if (kind.isOpen() || kind == UnknownKind.OTHER || isFloat) {
      throw new Stuck(Halt.OPAQUE);
    }
    return false;
  }

  private UnknownKind expects(Pattern pattern) {
    return pattern instanceof Pattern.Constant constant
        ? operands.kind(constant.datum().value())
        : UnknownKind.OTHER;
  }
}
