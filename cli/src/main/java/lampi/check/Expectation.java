package lampi.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lampi.calculus.text.BadInput;
import lampi.calculus.trace.Lts;
import lampi.check.PairTable.Row;
import lampi.check.Question.Method;
import lampi.checker.Relation;
import lampi.encoder.Encoding;
import lampi.settings.Words;

/**
 * A verdict that a row of a table claims. The heading of its column is the question: a relation,
 * {@code above}, which is {@code below} from right to left, or {@code ENCODING_in_SYSTEM}, such as
 * {@code milner_in_pi}, which is trace equivalence.
 */
public record Expectation(String column, Comparison comparison, String answer) {
  private static final List<String> ANSWERS = List.of("yes", "no", "unknown");

  /**
   * A cell that is empty, or a dash, claims nothing. The limits are those of the given question.
   */
  public static List<Expectation> of(Row row, Question given) {
    List<Expectation> claims = new ArrayList<>();
    for (Map.Entry<String, String> cell : row.cells().entrySet()) {
      String column = cell.getKey();
      String answer = cell.getValue().toLowerCase(Locale.ROOT);
      Optional<Question> question = question(column, given);
      if (question.isPresent() && ANSWERS.contains(answer)) {
        Comparison comparison =
            column.equals("above")
                ? new Comparison(row.right(), row.left(), question.get())
                : new Comparison(row.left(), row.right(), question.get());
        claims.add(new Expectation(column, comparison, answer));
      } else if (question.isPresent() && !answer.matches("\\p{Pd}?")) {
        throw new BadInput(
            "%s: the column `%s` holds `%s`, and not yes, no, unknown or -"
                .formatted(row.place(), column, cell.getValue()));
      }
    }
    return claims;
  }

  private static Optional<Question> question(String column, Question given) {
    for (Relation relation : Relation.values()) {
      if (Words.of(relation).equals(column.equals("above") ? "below" : column)) {
        return Optional.of(
            new Question(
                relation,
                given.method(),
                given.encoding(),
                given.order(),
                given.lts(),
                given.settings()));
      }
    }
    for (Encoding encoding : Encoding.values()) {
      for (Lts lts : Lts.values()) {
        if (column.equals(encoding + "_in_" + lts)) {
          return Optional.of(
              new Question(
                  Relation.ETA, Method.TRACES, encoding, given.order(), lts, given.settings()));
        }
      }
    }
    return Optional.empty();
  }
}
