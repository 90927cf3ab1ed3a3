package lampi.encoder.syntax;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lampi.calculus.data.Lists;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.encoder.RandomTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables ¶ is a line end. */
class DataSyntaxTest {
  private static Source source(String text) {
    return Source.of("t.lam", text.replace('¶', '\n'));
  }

  private static String read(String text, LambdaNotation notation) {
    return LambdaPrinter.print(LambdaScope.EMPTY.in(notation).open(true).parse(source(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          f 1.5 2.0e-3 (-0.5) :a "b\\n"       § f 1.5 0.002 (-0.5) :a "b\\n"
          1.5 - 2                             § 1.5 - 2
          \\x. 1.5                            § \\x. 1.5
          ["-- a", "# b"] -- c                § ["-- a", "# b"]
          ((), (a), (a, b), [a], {a = b})     § ((), a, (a, b), [a], {a = b})
          {"b" = 1, "a" = [-2], -1 = ()}      § {-1 = (), "a" = [-2], "b" = 1}
          \\1. [1, 2]                         § \\1'. [1', 2]
          a + 1 :: (b :: c) ++ d == e         § a + 1 :: (b :: c) ++ d == e
          x::xs                               § x :: xs
          f @slice(1, 2, t)                   § f @slice(1, 2, t)
          case x of {0 -> a; -1.5 => b;}      § case x of { 0 -> a; -1.5 -> b }
          case x of {[a,true]->a} + 1         § (case x of { [a, true] -> a }) + 1
          case case x of {a->a} of {b->b}     § case (case x of { a -> a }) of { b -> b }
          let case = 1 in case case of {1->2} § let case = 1 in case (case) of { 1 -> 2 }
          f of {1 = 2}                        § f (of) {1 = 2}
          case x of {(if, a) -> if a}         § case x of { (if', a) -> if' a }
          \\(a, b) c. a                       § \\arg c. case arg of { (a, b) -> a }
          \\c [1.5] :a. c                     § \\c arg arg1. case arg of { [1.5] -> case arg1 of { :a -> c } }
          \\x (f, g)                          § \\x. (f, g)
          \\x (a, b) fn y. y                  § \\x arg fn y. case arg of { (a, b) -> y }
          f {"k" = v} = v; f                  § let f arg = case arg of { {"k" = v} -> v } in f
          let x :: _ = m in x                 § let x = case _ of { x1 :: _ -> x1 }; _ = m in x
          _ = 1; [a] = m; _                   § let _ = 1; a = case _1 of { [a1] -> a1 }; _1 = m in _
          let () = m in 1                     § let _ = case _1 of { () -> () }; _1 = m in 1
          a = [¶1,¶2¶]¶[a]                    § let a = [1, 2] in [a]
          f x = case x of {¶[] -> 0;¶_ -> 1¶}¶f § let f x = case x of { [] -> 0; _ -> 1 } in f
          a = m¶f (x, _) = x¶f a              § let a = m; f arg = case arg of { (x, _) -> x } in f a
          a = m¶[b] = a¶b                     § let a = m; b = case _ of { [b1] -> b1 }; _ = a in b
          m = {¶a = 1,¶b = 2¶}¶m              § let m = {a = 1, b = 2} in m
          """)
  void textMeansTheTermThatIsPrintedBesideIt(String text, String printed) {
    assertThat(read(text, LambdaNotation.LAMBDA)).isEqualTo(printed);
    assertThat(LambdaPrinter.print(term(printed))).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          LAMBDA   § \\1.2                         § \\1'. 2
          LAMBDA   § \\x 1.5                       § \\x 1'. 5
          LAMBDA   § fn x 1.5                      § \\x 1'. 5
          LAMBDA   § \\case of. case x of          § \\case of. case x of
          LAMBDA   § case x of -- {                § case x of
          LAMBDA   § \\x (f) fn y => y             § \\x. f (\\y. y)
          LAMBDA   § \\x (f - 1) g fn y z. y       § \\x. (f - 1) g (\\y z. y)
          LAMBDA   § \\x (fn y => y)               § \\x y. y
          LAMBDA   § a:=1;a                        § let a = 1 in a
          LAMBDA   § a = 1¶import "list";¶nil      § let nil x y = y in let a = 1 in nil
          LAMBDA   § import “list”; nil            § let nil x y = y in nil
          TEXTBOOK § λcase.of                      § \\c a s e. o f
          TEXTBOOK § λ1.2                          § \\1'. 2
          DEBRUIJN § λ(1) (λ.1 2)                  § \\a. a (\\b. b a)
          """)
  void textWithoutDataKeepsItsMeaning(LambdaNotation notation, String text, String printed) {
    assertThat(read(text, notation)).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          TEXTBOOK § fst (a, b) = a; λxy.case fst xy of {[z] -> zz} § let fst arg = case arg of { (a, b) -> a } in \\x y. case fst x y of { [z] -> z z }
          DEBRUIJN § λ[1, 0.5] § \\a. [a, 0.5]
          """)
  void theOtherNotationsHaveDataToo(LambdaNotation notation, String text, String printed) {
    assertThat(read(text, notation)).isEqualTo(printed);
  }

  @Test
  void aTermBeforeADefinitionIsNotTakenForItsHead() {
    assertThat(LambdaScope.EMPTY.open(true).read(source("f (x)¶g = 1¶g")))
        .flatMap(entry -> entry.term().map(LambdaPrinter::print).stream().toList())
        .containsExactly("f x", "let g = 1 in g");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      textBlock =
          """
          \\x xs. x:xs                § 1:9: `:` has no meaning      § `x :: xs`
          \\(x:xs). x                 § 1:4: `:` has no meaning      § `x :: xs`
          {"a": 1}                    § 1:5: `:` has no meaning      § `{"a" = 1
          {"a":b}                     § 1:5: `:` has no meaning      § `{"a" = 1
          'a'                         § 1:1: `'a'` is not defined    § double quotes
          “a”                         § 1:1:                         § straight double quotes
          "a                          § 1:1: this quote is never     § end it on this line
          "a\\q"                      § 1:3: this is no escape       § for a backslash
          1.5x                        § 1:4: a float is written      § with a space
          \\x. case x of 1 -> 2       § 1:17: expected the end       § with the braces
          \\x. case x of              § 1:5: `case` is not defined   § with the braces
          case 1 of {}                § 1:12: expected a pattern     § a pattern is
          case 1 of {1 = 2}           § 1:14: expected `->`          § with the braces
          case 1 of {1 -> 2¶ 3 -> 4}  § 2:4: expected `;` or `}`     § between the arms
          {- one -} 1                 § 1:1: `{` has no meaning      § a comment starts
          [1, 2                       § 1:1: this `[` is never       § add a `]`
          [1; 2]                      § 1:1: this `[` is never       § between the elements
          [1, 2,]                     § 1:7: expected a term         § remove the last `,`
          [1)                         § 1:3: expected `]`            § close the `[`
          1]                          § 1:2: expected the end        § no `[` is open
          1, 2                        § 1:2: expected the end        § a tuple is written
          @szie(1)                    § 1:1: there is no primitive   § did you mean `size`
          @size(1, 2)                 § 1:1: `@size` takes 1         § all at once
          @size "a"                   § 1:7: expected `(`            § in parentheses
          @names(1)                   § 1:1: only a π process        § @kind
          \\(a, a). a                 § 1:6: `a` is bound twice      § rename
          \\(a, b) a. a               § 1:9: `a` is bound twice      § rename
          let f x :: xs = x in f      § 1:9: expected `=`            § needs parentheses
          f [] = 0; f [x] = x; f      § 1:3: a definition has one    § with `case`
          length                      § 1:1: `length` is not defined § `import "list";` or `import "lists";` or `import "text";`
          :import list¶1              § 1:9: `list` is not defined   § `import "list";`
          import "dir\\file"; 1       § 1:8: there is no module `dir\\file` § the standard library has
          """)
  void anErrorGivesThePlaceTheCauseAndTheNextStep(String text, String cause, String hint) {
    assertThatThrownBy(() -> LambdaScope.EMPTY.parse(source(text)))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("t.lam:" + cause, "^", hint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1,",
        "{1 =",
        "(1, 2",
        "case x of {",
        "case x of { (a,",
        "case x of { a -> 1;",
        "\\(a,",
        "1 ::",
        "@size("
      })
  void anOpenBracketOrOperatorAsksForMore(String text) {
    assertThat(LambdaScope.EMPTY.isUnfinished(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1]", "\"[\"", "[1)", "case x of { a -> 1 }", "case x of { + "})
  void aClosedOrBrokenTextDoesNotAskForMore(String text) {
    assertThat(LambdaScope.EMPTY.isUnfinished(text)).isFalse();
  }

  @Test
  void aLineGoesOnUntilItsBracketsClose() {
    assertThat(
            LambdaScope.EMPTY.parseLines(source("[¶1, \"]\"¶]¶case 1 of {¶  a -> a¶}¶\"[ --\"¶2")))
        .map(LambdaPrinter::print)
        .containsExactly("[1, \"]\"]", "case 1 of { a -> a }", "\"[ --\"", "2");
  }

  @Test
  void aLongListOfLiteralsIsOneLiteral() {
    int length = DeepStack.NESTING_LIMIT + 1;
    Term.Literal list = (Term.Literal) term("[" + "1, ".repeat(length - 1) + "1]");
    assertThat(Lists.elements(list.datum().value())).hasSize(length);
  }

  @Test
  @Timeout(30)
  void lookingAheadForPatternsTakesLinearTime() {
    int depth = 50_000;
    assertThat(term("\\a (a (a) ".repeat(depth) + ")".repeat(depth)))
        .isInstanceOf(Term.Abstraction.class);
  }

  @Test
  void programsWithDataReadBack() {
    int withCase = 0;
    for (int seed = 0; seed < 500; seed++) {
      Term term = new RandomTerms(seed).structureWithFunctions(40);
      String text = LambdaPrinter.print(term);
      assertThat(Alpha.alike(term(text), term)).as(text).isTrue();
      withCase += text.contains(" of { ") ? 1 : 0;
    }
    assertThat(withCase).isGreaterThan(300);
  }
}
