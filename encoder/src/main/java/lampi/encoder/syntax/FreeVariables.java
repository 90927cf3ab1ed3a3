package lampi.encoder.syntax;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;

/** The variables that a term uses and does not bind. */
public final class FreeVariables {
  private final Set<Name> found = new LinkedHashSet<>();
  private final Map<Name, Term> bound = new HashMap<>();

  private FreeVariables() {}

  /** In the order of their first occurrences. */
  public static List<Name> of(Term term) {
    return DeepStack.call(
        () -> {
          FreeVariables pass = new FreeVariables();
          pass.visit(term);
          return List.copyOf(pass.found);
        });
  }

  private void visit(Term term) {
    if (term instanceof Term.Variable variable) {
      if (!bound.containsKey(variable.name())) {
        found.add(variable.name());
      }
      return;
    }
    ShadowedEntries<Name, Term> binders = new ShadowedEntries<>(bound);
    for (Name binder : Terms.binders(term)) {
      binders.bind(binder, term);
    }
    for (Term part : Terms.parts(term)) {
      visit(part);
    }
    binders.undo();
  }
}
