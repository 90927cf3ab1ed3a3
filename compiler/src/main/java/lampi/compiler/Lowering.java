package lampi.compiler;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.DeepStack;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrConstant;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.passes.InputShapes;

/**
 * Translates a process into the intermediate language, form by form. It flattens nested parallels
 * and restrictions. From the shape of each input it also tells whether a thread that waits there is
 * idle rather than stuck, and whether the input is a static link, which forwards its messages
 * unchanged.
 */
final class Lowering implements Process.Visitor<Code> {
  private final Set<Name> free = new LinkedHashSet<>();

  private Lowering() {}

  static IrProgram of(PiProgram program) {
    Lowering lowering = new Lowering();
    List<IrConstant> constants = new ArrayList<>();
    for (Definition definition : program.definitions()) {
      Code body = lowering.lower(definition.body());
      // A constant that begins with an input is a server, which is not stuck when it waits there.
      if (body instanceof Code.Receive input && !input.isReplicated()) {
        body = input.withMode(Code.Receive.Mode.IDLE);
      }
      constants.add(new IrConstant(definition.constant(), definition.parameters(), body));
    }
    Code main = lowering.lower(program.main());
    return new IrProgram(List.copyOf(lowering.free), constants, List.of(), main, null);
  }

  private Code lower(Process process) {
    DeepStack.stopIfInterrupted();
    for (Name name : Subterms.uses(process)) {
      if (name.isFree()) {
        free.add(name);
      }
    }
    return process.accept(this);
  }

  @Override
  public Code nil(Process.Nil nil) {
    return Code.NOTHING;
  }

  @Override
  public Code output(Process.Output it) {
    return new Code.Send(it.channel(), it.values(), lower(it.next()), it.span());
  }

  @Override
  public Code input(Process.Input it) {
    Code.Receive.Mode mode =
        it.replicated() ? Code.Receive.Mode.REPLICATED : Code.Receive.Mode.ONCE;
    Code.Receive input =
        new Code.Receive(it.channel(), it.parameters(), lower(it.body()), mode, null, it.span());
    if (it.replicated()) {
      return it.parameters().size() > 1 ? input.withLink(InputShapes.forwardsTo(input)) : input;
    }
    return InputShapes.thunk(input) == null ? input : input.withMode(Code.Receive.Mode.IDLE);
  }

  @Override
  public Code restriction(Process.Restriction restriction) {
    List<Name> names = new ArrayList<>();
    Process body = restriction;
    while (body instanceof Process.Restriction inner) {
      names.addAll(inner.names());
      body = inner.body();
    }
    return Code.restrict(names, lower(body));
  }

  @Override
  public Code parallel(Process.Parallel parallel) {
    List<Code> parts = new ArrayList<>();
    addParts(parallel, parts);
    return Code.parallel(parts);
  }

  private void addParts(Process process, List<Code> parts) {
    if (process instanceof Process.Parallel parallel) {
      for (Process part : parallel.parts()) {
        addParts(part, parts);
      }
    } else {
      parts.add(lower(process));
    }
  }

  @Override
  public Code conditional(Process.Conditional it) {
    return new Code.If(it.condition(), lower(it.consequent()), lower(it.alternative()), it.span());
  }

  @Override
  public Code call(Process.Call it) {
    return new Code.Unfold(it.constant(), it.arguments(), it.span());
  }
}
