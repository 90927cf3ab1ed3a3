package lampi.encoder.tree;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Primitive.Demand;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Undefined;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.encoder.tree.NamelessTerm.Kind;

/**
 * What an operator, a primitive or a {@code case} does once its operands are values. A free
 * variable may stand for anything, so a rule that would have to look at one waits.
 */
final class DataRules {
  /** The arm of a {@code case} that is taken, and the values that its pattern binds. */
  record Selection(int arm, List<Object> bound) {}

  private enum Fit {
    YES,
    NO,
    UNKNOWN
  }

  private DataRules() {}

  /** Whether the node needs the value of a free variable. */
  static boolean waits(NamelessTerm node) {
    if (node.kind() == Kind.CASE) {
      for (Pattern pattern : node.patterns()) {
        Fit fit = fit(pattern, node.part(0).value());
        if (fit != Fit.NO) {
          return fit == Fit.UNKNOWN;
        }
      }
      return false;
    }
    for (int i = 0; i < node.size(); i++) {
      Demand demand = demand(node, i);
      if (demand == Demand.DEEP
          ? node.part(i).isUnknown()
          : demand == Demand.SHALLOW && node.part(i).kind() == Kind.FREE) {
        return true;
      }
    }
    return false;
  }

  /** The result of an operator or a primitive that does not wait. Throws {@link Undefined}. */
  static Object result(NamelessTerm node) {
    Object[] values = new Object[node.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = node.part(i).value();
    }
    return node.kind() == Kind.BUILTIN
        ? node.primitive().apply(values)
        : node.operator().apply(values[0], values[1]);
  }

  /** The choice of a {@code case} that does not wait. Throws {@link Undefined} if no arm fits. */
  static Selection selection(NamelessTerm node) {
    for (int i = 0; i < node.patterns().size(); i++) {
      List<Object> bound = new ArrayList<>();
      if (node.patterns().get(i).match(node.part(0).value(), bound)) {
        return new Selection(i, bound);
      }
    }
    throw Undefined.noPattern(node.part(0).value());
  }

  private static Demand demand(NamelessTerm node, int index) {
    if (node.kind() == Kind.BUILTIN) {
      return node.primitive().demand(index);
    } else if (node.operator() == Operator.CONS && index == 0) {
      return Demand.LAZY;
    }
    boolean comparesParts =
        node.operator().isComparison() && node.part(1 - index).value() instanceof Structure;
    return comparesParts ? Demand.DEEP : Demand.SHALLOW;
  }

  private static Fit fit(Pattern pattern, Object value) {
    if (pattern.fitsAll()) {
      return Fit.YES;
    } else if (value instanceof NamelessTerm name) {
      return name.kind() == Kind.FREE ? Fit.UNKNOWN : Fit.NO;
    }
    if (!(pattern instanceof Pattern.Compound compound)) {
      return ((Pattern.Constant) pattern).fits(value) ? Fit.YES : Fit.NO;
    }
    Object[] parts = compound.open(value);
    if (parts == null) {
      return Fit.NO;
    }
    Fit fit = Fit.YES;
    for (int i = 0; fit == Fit.YES && i < parts.length; i++) {
      fit = fit(compound.parts().get(i), parts[i]);
    }
    return fit;
  }
}
