package lampi.checker;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answer of a check. A yes or a no is always proved; otherwise the answer is unknown. */
public sealed interface CheckVerdict {
  /** {@code yes}, {@code no} or {@code unknown} */
  default String answer() {
    return this instanceof Yes ? "yes" : this instanceof No ? "no" : "unknown";
  }

  /** Why, in a sentence or two. */
  String reason();

  /** The programs are related: a finite relation of this many pairs contains them. */
  record Yes(String reason, int pairs) implements CheckVerdict {}

  /**
   * There is a finite difference.
   *
   * @param path the branches that lead to it in the trees: body, argument, result or part
   * @param strategy how to win the bisimulation game, where no trace shows the difference
   */
  record No(
      String reason,
      List<String> path,
      Optional<Witness> witness,
      @Nullable WinningStrategy strategy)
      implements CheckVerdict {
    public No(String reason, List<String> path, Optional<Witness> witness) {
      this(reason, path, witness, null);
    }

    /** The witness, or else the trace of the strategy's first play, which its winner has. */
    public Optional<Witness> shown() {
      return strategy == null
          ? witness
          : Optional.of(Witness.ofProcess(strategy.last().side(), strategy.trace()));
    }
  }

  /** The two agree to this depth, and something kept the check from going on. */
  record Unknown(String reason, int depth) implements CheckVerdict {}
}
