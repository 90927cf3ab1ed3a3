package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.compiler.Fidelity;
import lampi.compiler.Pass;
import lampi.compiler.ProcessCompiler;
import lampi.compiler.ir.IrPrinter;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaScope;
import lampi.load.ProgramLoader;
import org.junit.jupiter.api.Test;

/** {@code lampi encode --format ir} and {@code --after PASS}. */
class EncodeIrTest {
  private static final String TERM = "f n = if n < 2 then n else f (n - 1) + 1; f 5";
  private static final List<Pass> ALL = List.of(Pass.values());

  private static String code(String file, String text, Fidelity fidelity, List<Pass> passes) {
    PiProgram process =
        new ProgramLoader(null, LambdaScope.EMPTY)
            .parse(Source.of(file, text))
            .program(EncodingKind.MILNER, EvaluationOrder.LEFT);
    return IrPrinter.print(ProcessCompiler.compile(process, fidelity, passes)).stripTrailing()
        + "\n";
  }

  @Test
  void aTermIsCompiledWithEveryPass() {
    assertThat(Cli.run("encode", "-e", TERM, "--format", "ir"))
        .isEqualTo(new Cli.Result(0, code("a.lam", TERM, Fidelity.FUNCTIONS, ALL), ""));
  }

  @Test
  void aProcessIsCompiledForAContextThatComparesNames() {
    String process = "new f. (!f(x, k). k<x + 1> | a<f> | new r. (f<1, r> | r(y). b<y>))";
    assertThat(Cli.run("encode", "-e", process, "--language", "pi", "--format", "ir").out())
        .isEqualTo(code("a.pi", process, Fidelity.NAMES, ALL));
  }

  @Test
  void afterPrintsTheCodeOfEachStage() {
    assertThat(Cli.run("encode", "-e", TERM, "--after", "lowering", "--format", "ir").out())
        .isEqualTo(code("a.lam", TERM, Fidelity.FUNCTIONS, List.of()))
        .isNotEqualTo(code("a.lam", TERM, Fidelity.FUNCTIONS, ALL));
    for (Pass pass : ALL) {
      assertThat(Cli.run("encode", "-e", TERM, "--after", pass).out())
          .as("after %s", pass)
          .isEqualTo(code("a.lam", TERM, Fidelity.FUNCTIONS, ALL.subList(0, pass.ordinal() + 1)));
    }
  }

  @Test
  void afterRefusesAnotherFormatAndAnUnknownPass() {
    Cli.Result format = Cli.run("encode", "-e", "1", "--after", "inline", "--format", "pi");
    assertThat(format.status()).isEqualTo(2);
    assertThat(format.err()).contains("cannot go with --format pi");
    Cli.Result unknown = Cli.run("encode", "-e", "1", "--after", "deadcode");
    assertThat(unknown.status()).isEqualTo(2);
    assertThat(unknown.err()).contains("is not one of lowering, ", "did you mean `dead-code`");
  }

  @Test
  void helpAndCompletionListThePasses() {
    assertThat(Cli.run("encode", "--help").out()).contains("--after PASS", "lowering", "inline");
    assertThat(Cli.run("completion").out()).contains("lowering", "dead-code");
  }
}
