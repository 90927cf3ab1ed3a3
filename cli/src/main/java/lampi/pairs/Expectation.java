package lampi.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.SpellingSuggestions;
import lampi.calculus.trace.Lts;
import lampi.check.CheckRelation;
import lampi.check.Comparison;
import lampi.check.Question;
import lampi.check.Question.Method;
import lampi.encoder.EncodingKind;
import lampi.load.LoadedProgram;
import lampi.pairs.PairTable.Cell;
import lampi.pairs.PairTable.Row;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;

/**
 * A verdict that a row of a table claims. The heading of its column is the question: a relation,
 * {@code above}, which is {@code below} from right to left, or {@code ENCODING_in_SYSTEM}, such as
 * {@code milner_in_pi}, which is trace equivalence.
 */
public record Expectation(String column, Comparison comparison, String answer) {
  /** A spreadsheet saves a check box as TRUE or FALSE. */
  private static final Map<String, String> ANSWERS =
      Map.of("yes", "yes", "no", "no", "unknown", "unknown", "true", "yes", "false", "no");

  /** Some headings, for a message that asks for one. */
  public static final String EXAMPLES =
      "enf, eta, below, above, strong, weak, expansion or milner_in_pi";

  private static final List<String> PAIR_COLUMNS = List.of("name", "left", "right");

  /**
   * The expectations of a row. A cell that is empty or a dash expects nothing. The limits are those
   * of the given question.
   */
  public static List<Expectation> of(Row row, Question given) {
    List<Expectation> claims = new ArrayList<>();
    for (Cell cell : row.cells()) {
      String column = cell.heading();
      String answer = answer(cell);
      Optional<Question> question =
          question(column, given)
              .filter(it -> !it.relation().isOfStates() || asksOfStates(row, given));
      if (question.isPresent() && answer != null) {
        Comparison comparison =
            column.equals("above")
                ? new Comparison(row.right(), row.left(), question.get())
                : new Comparison(row.left(), row.right(), question.get());
        claims.add(new Expectation(column, comparison, answer));
      } else if (question.isPresent() && !cell.text().matches("\\p{Pd}?")) {
        throw new BadInput(
            "%s: the column `%s` holds `%s`, and not yes, no, unknown or -"
                .formatted(row.place(), column, shown(cell.text())));
      }
    }
    return claims;
  }

  /**
   * A note for each column that holds verdicts under a heading that names no question. Such a
   * column may hold the author's own remarks. But if the heading looks like a mistyped question,
   * this throws {@link BadInput}.
   */
  public static List<String> unknownColumns(List<Row> rows, Question given) {
    List<String> questions = questions();
    List<String> notes = new ArrayList<>();
    Row first = rows.get(0);
    for (int i = 0; i < first.cells().size(); i++) {
      int index = i;
      String heading = first.cells().get(i).heading();
      boolean isOfStates =
          question(heading, given).filter(it -> it.relation().isOfStates()).isPresent();
      if ((questions.contains(heading) && (!isOfStates || asksOfStates(first, given)))
          || PAIR_COLUMNS.contains(heading)
          || rows.stream().allMatch(row -> answer(row.cells().get(index)) == null)) {
        continue;
      }
      String column =
          heading.isEmpty() ? "column " + (i + 1) : "the column `" + shown(heading) + "`";
      if (isOfStates) {
        notes.add(
            first.header()
                + ": "
                + column
                + " holds verdicts, which are checked for λ-terms only with --by states or --ground");
        continue;
      }
      String cause = first.header() + ": " + column + " holds verdicts, but names no question";
      Optional<String> suggestion = SpellingSuggestions.suggestion(heading, questions);
      if (suggestion.isPresent()) {
        throw new BadInput(
            cause + "; " + suggestion.get() + " If it holds remarks, call it `note`.");
      }
      notes.add(cause + ", so they are not checked; name it " + EXAMPLES);
    }
    return notes;
  }

  /** A table of λ-terms for release 1.0.0 may have remarks under a heading such as {@code weak}. */
  private static boolean asksOfStates(Row row, Question given) {
    return row.left() instanceof LoadedProgram.Pi
        || given.ground()
        || given.method() == Method.STATES
        || given.relation().isOfStates();
  }

  private static @Nullable String answer(Cell cell) {
    return ANSWERS.get(cell.text().toLowerCase(Locale.ROOT));
  }

  private static String shown(String text) {
    return Phrases.printable(Phrases.brief(text));
  }

  private static List<String> questions() {
    List<String> questions = new ArrayList<>(SettingValues.choices(CheckRelation.class));
    questions.add("above");
    for (EncodingKind encoding : EncodingKind.values()) {
      for (Lts lts : Lts.values()) {
        questions.add(heading(encoding, lts));
      }
    }
    return questions;
  }

  private static String heading(EncodingKind encoding, Lts lts) {
    return encoding + "_in_" + lts;
  }

  private static Optional<Question> question(String column, Question given) {
    for (CheckRelation relation : CheckRelation.values()) {
      if (SettingValues.of(relation).equals(column.equals("above") ? "below" : column)) {
        return Optional.of(
            new Question(
                relation,
                relation.isOfStates() || given.method() == Method.STATES ? null : given.method(),
                given.encoding(),
                given.order(),
                given.lts(),
                given.ground() && relation.isOfStates(),
                given.settings()));
      }
    }
    for (EncodingKind encoding : EncodingKind.values()) {
      for (Lts lts : Lts.values()) {
        if (column.equals(heading(encoding, lts))) {
          return Optional.of(
              new Question(
                  CheckRelation.ETA,
                  Method.TRACES,
                  encoding,
                  given.order(),
                  lts,
                  false,
                  given.settings()));
        }
      }
    }
    return Optional.empty();
  }
}
