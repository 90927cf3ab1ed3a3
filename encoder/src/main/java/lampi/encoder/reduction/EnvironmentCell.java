package lampi.encoder.reduction;

import lampi.calculus.syntax.Name;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a variable stands for, and a pointer to the variables further out: a chain of cells is an
 * environment. By need, a cell's content is replaced by its value. {@link StructureParts} uses
 * cells too.
 */
final class EnvironmentCell {
  /** A term with the environment of its variables. */
  record Closure(Term term, @Nullable EnvironmentCell environment, boolean evaluated) {
    /** A value that depends on a free variable, or one that is in normal form. */
    static Closure inert(Term term) {
      return new Closure(term, null, true);
    }
  }

  final Name name;
  final @Nullable EnvironmentCell outer;

  /** Whether a {@code let} made it, in which case it is shown by its name. */
  final boolean defined;

  Closure content;
  boolean underWay;

  /** For the lazy tail of a list, the {@code ::} that made it. */
  Term.@Nullable Operation tailOf;

  /**
   * A pointer that skips this cell and the next {@code length - 1}, whose names have ids from
   * {@code lowest} to {@code highest}. The lengths are skew-binary and names are numbered in the
   * order of the text, so a search takes logarithmic time.
   */
  private final @Nullable EnvironmentCell shortcut;

  private final int length;
  private final long lowest;
  private final long highest;

  EnvironmentCell(Name name, Closure content, @Nullable EnvironmentCell outer, boolean defined) {
    this.name = name;
    this.content = content;
    this.outer = outer;
    this.defined = defined;
    EnvironmentCell second = outer == null ? null : outer.shortcut;
    if (outer != null && second != null && outer.length == second.length) {
      shortcut = second.shortcut;
      length = 1 + 2 * outer.length;
      lowest = Math.min(name.id(), Math.min(outer.lowest, second.lowest));
      highest = Math.max(name.id(), Math.max(outer.highest, second.highest));
    } else {
      shortcut = outer;
      length = 1;
      lowest = name.id();
      highest = name.id();
    }
  }

  static @Nullable EnvironmentCell find(@Nullable EnvironmentCell environment, Name name) {
    EnvironmentCell cell = environment;
    while (cell != null && !cell.name.equals(name)) {
      cell = name.id() < cell.lowest || name.id() > cell.highest ? cell.shortcut : cell.outer;
    }
    return cell;
  }
}
