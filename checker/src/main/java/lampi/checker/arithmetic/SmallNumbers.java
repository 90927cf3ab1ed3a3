package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import lampi.checker.arithmetic.SolverAnswer.Model;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a model by trying small numbers, and those beside a variable's bounds. Most conditions
 * have such a model, linear or not, and it is the one that a person would like to be shown.
 */
final class SmallNumbers {
  private static final int[] RADII = {1, 3, 8, 40};
  private static final int TRIES_FOR_EACH_RADIUS = 1500;

  /** Each constraint is tested as soon as its last variable has a value. */
  private final Map<Integer, List<Constraint>> endingAt = new TreeMap<>();

  private final Map<Integer, BigInteger> values = new HashMap<>();
  private final Model model = new Model(values);
  private final List<Integer> variables;
  private final List<Set<BigInteger>> candidates = new ArrayList<>();
  private int tries;

  private SmallNumbers(Set<Constraint> constraints) {
    for (Constraint constraint : constraints) {
      for (int variable : constraint.polynomial().variables()) {
        endingAt.putIfAbsent(variable, new ArrayList<>());
      }
      endingAt(constraint.polynomial().variables().last()).add(constraint);
    }
    variables = List.copyOf(endingAt.keySet());
  }

  /** Every constraint must have a variable. */
  static @Nullable Model model(Set<Constraint> constraints) {
    SmallNumbers search = new SmallNumbers(constraints);
    for (int radius : RADII) {
      if (search.succeedsWithin(radius)) {
        return search.model;
      }
    }
    return null;
  }

  private boolean succeedsWithin(int radius) {
    tries = TRIES_FOR_EACH_RADIUS;
    candidates.clear();
    variables.forEach(variable -> candidates.add(candidates(variable, radius)));
    return assignFrom(0);
  }

  private Set<BigInteger> candidates(int variable, int radius) {
    Set<BigInteger> numbers = new LinkedHashSet<>();
    for (int n = 0; n <= radius; n++) {
      numbers.add(BigInteger.valueOf(n));
      numbers.add(BigInteger.valueOf(-n));
    }
    for (Constraint constraint : endingAt(variable)) {
      BigInteger constant = constraint.polynomial().constant();
      BigInteger slope = constraint.polynomial().minus(Polynomial.of(constant)).content();
      BigInteger edge = constant.negate().divide(slope);
      numbers.addAll(List.of(edge, edge.add(BigInteger.ONE), edge.subtract(BigInteger.ONE)));
    }
    return numbers;
  }

  private boolean assignFrom(int index) {
    if (index == variables.size()) {
      return true;
    }
    int variable = variables.get(index);
    for (BigInteger candidate : candidates.get(index)) {
      if (--tries < 0) {
        return false;
      }
      values.put(variable, candidate);
      if (endingAt(variable).stream().allMatch(it -> it.holds(model::number))
          && assignFrom(index + 1)) {
        return true;
      }
    }
    return false;
  }

  private List<Constraint> endingAt(int variable) {
    return endingAt.getOrDefault(variable, List.of());
  }
}
