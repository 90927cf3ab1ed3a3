package lampi.encoder.reduction;

import lampi.calculus.syntax.Name;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a variable stands for, and the link to the variables further out: a chain of cells is an
 * environment. By need, a cell's content is replaced by its value.
 */
final class Cell {
  /** A term with the environment of its variables. */
  record Closure(Term term, @Nullable Cell environment, boolean evaluated) {
    /** A value that depends on a free variable, or one that is in normal form. */
    static Closure inert(Term term) {
      return new Closure(term, null, true);
    }
  }

  final Name name;
  final @Nullable Cell outer;

  /** Whether a {@code let} made it, in which case it is shown by its name. */
  final boolean defined;

  Closure content;
  boolean underWay;

  Cell(Name name, Closure content, @Nullable Cell outer, boolean defined) {
    this.name = name;
    this.content = content;
    this.outer = outer;
    this.defined = defined;
  }

  static @Nullable Cell find(@Nullable Cell environment, Name name) {
    Cell cell = environment;
    while (cell != null && !cell.name.equals(name)) {
      cell = cell.outer;
    }
    return cell;
  }
}
