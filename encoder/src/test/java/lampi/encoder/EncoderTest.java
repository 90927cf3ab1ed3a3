package lampi.encoder;

import static lampi.encoder.Lambda.term;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.encoder.syntax.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EncoderTest {
  private static PiProgram encode(Term term, EncodingKind encoding) {
    return Encoder.encode(term, encoding, EvaluationOrder.LEFT).program();
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          MILNER    # x      # p<x>
          MILNER    # \\x. x # new y. (p<y> | !y(x,q). q<x>)
          MILNER    # f x    # new q. (q<f> | q(y). new r. (r<x> | r(w). y<w,p>))
          BUFFERED  # x      # new y. (p<y> | !y(z,q). x<z,q>)
          INTERNAL  # x      # new y. p<y>. Link(y,x)
          OPTIMISED # f x    # new z, q. f<z,q>. (Link(z,x) | Once(q,p))
          NAME      # f y    # new q. (f<q> | q(v). new x. (v<x,p> | !x(r). y<r>))
          NEED      # f y    # x(r). new s. (y<s> | s(w). (r<w> | !x(t). t<w>))
          """)
  void aRuleGivesTheProcessOfItsFigure(EncodingKind encoding, String source, String process) {
    assertThat(flat(PiPrinter.print(encode(term(source), encoding)))).contains(flat(process));
  }

  @ParameterizedTest
  @EnumSource
  void everyProcessIsInItsDialectAndReadsBack(EncodingKind encoding) {
    Dialect dialect = encoding.isInternal() ? Dialect.INTERNAL : Dialect.LOCAL;
    for (int seed = 0; seed < 120; seed++) {
      RandomTerms random = new RandomTerms(seed);
      Term term =
          seed % 2 == 0
              ? random.open(14)
              : seed % 4 == 1 ? random.program(30) : random.structureWithFunctions(30);
      EvaluationOrder order =
          encoding.isLazy() ? EvaluationOrder.LEFT : EvaluationOrder.values()[seed % 3];
      Encoder.Encoded encoded = Encoder.encode(term, encoding, order);
      PiProgram program = encoded.program();
      String text = PiPrinter.print(program);

      assertThat(dialect.violation(program)).as(text).isEmpty();
      PiProgram read = PiParser.parse(Source.of("encoded.pi", text));
      Sorts.check(read);
      assertThat(PiPrinter.print(read)).isEqualTo(text);
      List<Name> allowed = new ArrayList<>(encoded.freeVariables());
      allowed.add(encoded.continuation());
      assertThat(allowed).containsAll(FreeNames.of(program));
    }
  }

  @Test
  void milnersEncodingIsNotInternalNorTheInternalOneLocal() {
    assertThat(Dialect.INTERNAL.contains(encode(term("x y"), EncodingKind.MILNER))).isFalse();
    assertThat(Dialect.LOCAL.contains(encode(term("x y"), EncodingKind.INTERNAL))).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aSharedSubtermGetsBindersOfItsOwn(EncodingKind encoding) {
    Term shared = term("\\x. let f y = f x; z = f in z");
    List<Name> binders = new ArrayList<>();
    for (Process part : Subterms.of(encode(RandomTerms.apply(shared, shared), encoding))) {
      if (part instanceof Process.Input input) {
        binders.addAll(input.parameters());
      } else if (part instanceof Process.Restriction restriction) {
        binders.addAll(restriction.names());
      }
    }
    assertThat(binders).isNotEmpty().doesNotHaveDuplicates();
  }

  @Test
  void theContinuationAvoidsTheFreeVariables() {
    assertThat(
            Encoder.encode(term("p p1"), EncodingKind.MILNER, EvaluationOrder.LEFT).continuation())
        .isEqualTo(Name.free("p2"));
  }

  @Test
  void unusedDefinitionsDoNotReachTheProcessUnlessTheyWouldRun() {
    String unused = "import \"list\"; f x = g x; g x = f x; ";
    assertThat(PiPrinter.print(encode(term(unused + "7"), EncodingKind.MILNER))).isEqualTo("p<7>");
    assertThat(PiPrinter.print(encode(term("z = 1 / 0; 7"), EncodingKind.NEED))).isEqualTo("p<7>");
    assertThat(PiPrinter.print(encode(term("z = 1 / 0; 7"), EncodingKind.MILNER))).contains("/");
  }

  @Test
  void aLazyEncodingCannotRunTheArgumentFirst() {
    assertThatThrownBy(() -> Encoder.encode(term("x"), EncodingKind.NEED, EvaluationOrder.RIGHT))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("--order");
  }

  @Test
  void aTermAtTheNestingLimitIsEncoded() {
    Term deep = term(Lambda.church(DeepStack.NESTING_LIMIT - 2));
    assertThat(Subterms.of(encode(deep, EncodingKind.MILNER)).size())
        .isGreaterThan(DeepStack.NESTING_LIMIT);
  }
}
