package lampi.calculus.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.Pi;
import lampi.calculus.RandomProcesses;
import lampi.calculus.text.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreFormsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          tau. a<> + b() ==> new tau. (tau<> | tau(). a<> + b())
          !(a(x) | [a = b] !0) ==> !a(x) | [a = b] 0
          !a<1> ==> def Replica1() = a<1>. Replica1(); Replica1()
          !(a<> + a()) ==> def Replica1() = a<>. Replica1() + a(). Replica1(); Replica1() | Replica1()
          !new c. (a<c> | c<>) ==> def Replica1() = new c. (a<c>. Replica1() | c<>); Replica1()
          !new c. (c() | c<>) ==> def Replica1() = new c. (c() | c<>. Replica1()); Replica1()
          """)
  void aProcessIsRewrittenAs(String text, String core) {
    assertThat(PiPrinter.print(CoreForms.of(Pi.parse(text)).program()).replace('\n', ' '))
        .isEqualTo(core);
  }

  @Test
  void aProgramWithNeitherFormIsKept() {
    PiProgram program = Pi.parse("!a(x). ([x = b] c<> + d())");
    assertThat(CoreForms.of(program).program()).isSameAs(program);
  }

  @Test
  void theResultHasOnlyCoreFormsAndUniqueBinders() {
    for (int seed = 0; seed < 500; seed++) {
      PiProgram source = Pi.parse(RandomProcesses.text(seed));
      CoreForms core = CoreForms.of(source);
      List<Name> binders = new ArrayList<>();
      core.program().definitions().forEach(it -> binders.addAll(it.parameters()));
      Subterms.of(core.program()).forEach(it -> binders.addAll(Subterms.binders(it)));
      assertThat(binders).doesNotHaveDuplicates();
      assertThat(CoreForms.of(core.program()).program()).isSameAs(core.program());
      assertThat(core.replicas())
          .hasSize(core.program().definitions().size() - source.definitions().size());
    }
  }

  @Test
  void aDeepProgramIsRewritten() {
    int depth = 30_000;
    assertThat(CoreForms.of(Pi.parse("!a<>. tau. ".repeat(depth) + "0")).replicas()).hasSize(depth);
  }

  @Test
  void aReplicationThatPassesItsNamesToItselfNeedsAPrefix() {
    String text = "def K(n, p) = [n != 0] !new c. (p<c> | K(n - 1, c)); K(2, a)";
    assertThatThrownBy(() -> CoreForms.of(Pi.parse(text)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.pi:1:24: ")
        .hasMessageContaining("put `tau.`");
    assertThat(CoreForms.of(Pi.parse(text.replace("| K", "| tau. K"))).replicas()).isNotEmpty();
  }
}
