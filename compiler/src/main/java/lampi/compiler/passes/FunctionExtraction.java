package lampi.compiler.passes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/** Replaces the processes that {@link FunctionRecogniser} accepts by computations. */
public final class FunctionExtraction extends Rewriter {
  private final FunctionRecogniser recogniser;

  private FunctionExtraction(FunctionRecogniser recogniser) {
    this.recogniser = recogniser;
  }

  /** Makes one computation of the program if it only answers on a free name. */
  public static IrProgram wholeProgram(IrProgram program) {
    Name result = new LastActions().continuation(program.main(), FunctionExtraction::isAnswer);
    if (result == null || !result.isFree()) {
      return program;
    }
    FunctionRecogniser recogniser = new FunctionRecogniser(program, result);
    Code main = recogniser.computation(program.main(), result);
    return main == null
        ? program
        : new IrProgram(
            program.free(), false, false, List.of(), recogniser.constants(), main, result);
  }

  /**
   * Whether the output sends the program's result on a free name. An output {@code x<p>} with both
   * names free does not: it asks the lazy variable x for its value, and p is the continuation.
   */
  private static boolean isAnswer(Code.Send output) {
    return output.channel().isFree()
        && output.values().size() == 1
        && !(output.values().get(0) instanceof Name sent && sent.isFree());
  }

  /** Makes functions of the servers and the constants that only answer, among other processes. */
  public static IrProgram servers(IrProgram program) {
    if (program.isComputation()) {
      return program;
    }
    FunctionRecogniser recogniser = new FunctionRecogniser(program, null);
    List<IrConstant> remaining = new ArrayList<>(program.constants());
    remaining.removeIf(constant -> recogniser.constant(constant.name()) != null);
    IrProgram rest =
        new FunctionExtraction(recogniser)
            .rewrite(program.with(remaining, List.of(), program.main()));
    return rest.with(rest.constants(), recogniser.constants(), rest.main());
  }

  @Override
  public Code restrict(Code.Restrict code) {
    Set<Name> channels = new LinkedHashSet<>(code.names());
    List<IrFunction> functions = new ArrayList<>();
    List<Code> others = new ArrayList<>();
    for (Code part : Code.parts(code.body())) {
      IrFunction function =
          part instanceof Code.Receive input && channels.contains(input.channel())
              ? recogniser.server(input)
              : null;
      if (function == null) {
        others.add(part);
      } else {
        functions.add(function);
        channels.remove(function.name());
      }
    }
    Code body = parallel(new Code.Parallel(others));
    return Code.restrict(
        List.copyOf(channels), functions.isEmpty() ? body : new Code.Define(functions, body));
  }

  @Override
  public Code unfold(Code.Unfold code) {
    Name function = recogniser.constant(code.constant());
    return function == null ? code : new Code.Send(function, code.arguments(), code.span());
  }
}
