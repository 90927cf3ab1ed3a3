package lampi.encoder.syntax;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lampi.calculus.data.Primitive;
import lampi.calculus.text.Resource;
import lampi.encoder.reduction.EvaluationResult;
import lampi.encoder.reduction.Evaluator;
import lampi.encoder.reduction.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the rows of modules.txt, and holds docs/modules.md to the modules. */
class StandardModulesTest {
  private static final int STEPS = 2_000_000;
  private static final List<Strategy> STRATEGIES = List.of(Strategy.VALUE, Strategy.NEED);

  record Row(String module, String expression, String result) {
    void check(String imports, Strategy strategy) {
      if (result.startsWith("!")) {
        assertThat(run(imports + expression, strategy, STEPS))
            .as("%s by %s", expression, strategy)
            .startsWith("!")
            .contains(result.substring(1));
      } else if (!result.startsWith("~") || strategy == Strategy.NEED) {
        assertThat(run(imports + expression, strategy, STEPS))
            .as("%s by %s", expression, strategy)
            .isEqualTo(result.replaceFirst("^~", ""));
      }
    }
  }

  static List<String> modules() {
    return StandardLibrary.MODULES.stream()
        .filter(module -> !StandardLibrary.RESERVED.contains(module))
        .toList();
  }

  static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    String module = "";
    for (String line : Resource.text(StandardModulesTest.class, "modules.txt").lines().toList()) {
      if (line.startsWith("module ")) {
        module = line.substring("module ".length());
      } else if (!line.isEmpty() && !line.startsWith("--")) {
        String[] cells = line.split(" § ", -1);
        rows.add(new Row(module, cells[0], cells[1]));
      }
    }
    return rows;
  }

  private static String run(String program, Strategy strategy, int steps) {
    EvaluationResult result = Evaluator.evaluate(term(program), strategy, steps);
    if (result instanceof EvaluationResult.Finished finished) {
      return LambdaPrinter.print(finished.term());
    }
    return result instanceof EvaluationResult.Wrong wrong ? "!" + wrong.cause() : "out of steps";
  }

  private static String imports(List<String> modules) {
    return modules.stream().map(module -> "import \"" + module + "\"; ").collect(joining());
  }

  private static Set<String> definitions(String module) {
    return LambdaScope.EMPTY.importing(module).names();
  }

  private static Stream<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group);
  }

  private static String page() throws IOException {
    return Files.readString(Path.of(System.getProperty("lampi.root"), "docs", "modules.md"));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void eachRowGivesItsResultByValueAndByNeed(Row row) {
    STRATEGIES.forEach(strategy -> row.check(imports(List.of(row.module())), strategy));
  }

  @ParameterizedTest
  @MethodSource("modules")
  void everyDefinitionHasARow(String module) {
    Set<String> used =
        rows().stream()
            .filter(row -> row.module().equals(module))
            .flatMap(row -> matches("\\w+", row.expression()))
            .collect(toSet());
    assertThat(definitions(module)).isNotEmpty().isSubsetOf(used);
  }

  @ParameterizedTest
  @MethodSource("modules")
  void thePageNamesEveryDefinitionUnderItsModule(String module) throws IOException {
    String section = page().split("## `" + module + "`\n", -1)[1].split("\n## ", -1)[0];
    Set<String> named =
        matches("(?m)^\\|[^|]*", section)
            .flatMap(cell -> matches("(?<=`)\\w+", cell))
            .collect(toSet());
    assertThat(named).containsExactlyInAnyOrderElementsOf(definitions(module));
  }

  @Test
  void thePageNamesEveryPrimitive() throws IOException {
    assertThat(matches("(?<=@)\\w+", page())).containsAll(Primitive.words());
  }

  /** So the order of imports cannot matter, as the two definitions of length agree. */
  @Test
  void onlyLengthIsInTwoModules() {
    Set<String> seen = new HashSet<>();
    assertThat(modules().stream().flatMap(it -> definitions(it).stream()).filter(n -> !seen.add(n)))
        .containsExactly("length");
  }

  @Test
  void noModuleIsChangedByThoseImportedBeforeIt() {
    for (Row row : rows()) {
      List<String> order = new ArrayList<>(StandardLibrary.MODULES);
      order.remove(row.module());
      order.add(row.module());
      row.check(imports(order), Strategy.VALUE);
    }
    for (Row row : rows()) {
      if (row.expression().contains("length")) {
        row.check(imports(List.of("lists", "text")), Strategy.NEED);
        row.check(imports(List.of("text", "lists")), Strategy.NEED);
      }
    }
  }

  @Test
  void aUnionTakesStepsOnlyForTheSmallerMap() {
    String pairs =
        LongStream.range(0, 2000).mapToObj(n -> "\\\"" + n + "\\\":1").collect(joining(","));
    String program =
        "import \"maps\"; let big = @fromJson(\"{"
            + pairs
            + "}\"); plus a b = a + b in"
            + " (get \"7\" (unionWith plus big {\"7\" = 1}), size (union {\"x\" = 1} big))";
    STRATEGIES.forEach(it -> assertThat(run(program, it, 300)).isEqualTo("(2, 2001)"));
  }
}
