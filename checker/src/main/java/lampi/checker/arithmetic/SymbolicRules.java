package lampi.checker.arithmetic;

import static lampi.checker.arithmetic.UnknownKind.BOOLEAN;
import static lampi.checker.arithmetic.UnknownKind.INTEGER;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.checker.arithmetic.Operands.Stuck;
import lampi.checker.arithmetic.SymbolicStep.Halt;
import lampi.checker.arithmetic.SymbolicStep.Reduct;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerm.Kind;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import org.jspecify.annotations.Nullable;

/**
 * One step of reduction under a path condition. For all values that meet the condition, the program
 * takes the same step.
 */
public final class SymbolicRules {
  /** A polynomial of a greater size is not made, since a loop may double the size in each round. */
  private static final int LARGEST_POLYNOMIAL = 600;

  private static final Set<Primitive> GIVE_INTEGERS =
      EnumSet.of(
          Primitive.SIZE,
          Primitive.FLOOR,
          Primitive.CEILING,
          Primitive.ROUND,
          Primitive.TRUNCATE,
          Primitive.GCD,
          Primitive.BIT_AND,
          Primitive.BIT_OR,
          Primitive.BIT_XOR,
          Primitive.SHIFT);

  private final NamelessTerms nodes;
  private final Operands operands;
  private final SymbolicTests tests;

  public SymbolicRules(NamelessTerms nodes, PathCondition condition) {
    this.nodes = nodes;
    operands = new Operands(condition);
    tests = new SymbolicTests(operands);
  }

  public UnknownKind kind(NamelessTerm value) {
    return operands.kind(value.value());
  }

  /** What the focus of a redex becomes in one step, or null if it cannot step. */
  public @Nullable NamelessTerm contract(NamelessTerm focus) {
    NamelessTerm plain = nodes.contract(focus);
    return plain == null && onUnknowns(focus) instanceof Reduct reduct ? reduct.term() : plain;
  }

  public SymbolicStep step(NamelessTerm focus) {
    NamelessTerm plain = nodes.contract(focus);
    return plain != null ? new Reduct(plain) : onUnknowns(focus);
  }

  /**
   * Whether two values are the same, of which one is an integer or a boolean. The answer is a
   * reduct that is true or false, or else what has to be known first.
   */
  public SymbolicStep sameScalar(NamelessTerm v, NamelessTerm w) {
    SymbolicStep step = attempt(() -> reduct(operands.areEqual(v.value(), w.value())));
    boolean undecided =
        (v.kind() == Kind.FREE && kind(v) == UnknownKind.OTHER)
            || (w.kind() == Kind.FREE && kind(w) == UnknownKind.OTHER);
    return step instanceof Halt && !undecided ? reduct(false) : step;
  }

  /** The condition after the context has applied these values, or answered these calls. */
  public PathCondition pastCall(NamelessTerm left, NamelessTerm right) {
    PathCondition known = operands.condition();
    for (NamelessTerm focus : List.of(left, right)) {
      NamelessTerm function = focus.kind() == Kind.APPLICATION ? focus.part(0) : focus;
      if (kind(function) == UnknownKind.ANY) {
        known = known.taking(function.number(), UnknownKind.FUNCTION);
      }
    }
    return known;
  }

  /**
   * The condition of the terms m and n, which follow an opaque operation that both sides do. Their
   * new variables stand for what it gives or binds, and may not be taken for integers at will.
   */
  public PathCondition pastOpaque(Redex left, Redex right, Redex m, Redex n) {
    IntPredicate old = nodes.liveIn(left, right);
    PathCondition known = operands.condition().only(old);
    UnknownKind kind = kindPast(left.focus());
    for (int variable : kind == UnknownKind.ANY ? List.<Integer>of() : NamelessTerms.freeIn(m, n)) {
      known = old.test(variable) ? known : known.taking(variable, kind);
    }
    return known;
  }

  private UnknownKind kindPast(NamelessTerm focus) {
    if (focus.kind() == Kind.CASE && kind(focus.part(0)) == UnknownKind.ANY) {
      return UnknownKind.ANY;
    } else if (focus.kind() == Kind.OPERATION && focus.operator().isComparison()) {
      return BOOLEAN;
    }
    boolean integer = focus.kind() == Kind.BUILTIN && GIVE_INTEGERS.contains(focus.primitive());
    return integer ? INTEGER : UnknownKind.OTHER;
  }

