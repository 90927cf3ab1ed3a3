package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.text.DeepStack;
import lampi.checker.arithmetic.SolverAnswer.Model;
import lampi.checker.arithmetic.SolverAnswer.NoModel;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether constraints can hold together. Princess takes a second or two to load, so it is
 * only started for a question that small numbers do not answer. An interrupt ends a call with a
 * {@code CancellationException}.
 */
public final class ConstraintSolver implements AutoCloseable {
  /** No one question gets more than this part of the whole time. */
  private static final int SHARES = 3;

  /** Constraints that are connected by their variables. */
  private record Group(Set<Integer> variables, Set<Constraint> constraints) {}

  private final Map<Set<Constraint>, SolverAnswer> answers = new HashMap<>();
  private final long nanosForOne;
  private long nanosLeft;
  private boolean gaveUp;
  private @Nullable PrincessProver prover;

  /** Once Princess has worked for so long in all, it is asked no more. */
  public ConstraintSolver(Duration time) {
    nanosLeft = time.toNanos();
    nanosForOne = nanosLeft / SHARES;
  }

  public boolean isSpent() {
    return nanosLeft <= 0;
  }

  /** Whether any question was left undecided. */
  public boolean gaveUp() {
    return gaveUp;
  }

  /** Whether it is proved that no values meet the condition. */
  public boolean refutes(PathCondition condition) {
    return condition.isPlainlyFalse()
        || solve(condition.entangledConstraints()) == NoModel.IMPOSSIBLE;
  }

  public SolverAnswer solve(Collection<Constraint> constraints) {
    DeepStack.stopIfInterrupted();
    Map<Integer, BigInteger> values = new HashMap<>();
    boolean undecided = false;
    for (Group group : groups(constraints)) {
      SolverAnswer answer = answers.computeIfAbsent(group.constraints(), unused -> solve(group));
      if (answer instanceof Model model) {
        values.putAll(model.values());
      } else if (answer == NoModel.IMPOSSIBLE) {
        return answer;
      } else {
        undecided = true;
      }
    }
    gaveUp |= undecided;
    return undecided ? NoModel.UNDECIDED : new Model(values);
  }

  private static List<Group> groups(Collection<Constraint> constraints) {
    List<Group> groups = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Set<Integer> variables = constraint.polynomial().variables();
      List<Group> touched =
          groups.stream().filter(it -> !Collections.disjoint(it.variables(), variables)).toList();
      if (touched.isEmpty()) {
        groups.add(new Group(new HashSet<>(variables), new LinkedHashSet<>(List.of(constraint))));
        continue;
      }
      Group joined = touched.get(0);
      for (Group other : touched.subList(1, touched.size())) {
        groups.remove(other);
        joined.variables().addAll(other.variables());
        joined.constraints().addAll(other.constraints());
      }
      joined.variables().addAll(variables);
      joined.constraints().add(constraint);
    }
    return groups;
  }

  private SolverAnswer solve(Group group) {
    Set<Constraint> constraints = group.constraints();
    if (group.variables().isEmpty()) {
      Model empty = new Model(Map.of());
      return meets(empty, constraints) ? empty : NoModel.IMPOSSIBLE;
    }
    Model small = SmallNumbers.model(constraints);
    if (small != null || isSpent()) {
      return small != null ? small : NoModel.UNDECIDED;
    }
    if (prover == null) {
      prover = new PrincessProver();
    }
    long start = System.nanoTime();
    SolverAnswer answer = prover.solve(constraints, start + Math.min(nanosForOne, nanosLeft));
    nanosLeft -= System.nanoTime() - start;
    if (answer == NoModel.UNDECIDED) {
      close();
    }
    return answer instanceof Model model && !meets(model, constraints) ? NoModel.UNDECIDED : answer;
  }

  private static boolean meets(Model model, Set<Constraint> constraints) {
    return constraints.stream().allMatch(constraint -> constraint.holds(model::number));
  }

  /** Ends the thread of Princess, if there is one. A later question starts another. */
  @Override
  public void close() {
    if (prover != null) {
      prover.close();
      prover = null;
    }
  }
}
