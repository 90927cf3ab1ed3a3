package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Values;
import lampi.calculus.text.DeepStack;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Literal;
import org.jspecify.annotations.Nullable;

/** The state of the {@link Evaluator}: a closure in focus, and a stack of frames around it. */
final class Machine {
  final Strategy strategy;
  final boolean normalising;
  final List<EvaluationFrame> frames = new ArrayList<>();
  Closure focus;
  long steps;
  EvaluationResult.@Nullable Wrong wrong;
  boolean finished;

  /** How many lazy parts have been entered since the last step. */
  int partsSinceStep;

  Machine(Term core, Strategy strategy, boolean normalising) {
    this.strategy = strategy;
    this.normalising = normalising;
    focus = new Closure(core, null, false);
  }

  void push(EvaluationFrame frame, Term term, @Nullable EnvironmentCell environment) {
    frames.add(frame);
    focus = new Closure(term, environment, false);
  }

  void stepTo(Closure next) {
    focus = next;
    steps++;
    partsSinceStep = 0;
  }

  /** The frame needs the value of a free variable. */
  void waitAt(EvaluationFrame frame) {
    if (normalising) {
      focus =
          Closure.inert(DeepStack.call(() -> new EvaluatorReadBack().of(focus, List.of(frame))));
    } else {
      frames.add(frame);
      finished = true;
    }
  }

  static String describe(Closure value) {
    return value.term() instanceof Literal n ? Values.describe(n.datum().value()) : "a function";
  }
}
