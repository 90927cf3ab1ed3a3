package lampi.compiler;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.CoreForms;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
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
 * Translates a process into the intermediate language, form by form. It starts from the {@link
 * CoreForms}, which have no {@code tau} and replicate only inputs, and it flattens nested parallels
 * and restrictions. From the shape of each prefix it also tells whether a thread that waits there
 * is idle rather than stuck, and whether it is a static link, which forwards its messages
 * unchanged.
 */
final class Lowering implements Process.Visitor<Code> {
  /** The process has a form that {@link CoreForms} rewrites. */
  private static final class NotCore extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotCore() {
      super(null, null, false, false);
    }
  }

  private final Set<Name> free = new LinkedHashSet<>();

  private boolean comparesNames;

  /** Whether the process at hand is under no prefix, in a spare copy of a replicated process. */
  private boolean inSpareCopy;

  private Lowering() {}

  /** Most programs are in the core forms already, and looking first would take as long as this. */
  static IrProgram of(PiProgram source) {
    try {
      return of(new CoreForms(source, Set.of()));
    } catch (NotCore e) {
      return of(CoreForms.of(source));
    }
  }

  private static IrProgram of(CoreForms core) {
    Lowering lowering = new Lowering();
    List<IrConstant> constants = new ArrayList<>();
    for (Definition definition : core.program().definitions()) {
      lowering.inSpareCopy = core.replicas().contains(definition.constant());
      Code body = asServer(lowering.lower(definition.body()));
      constants.add(new IrConstant(definition.constant(), definition.parameters(), body));
    }
    lowering.inSpareCopy = false;
    Code main = lowering.lower(core.program().main());
    return new IrProgram(
        List.copyOf(lowering.free),
        lowering.comparesNames,
        false,
        constants,
        List.of(),
        main,
        null);
  }

  /**
   * A constant that begins with an input, or with a choice that has one, is idle when it waits
   * there. A case with one arm may come first, as it does where a parameter is a pattern.
   */
  private static Code asServer(Code body) {
    if (body instanceof Code.Case it && it.arms().size() == 1) {
      Code.Arm arm = it.arms().get(0);
      return new Code.Case(
          it.subject(), List.of(new Code.Arm(arm.pattern(), asServer(arm.body()))), it.span());
    }
    if (body instanceof Code.Choose choice && hasInput(choice)) {
      return new Code.Choose(choice.branches(), true, choice.span());
    }
    return body instanceof Code.Receive input && !input.isReplicated()
        ? input.withMode(Code.Receive.Mode.IDLE)
        : body;
  }

  private static boolean hasInput(Code branch) {
    if (branch instanceof Code.Choose choice) {
      return choice.branches().stream().anyMatch(Lowering::hasInput);
    }
    return branch instanceof Code.Match match
        ? hasInput(match.body())
        : branch instanceof Code.Receive;
  }

  private Code underPrefix(Process process) {
    boolean outer = inSpareCopy;
    inSpareCopy = false;
    Code code = lower(process);
    inSpareCopy = outer;
    return code;
  }

  private Code lower(Process process) {
    DeepStack.stopIfInterrupted();
    if (process instanceof Process.Output it) {
      note(it.channel());
      for (int i = 0; i < it.values().size(); i++) {
        note(it.values().get(i));
      }
    } else if (process instanceof Process.Input it) {
      note(it.channel());
    } else if (!(process instanceof Process.Restriction || process instanceof Process.Nil)) {
      Subterms.uses(process).forEach(this::note);
    }
    return process.accept(this);
  }

  private void note(Expression used) {
    if (!(used instanceof Name name)) {
      used.names().forEach(this::note);
    } else if (name.isFree()) {
      free.add(name);
    }
  }

  @Override
  public Code nil(Process.Nil nil) {
    return Code.NOTHING;
  }

  @Override
  public Code output(Process.Output it) {
    return new Code.Send(it.channel(), it.values(), underPrefix(it.next()), inSpareCopy, it.span());
  }

  @Override
  public Code input(Process.Input it) {
    Code.Receive.Mode mode =
        it.replicated() ? Code.Receive.Mode.REPLICATED : Code.Receive.Mode.ONCE;
    Code.Receive input =
        new Code.Receive(
            it.channel(), it.parameters(), underPrefix(it.body()), mode, null, it.span());
    if (it.replicated()) {
      return it.parameters().size() > 1 ? input.withLink(InputShapes.forwardsTo(input)) : input;
    }
    return inSpareCopy || InputShapes.thunk(input) != null
        ? input.withMode(Code.Receive.Mode.IDLE)
        : input;
  }

  @Override
  public Code restriction(Process.Restriction restriction) {
    if (!(restriction.body() instanceof Process.Restriction)) {
      return Code.restrict(restriction.names(), lower(restriction.body()));
    }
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
    List<Code> parts = new ArrayList<>(parallel.parts().size());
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
  public Code choice(Process.Choice choice) {
    List<Code> branches = new ArrayList<>();
    for (Process branch : choice.branches()) {
      branches.add(lower(branch));
    }
    return new Code.Choose(branches, inSpareCopy, choice.span());
  }

  @Override
  public Code match(Process.Match it) {
    comparesNames |= it.left().mayHoldNames() && it.right().mayHoldNames();
    return new Code.Match(it.left(), it.right(), it.equal(), lower(it.body()));
  }

  @Override
  public Code tau(Process.Tau tau) {
    throw new NotCore();
  }

  @Override
  public Code replication(Process.Replication replication) {
    throw new NotCore();
  }

  @Override
  public Code conditional(Process.Conditional it) {
    return new Code.If(it.condition(), lower(it.consequent()), lower(it.alternative()), it.span());
  }

  @Override
  public Code cases(Process.Case it) {
    List<Code.Arm> arms = new ArrayList<>();
    for (Process.Arm arm : it.arms()) {
      arms.add(new Code.Arm(arm.pattern(), lower(arm.body())));
    }
    return new Code.Case(it.subject(), arms, it.span());
  }

  @Override
  public Code call(Process.Call it) {
    return new Code.Unfold(it.constant(), it.arguments(), it.span());
  }
}
