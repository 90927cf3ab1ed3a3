package lampi.encoder.reduction;

import java.util.HashMap;
import java.util.Map;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The search for the first arm of a {@code case} that fits an evaluated subject. Patterns are
 * tested from left to right. When one needs a part that has no value yet, the evaluator finds that
 * value, and the search is made again.
 */
final class Matching {
  /** How a search ended. */
  sealed interface Outcome {}

  /** An arm fits. This is its body, with the parts that its pattern binds. */
  record Taken(Closure body) implements Outcome {}

  /** A pattern needs the value of this part. */
  record Needs(EnvironmentCell cell) implements Outcome {}

  /** The ends without an arm. */
  enum Stop implements Outcome {
    NO_ARM_FITS,
    /** A pattern needs the value of a free variable. */
    WAITS
  }

  final EvaluationFrame.Subject frame;
  final Closure subject;

  /** The values of the parts so far. By name, the cells themselves do not keep them. */
  final Map<EnvironmentCell, Closure> values = new HashMap<>();

  private @Nullable EnvironmentCell environment;

  Matching(EvaluationFrame.Subject frame, Closure subject) {
    this.frame = frame;
    this.subject = subject;
  }

  Outcome search() {
    Object whole = StructureParts.part(subject);
    for (Term.Arm arm : frame.cases().arms()) {
      environment = frame.environment();
      Outcome obstacle = test(arm.pattern(), whole);
      if (obstacle == null) {
        return new Taken(new Closure(arm.body(), environment, false));
      } else if (obstacle != Stop.NO_ARM_FITS) {
        return obstacle;
      }
    }
    return Stop.NO_ARM_FITS;
  }

  /** Gives null if the part fits, and has then bound the pattern's names. */
  private @Nullable Outcome test(Pattern pattern, Object part) {
    if (pattern instanceof Pattern.Binder binder) {
      environment =
          new EnvironmentCell(
              binder.name(), StructureParts.closure(part, Span.NONE), environment, false);
    }
    if (pattern.fitsAll()) {
      return null;
    }
    Object value = part;
    if (part instanceof EnvironmentCell cell) {
      Closure content = values.getOrDefault(cell, cell.content);
      if (!content.evaluated()) {
        return new Needs(cell);
      } else if (StructureParts.isInert(content)) {
        return Stop.WAITS;
      }
      value = StructureParts.part(content);
    }
    if (!(pattern instanceof Pattern.Compound compound)) {
      return ((Pattern.Constant) pattern).fits(value) ? null : Stop.NO_ARM_FITS;
    }
    Object[] parts = compound.open(value);
    if (parts == null) {
      return Stop.NO_ARM_FITS;
    }
    Outcome obstacle = null;
    for (int i = 0; obstacle == null && i < parts.length; i++) {
      obstacle = test(compound.parts().get(i), parts[i]);
    }
    return obstacle;
  }
}
