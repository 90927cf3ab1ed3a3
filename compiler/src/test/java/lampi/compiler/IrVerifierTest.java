package lampi.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import lampi.calculus.RandomProcesses;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrPrinter;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.IrVerifier;
import org.junit.jupiter.api.Test;

class IrVerifierTest {
  private static final Name X = Name.fresh("x");
  private static final Name HANDLE = Name.fresh("h");
  private static final Code ONE = new Code.Return(Datum.of(1));

  @Test
  void eachPassKeepsRandomProcessesWellFormedWhicheverOthersRun() {
    Random random = new Random(13);
    int changed = 0;
    for (int seed = 0; seed < 300; seed++) {
      PiProgram process = PiParser.parse(new Source("random.pi", RandomProcesses.text(seed)));
      IrProgram code = IrVerifier.verify(Lowering.of(process));
      String lowered = IrPrinter.print(code);
      for (Pass pass : Pass.values()) {
        code = random.nextInt(4) == 0 ? code : IrVerifier.verify(pass.apply(code));
      }
      changed += lowered.equals(IrPrinter.print(code)) ? 0 : 1;
    }
    assertThat(changed).isGreaterThan(200);
  }

  @Test
  void eachBrokenRuleIsNamed() {
    refuses(new Code.Return(X), "`x` is out of scope");
    refuses(new Code.Let(X, ONE, new Code.Let(X, ONE, ONE)), "`x` is bound twice");
    refuses(new Code.Let(X, Code.NOTHING, ONE), "a PROCESS stands where a COMPUTATION belongs");
    refuses(new Code.Unfold("K", List.of(), Span.NONE), "no constant `K`");
    refuses(new Code.Choose(List.of(ONE), false, Span.NONE), "a branch is unguarded");
    refuses(new Code.Fork(HANDLE, ONE, ONE), "`h` is never joined");
    refuses(new Code.Let(X, new Code.Join(HANDLE), ONE), "`h` cannot be joined");
    refuses(new Code.Fork(HANDLE, ONE, new Code.Join(HANDLE)), "outside a let");
    IrFunction thunk = new IrFunction(X, IrFunction.Kind.FORWARD, List.of(), ONE);
    refuses(new Code.Define(List.of(thunk), ONE), "`x` is not of the kind FORWARD");
  }

  private static void refuses(Code main, String fault) {
    Name p = Name.free("p");
    IrProgram program = new IrProgram(List.of(p), false, false, List.of(), List.of(), main, p);
    assertThatThrownBy(() -> IrVerifier.verify(program)).hasMessageContaining(fault);
  }
}
