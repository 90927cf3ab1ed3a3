package lampi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LibraryCheckTest {
  private static Program term(String text) {
    return ProgramReader.create().open().parse(text);
  }

  @Test
  void termsAreComparedByTreesAndProcessesByTraces() {
    try (Lampi lampi = Lampi.create()) {
      assertThat(lampi.check(term("x"), term("\\y. x y"), Relation.ETA).join().answer())
          .isEqualTo(Verdict.Answer.YES);
      assertThat(lampi.check(term("x + 1"), term("1 + x"), Relation.ENF).join().answer())
          .isEqualTo(Verdict.Answer.YES);
      assertThat(lampi.check(term("1 / 0"), term("1 2"), Relation.ENF).join().answer())
          .isEqualTo(Verdict.Answer.UNKNOWN);
      Program process = term("1 + 1").encode(Encoding.MILNER, Order.LEFT);
      Verdict verdict = lampi.check(process, term("3"), Relation.BELOW).join();
      assertThat(verdict.answer()).isEqualTo(Verdict.Answer.NO);
      assertThat(verdict.reason()).contains("the left can do p<2>");
      assertThat(verdict.witness()).containsExactly("p<2>");
      assertThatThrownBy(lampi.check(process, process, Relation.ENF)::join)
          .hasCauseInstanceOf(InputException.class);
    }
  }

  @Test
  void closingStopsACheckWithoutLimits() {
    CompletableFuture<Verdict> endless;
    try (Lampi lampi = Lampi.create(ConfigFactory.parseString("lampi.check.trees.max-steps = 0"))) {
      endless = lampi.check(term("f n = f (n + 1); f 0"), term("1"), Relation.ETA);
    }
    assertThatThrownBy(endless::join).isInstanceOf(CancellationException.class);
  }

  @Test
  void processesAreComparedByTheirStatesAndVerified() {
    ProgramReader pifra = ProgramReader.create().language(Language.PIFRA);
    Program compares = pifra.parse("a(x).[x=b]b'<b>.0");
    Program ignores = pifra.parse("a(x).0");
    try (Lampi lampi = Lampi.create()) {
      CheckOptions weak = CheckOptions.create().relation(Relation.WEAK).confirm(true);
      Verdict early = lampi.check(compares, ignores, weak).join();
      assertThat(early.witness()).containsExactly("a(b)", "b<b>");
      assertThat(early.confirmation()).contains(Verdict.Bearing.CONFIRMS);
      assertThat(lampi.check(compares, ignores, weak.ground(true)).join().answer())
          .isEqualTo(Verdict.Answer.YES);

      Verdict stuck = lampi.verify(pifra.parse("$m.(m'<a>.0 | m(x).m(y).0)"), weak).join();
      assertThat(stuck.answer()).isEqualTo(Verdict.Answer.NO);
      assertThat(stuck.witness()).containsExactly("m#0r0<a>");
      assertThat(stuck.confirmation()).contains(Verdict.Bearing.CONFIRMS);
      assertThat(lampi.verify(term("1 + 1")).join().answer()).isEqualTo(Verdict.Answer.YES);
      Program endless = term("f n = f (n + 1); f 0");
      assertThat(lampi.verify(endless, CheckOptions.create().maxStates(100)).join().answer())
          .isEqualTo(Verdict.Answer.UNKNOWN);
    }
  }

  @Test
  void closingStopsAVerificationWithoutLimits() {
    CompletableFuture<Verdict> endless;
    try (Lampi lampi = Lampi.create()) {
      endless = lampi.verify(term("f n = f (n + 1); f 0"), CheckOptions.create().maxStates(0));
    }
    assertThatThrownBy(endless::join).isInstanceOf(CancellationException.class);
  }
}
