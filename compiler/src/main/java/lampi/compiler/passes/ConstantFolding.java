package lampi.compiler.passes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.compiler.ir.Code;

/**
 * Computes the expressions and the patterns whose operands are known. It leaves to the run all that
 * would go wrong, or that could take long.
 */
final class ConstantFolding {
  /** Whether a value fits a pattern. */
  enum Fit {
    YES,
    NO,
    UNKNOWN
  }

  private static final int MOST_BITS = 1024;

  /** Structures share their parts, so without a bound a short program could make a vast one. */
  private static final int LARGEST_STRUCTURE = 10_000;

  private static final Set<Primitive> CHEAP =
      EnumSet.of(
          Primitive.FLOAT,
          Primitive.SQRT,
          Primitive.POW,
          Primitive.SHIFT,
          Primitive.BIT_AND,
          Primitive.BIT_OR,
          Primitive.BIT_XOR);

  /** The size, as a tree, of each structure that has been made. */
  private final IdentityHashMap<Object, Integer> sizes = new IdentityHashMap<>();

  /** The parts of each name that is bound to a tuple of names and literals. */
  private final Map<Name, List<Expression>> tuples = new HashMap<>();

  /** The names in {@link #tuples} whose parts a pattern has bound, innermost last. */
  private final List<Name> opened = new ArrayList<>();

  /**
   * Takes note that a name has been found to fit a pattern. It gives that pattern with a binder for
   * each part of a tuple, so that a later pattern for the same name needs no test.
   */
  Pattern opened(Name name, Pattern pattern) {
    if (!(pattern instanceof Pattern.Compound tuple && tuple.kind() == ValueKind.TUPLE)) {
      return pattern;
    }
    List<Pattern> named = new ArrayList<>();
    List<Expression> parts = new ArrayList<>();
    for (Pattern part : tuple.parts()) {
      named.add(part instanceof Pattern.Any ? new Pattern.Binder(Name.fresh("part")) : part);
      if (named.get(named.size() - 1) instanceof Pattern.Binder binder) {
        parts.add(binder.name());
      } else if (part instanceof Pattern.Constant it && !it.datum().kind().isNumber()) {
        parts.add(it.datum());
      } else {
        return pattern;
      }
    }
    if (tuples.putIfAbsent(name, parts) == null) {
      opened.add(name);
    }
    return tuple.withParts(named);
  }

  /** A mark to give {@link #forgetSince} when the names bound from now on go out of scope. */
  int mark() {
    return opened.size();
  }

  void forgetSince(int mark) {
    while (opened.size() > mark) {
      tuples.remove(opened.remove(opened.size() - 1));
    }
  }

  /** Takes note of the value of a name. */
  void bound(Name name, Code value) {
    if (Block.isTotal(value)
        && ((Code.Return) value).value() instanceof Expression.Builtin call
        && call.primitive() == Primitive.TUPLE) {
      tuples.put(name, call.arguments());
    }
  }

  /** The literal that an expression computes, or else the expression. */
  Expression fold(Expression expression) {
    int size = 1;
    for (Expression part : parts(expression)) {
      size += part instanceof Datum datum ? sizes.getOrDefault(datum.value(), 1) : 1;
    }
    Expression value = size <= LARGEST_STRUCTURE ? computed(expression) : expression;
    if (!expression.isAtom()
        && value instanceof Datum datum
        && datum.value() instanceof Structure structure) {
      sizes.put(structure, size);
    }
    return value;
  }

  /** The operands of an operator or a primitive. */
  static List<Expression> parts(Expression expression) {
    return expression instanceof Expression.Operation it
        ? List.of(it.left(), it.right())
        : expression instanceof Expression.Builtin it ? it.arguments() : List.of();
  }

  private static Expression computed(Expression expression) {
    try {
      if (expression instanceof Expression.Operation it
          && it.left() instanceof Datum left
          && it.right() instanceof Datum right
          && (it.operator() == Operator.CONS || (isSmallNumber(left) && isSmallNumber(right)))) {
        return new Datum(it.operator().apply(left.value(), right.value()));
      } else if (expression instanceof Expression.Builtin it && isCheap(it)) {
        return new Datum(
            it.primitive().apply(it.arguments().stream().map(a -> ((Datum) a).value()).toArray()));
      }
      return expression;
    } catch (Undefined e) {
      return expression;
    }
  }

  private static boolean isCheap(Expression.Builtin call) {
    List<Expression> arguments = call.arguments();
    Primitive primitive = call.primitive();
    if (primitive.hasNotation() || primitive == Primitive.NAME) {
      return primitive != Primitive.MAP && arguments.stream().allMatch(it -> it instanceof Datum);
    }
    return CHEAP.contains(primitive)
        && arguments.stream().allMatch(ConstantFolding::isSmallNumber)
        && ((primitive != Primitive.POW && primitive != Primitive.SHIFT)
            || ((Number) ((Datum) arguments.get(1)).value()).doubleValue() <= MOST_BITS);
  }

  private static boolean isSmallNumber(Expression expression) {
    return expression instanceof Datum datum
        && datum.value() instanceof Number number
        && !(number instanceof BigInteger big && big.bitLength() > MOST_BITS);
  }

  /** Tests a name or a literal. If it fits, the map has gained the value of each binder. */
  Fit match(Pattern pattern, Expression atom, Map<Name, Expression> bound) {
    if (pattern instanceof Pattern.Binder binder) {
      bound.put(binder.name(), atom);
    }
    if (pattern.fitsAll()) {
      return Fit.YES;
    } else if (atom instanceof Datum datum) {
      List<Object> values = new ArrayList<>();
      if (!pattern.match(datum.value(), values)) {
        return Fit.NO;
      }
      Iterator<Object> next = values.iterator();
      pattern.binders().forEach(name -> bound.put(name, new Datum(next.next())));
      return Fit.YES;
    }
    List<Expression> parts = tuples.get(atom);
    return parts == null ? Fit.UNKNOWN : matchTuple(pattern, parts, bound);
  }

  private Fit matchTuple(Pattern pattern, List<Expression> parts, Map<Name, Expression> bound) {
    if (!(pattern instanceof Pattern.Compound tuple
        && tuple.kind() == ValueKind.TUPLE
        && tuple.parts().size() == parts.size())) {
      return Fit.NO;
    }
    Fit all = Fit.YES;
    for (int i = 0; i < parts.size() && all != Fit.NO; i++) {
      Fit part = match(tuple.parts().get(i), parts.get(i), bound);
      all = part == Fit.YES ? all : part;
    }
    return all;
  }
}
