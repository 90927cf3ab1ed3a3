package lampi.checker.arithmetic;

import java.math.BigInteger;
import java.util.Map;

/** Whether some constraints can hold together. */
public sealed interface SolverAnswer {
  /** They hold for these values of their variables. */
  record Model(Map<Integer, BigInteger> values) implements SolverAnswer {
    /** A variable that no constraint mentions is 0. */
    public BigInteger number(int variable) {
      return values.getOrDefault(variable, BigInteger.ZERO);
    }

    /** The value of a variable of this kind, as a program has it. */
    public Object datum(int variable, UnknownKind kind) {
      return Operands.datum(kind, number(variable));
    }
  }

  /** There are no values to give. */
  enum NoModel implements SolverAnswer {
    IMPOSSIBLE,
    /** A limit came first. */
    UNDECIDED
  }
}
