package lampi.checker.arithmetic;

import java.util.List;
import lampi.encoder.tree.NamelessTerm;

/** What the focus of a term does under a path condition. */
public sealed interface SymbolicStep {
  /** It takes a step. */
  record Reduct(NamelessTerm term) implements SymbolicStep {}

  /** It can go on once more is known. */
  sealed interface Need extends SymbolicStep {
    /** The conditions that are left to look at. */
    List<PathCondition> cases(PathCondition condition);
  }

  /** It uses a variable in a way that only values of this kind allow. */
  record Take(int variable, UnknownKind kind) implements Need {
    @Override
    public List<PathCondition> cases(PathCondition condition) {
      return List.of(condition.taking(variable, kind));
    }
  }

  /** It depends on whether a constraint holds. */
  record Split(Constraint constraint) implements Need {
    @Override
    public List<PathCondition> cases(PathCondition condition) {
      return List.of(condition.with(constraint), condition.with(constraint.negated()));
    }
  }

  /** It takes no step, whatever more is known. */
  enum Halt implements SymbolicStep {
    /** It is a value, or calls an unknown function. */
    ACTS,
    /** It computes with an unknown in a way that no polynomial describes. */
    OPAQUE,
    DIVIDES_BY_ZERO,
    FITS_NO_PATTERN,
    /** It goes wrong in any other way. */
    FAILS;

    public boolean isFault() {
      return this != ACTS && this != OPAQUE;
    }
  }
}
