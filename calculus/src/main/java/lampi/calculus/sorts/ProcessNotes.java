package lampi.calculus.sorts;

import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Span;

/** Notes on a process that is legal, but most likely not what its author meant. */
public final class ProcessNotes {
  /** More would only repeat the lesson, and finding a place takes time in the length of a line. */
  private static final int MOST = 10;

  /** What is doubtful at a place, and the edit that mends it. */
  record Doubt(Span span, String cause, String hint) {}

  private ProcessNotes() {}

  /** Each note has its place, its line and a hint, and no final line end. */
  public static List<String> of(PiProgram program) {
    return Stream.concat(
            UnguardedRecursion.in(program).stream(), NamesOutOfScope.in(program).stream())
        .limit(MOST)
        .map(doubt -> doubt.span().describe(doubt.cause(), doubt.hint()))
        .toList();
  }
}
