package lampi.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrProgram;
import lampi.compiler.ir.Rewriter;

/**
 * Finds the free names on which a process has an input, directly or through a constant. The context
 * leaves the messages on such a name to the process, for as long as anything can move.
 */
public final class FreeInputs extends Rewriter {
  private final Map<String, List<Name>> parameters = new HashMap<>();

  /** For each parameter of a constant and each binder of a pattern, the names that it may get. */
  private final Map<Name, List<Name>> arguments = new HashMap<>();

  private final Deque<Name> subjects = new ArrayDeque<>();

  private FreeInputs() {}

  /** Returns the texts of the free names on which the program has an input. */
  public static Set<String> of(IrProgram program) {
    FreeInputs search = new FreeInputs();
    if (!program.isComputation()) {
      program.constants().forEach(it -> search.parameters.put(it.name(), it.parameters()));
      search.rewrite(program);
    }
    Set<String> found = new HashSet<>();
    for (Name name = search.subjects.poll(); name != null; name = search.subjects.poll()) {
      List<Name> given = search.arguments.remove(name);
      if (given != null) {
        search.subjects.addAll(given);
      } else if (name.isFree()) {
        found.add(name.text());
      }
    }
    return found;
  }

  @Override
  public Code receive(Code.Receive code) {
    subjects.add(code.channel());
    return super.receive(code);
  }

  @Override
  public Code unfold(Code.Unfold code) {
    List<Name> formal = requireNonNull(parameters.get(code.constant()));
    for (int i = 0; i < formal.size(); i++) {
      gets(formal.get(i), code.arguments().get(i));
    }
    return code;
  }

  @Override
  public Code cases(Code.Case code) {
    code.arms().forEach(arm -> arm.pattern().binders().forEach(it -> gets(it, code.subject())));
    return super.cases(code);
  }

  private void gets(Name binder, Expression value) {
    if (value.mayHoldNames()) {
      arguments.computeIfAbsent(binder, any -> new ArrayList<>()).addAll(value.names());
    }
  }
}
