package lampi.compiler.passes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.Rewriter;

/** Copies a function with a new name for each binder, so that the copy can stand beside it. */
class Renaming extends Rewriter {
  final Map<Name, Expression> replacements = new HashMap<>();

  final IrFunction copy(IrFunction function) {
    return functions(List.of(function)).get(0);
  }

  @Override
  protected final Name bind(Name name) {
    Name fresh = Name.fresh(name.text());
    replacements.put(name, fresh);
    return fresh;
  }

  @Override
  protected Expression use(Name name) {
    return replacements.getOrDefault(name, name);
  }

  @Override
  public final Code join(Code.Join code) {
    return new Code.Join((Name) use(code.handle()));
  }
}