  /** The integer and boolean variables in the operands of an opaque focus. */
  public List<Integer> scalarsIn(NamelessTerm focus) {
    List<Integer> variables = new ArrayList<>();
    for (int i = 0; i < operandCount(focus); i++) {
      for (Object name : Values.names(focus.part(i).value())) {
        if (operands.kind(name) == INTEGER || operands.kind(name) == BOOLEAN) {
          variables.addAll(Operands.polynomial(name).variables());
        }
      }
    }
    return variables;
  }

  private static int operandCount(NamelessTerm focus) {
    return focus.kind() == Kind.CASE || focus.kind() == Kind.CONDITIONAL ? 1 : focus.size();
  }

  private SymbolicStep onUnknowns(NamelessTerm focus) {
    SymbolicStep step = attempt(() -> rule(focus));
    return step == Halt.OPAQUE ? attempt(() -> withKnownValues(focus)) : step;
  }

  private static SymbolicStep attempt(Supplier<SymbolicStep> rule) {
    try {
      return rule.get();
    } catch (Stuck stuck) {
      return stuck.step;
    }
  }

  private SymbolicStep rule(NamelessTerm focus) {
    return switch (focus.kind()) {
      case FREE, BOUND, LITERAL, ABSTRACTION, STRUCTURE, HOLE -> Halt.ACTS;
      case APPLICATION ->
          focus.part(0).kind() == Kind.FREE && !kind(focus.part(0)).isScalar()
              ? Halt.ACTS
              : Halt.FAILS;
      case CONDITIONAL -> {
        Polynomial test = operands.as(BOOLEAN, focus.part(0).value());
        boolean holds = operands.holds(Constraint.equal(test, Polynomial.of(1)));
        yield new Reduct(focus.part(holds ? 1 : 2));
      }
      case OPERATION -> operation(focus.operator(), focus.part(0).value(), focus.part(1).value());
      case CASE -> select(focus);
      case BUILTIN -> Halt.OPAQUE;
    };
  }

  private SymbolicStep operation(Operator operator, Object left, Object right) {
    if (operator.isComparison()) {
      return reduct(tests.compare(operator, left, right));
    } else if (!operator.isArithmetic()) {
      return Halt.OPAQUE;
    }
    Polynomial a = operands.as(INTEGER, left);
    Polynomial b = operands.as(INTEGER, right);
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    if (divides && operands.holds(Constraint.equal(b, Polynomial.of(0)))) {
      return Halt.DIVIDES_BY_ZERO;
    }
    Polynomial result =
        switch (operator) {
          case ADD -> a.plus(b);
          case SUBTRACT -> a.minus(b);
          case MULTIPLY -> a.times(b);
          default -> a.divide(b, operator == Operator.REMAINDER);
        };
    return result.size() > LARGEST_POLYNOMIAL && !result.isConstant()
        ? Halt.OPAQUE
        : new Reduct(Substitution.node(nodes, result));
  }

  private SymbolicStep select(NamelessTerm cases) {
    for (int i = 0; i < cases.patterns().size(); i++) {
      List<Object> bound = new ArrayList<>();
      if (tests.fits(cases.patterns().get(i), cases.part(0).value(), cases.patterns(), bound)) {
        return new Reduct(nodes.arm(cases, i, bound.stream().map(nodes::node).toList()));
      }
    }
    return Halt.FITS_NO_PATTERN;
  }

  /** Any operation can be done once the condition leaves one value for each of its unknowns. */
  private SymbolicStep withKnownValues(NamelessTerm focus) {
    NamelessTerm[] parts = new NamelessTerm[focus.size()];
    boolean unknown = false;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = focus.part(i);
      if (i < operandCount(focus) && parts[i].isUnknown()) {
        if (needsNumbers(focus)) {
          operands.take(INTEGER, parts[i].value());
        }
        parts[i] = nodes.node(Values.mapNames(parts[i].value(), operands::resolve));
        unknown |= parts[i].isUnknown();
      }
    }
    NamelessTerm result = nodes.contract(nodes.withParts(focus, parts));
    return result != null ? new Reduct(result) : unknown ? Halt.OPAQUE : Halt.FAILS;
  }

  private static boolean needsNumbers(NamelessTerm focus) {
    if (focus.kind() == Kind.BUILTIN) {
      Primitive primitive = focus.primitive();
      return primitive.hasMachineForm() || primitive == Primitive.GCD || primitive == Primitive.POW;
    }
    return focus.kind() == Kind.OPERATION && focus.operator().isArithmetic();
  }

  private Reduct reduct(boolean truth) {
    return new Reduct(nodes.node(truth));
  }
}
