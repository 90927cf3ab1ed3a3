package lampi.check;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.text.FileKind;
import lampi.checker.CheckVerdict;
import lampi.checker.Equations;

/** Systems of equations as π programs, in which each equation defines a constant. */
public final class Solutions {
  public static final String OPTIMISED = "optimised";

  private static final String MARK = "-- The optimised equations in ";

  /** Recognises a file that holds the optimised system, so that a later one may replace it. */
  public static final FileKind KIND =
      new FileKind("solution", Pattern.compile(MARK, Pattern.LITERAL), false);

  private Solutions() {}

  /** The systems behind a verdict, by their kinds. Only a yes by trees may have any. */
  public static Map<String, String> of(Comparison comparison, CheckVerdict verdict) {
    return verdict instanceof CheckVerdict.Yes
        ? comparison.equations().map(it -> of(it, comparison.question())).orElse(Map.of())
        : Map.of();
  }

  /** The plain and the optimised system, in the dialect of the question's encoding. */
  private static Map<String, String> of(Equations equations, Question question) {
    boolean internal = question.encoding().isInternal();
    Dialect dialect = internal ? Dialect.INTERNAL : Dialect.LOCAL;
    String calculus = internal ? "Internal π" : "Asynchronous Local π";
    String claim =
        question.relation() == CheckRelation.BELOW
            ? "The left term solves them, and the right has all the traces of their solution."
            : "Both terms solve them.";
    Map<String, String> systems = new LinkedHashMap<>();
    systems.put(
        "plain",
        "-- The plain equations in %s.\n-- %s\n%s\n"
            .formatted(calculus, claim, PiPrinter.print(equations.plain(dialect))));
    systems.put(
        OPTIMISED,
        MARK
            + "%s.\n-- They are guarded and free of divergence, so their solution is unique.\n%s\n"
                .formatted(calculus, PiPrinter.print(equations.optimised(dialect))));
    return systems;
  }
}
