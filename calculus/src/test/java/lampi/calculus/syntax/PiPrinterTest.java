package lampi.calculus.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.Pi;
import org.junit.jupiter.api.Test;

class PiPrinterTest {
  @Test
  void whatIsPrintedParsesBackToTheSameProgram() {
    for (int seed = 0; seed < 500; seed++) {
      PiProgram program = new RandomPrograms(seed).program();
      for (Notation notation : Set.of(Notation.PI, Notation.UNICODE)) {
        String text = PiPrinter.print(program, notation);
        assertThat(structure(Pi.parse(text))).as(text).isEqualTo(structure(program));
      }
    }
  }

  @Test
  void eachNotationHasItsOwnSymbols() {
    PiProgram program = Pi.parse("new a_b. (a_b<(1 <= 2)> | !a_b(x). 0)");
    assertThat(PiPrinter.print(program)).isEqualTo("new a_b. (a_b<(1 <= 2)> | !a_b(x))");
    assertThat(PiPrinter.print(program, Notation.UNICODE))
        .isEqualTo("νa_b. (a_b⟨(1 ≤ 2)⟩ | !a_b(x))");
    assertThat(PiPrinter.print(program, Notation.LATEX))
        .contains("\\overline{\\mathit{a\\_b}}\\langle (1 \\leq 2)\\rangle \\mid {!}");
  }

  @Test
  void choiceTauAndMatchHaveSymbolsInEachNotation() {
    PiProgram program = Pi.parse("![a != b] (tau. a<> + b())");
    assertThat(PiPrinter.print(program, Notation.UNICODE)).isEqualTo("![a ≠ b] (τ. a⟨⟩ + b())");
    assertThat(PiPrinter.print(program, Notation.LATEX)).contains("{!}[a \\neq b]\\ (\\tau.");
  }

  @Test
  void aNameIsNeverALatexCommand() {
    assertThat(PiPrinter.print(Pi.parse("`\\input{x}%`<>"), Notation.LATEX))
        .contains("\\text{\\symbol{92}}input\\{x\\}\\%");
  }

  @Test
  void aTextIsNeverALatexCommand() {
    String text = "\"$\\\\input{x}%\"";
    String latex =
        PiPrinter.print(
            Pi.parse("a(%1$s). b<%1$s, [%1$s, b], {%1$s = 1}>".formatted(text)), Notation.LATEX);
    assertThat(latex).doesNotContain("\\input").doesNotContainPattern("[^\\\\][$%]");
    assertThat(latex.split("input\\\\\\{x\\\\}\\\\%", -1)).hasSize(5);
  }

  @Test
  void theTextOfADeepProcessIsLinearInItsDepth() {
    int depth = 50_000;
    String text = "new q. (q<> | q(). ".repeat(depth) + "0" + ")".repeat(depth);
    String printed = PiPrinter.print(Pi.parse(text));
    assertThat(printed.length()).isLessThan(3 * text.length());
    assertThat(Subterms.of(Pi.parse(printed)).size()).isEqualTo(5 * depth + 1);
  }

  /** The program in prefix order, with binders and constants numbered. */
  private static List<String> structure(PiProgram program) {
    Map<Object, Integer> numbers = new HashMap<>();
    List<String> words = new ArrayList<>();
    for (Definition definition : program.definitions()) {
      numbers.put(definition.constant(), numbers.size());
      words.add(spell(definition.parameters(), numbers));
    }
    for (Process process : Subterms.of(program)) {
      words.add(process.getClass().getSimpleName() + Subterms.parts(process).size());
      if (process instanceof Process.Output output) {
        words.add(spell(output.channel(), numbers) + spell(output.values(), numbers));
      } else if (process instanceof Process.Input input) {
        words.add(input.replicated() + spell(input.channel(), numbers));
        words.add(spell(input.parameters(), numbers));
      } else if (process instanceof Process.Restriction restriction) {
        words.add(spell(restriction.names(), numbers));
      } else if (process instanceof Process.Conditional conditional) {
        words.add(spell(conditional.condition(), numbers));
      } else if (process instanceof Process.Match match) {
        words.add(match.equal() + spell(List.of(match.left(), match.right()), numbers));
      } else if (process instanceof Process.Case cases) {
        words.add(spell(cases.subject(), numbers));
        cases
            .arms()
            .forEach(
                arm ->
                    words.add(
                        arm.pattern().renamed(name -> Name.free(spell(name, numbers))).toString()));
      } else if (process instanceof Process.Call call) {
        words.add(numbers.get(call.constant()) + spell(call.arguments(), numbers));
      }
    }
    return words;
  }

  private static String spell(List<? extends Expression> list, Map<Object, Integer> numbers) {
    return list.stream().map(expression -> spell(expression, numbers)).toList().toString();
  }

  private static String spell(Expression expression, Map<Object, Integer> numbers) {
    if (expression instanceof Name name) {
      numbers.putIfAbsent(name, numbers.size());
      return name.isFree() ? "free " + name.text() : "#" + numbers.get(name);
    } else if (expression instanceof Expression.Builtin call) {
      return call.primitive() + spell(call.arguments(), numbers);
    } else if (expression instanceof Expression.IsData test) {
      return "data " + spell(test.name(), numbers);
    } else if (expression instanceof Expression.Operation operation) {
      return operation.operator() + spell(List.of(operation.left(), operation.right()), numbers);
    }
    return expression.toString();
  }
}
