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

  private final Collector visitor = new Collector();

  private FreeVariables() {}

  /** In the order of their first occurrences. */
  public static List<Name> of(Term term) {
    return DeepStack.call(
        () -> {
          FreeVariables pass = new FreeVariables();
          term.accept(pass.visitor);
          return List.copyOf(pass.found);
        });
  }

  /** Visits the parts of a term whose binders are in scope in all of its parts. */
  private void visitParts(Term term) {
    ShadowedEntries<Name, Term> binders = new ShadowedEntries<>(bound);
    for (Name binder : Terms.binders(term)) {
      binders.bind(binder, term);
    }
    for (Term part : Terms.parts(term)) {
      part.accept(visitor);
    }
    binders.undo();
  }

  /** Adds the free variables of a term to those found. */
  private final class Collector implements Term.VoidVisitor {
    @Override
    public void variable(Term.Variable variable) {
      if (!bound.containsKey(variable.name())) {
        found.add(variable.name());
      }
    }

    @Override
    public void abstraction(Term.Abstraction function) {
      visitParts(function);
    }

    @Override
    public void application(Term.Application call) {
      visitParts(call);
    }

    @Override
    public void literal(Term.Literal literal) {}

    @Override
    public void operation(Term.Operation operation) {
      visitParts(operation);
    }

    @Override
    public void conditional(Term.Conditional conditional) {
      visitParts(conditional);
    }

    @Override
    public void let(Term.Let let) {
      visitParts(let);
    }

    @Override
    public void builtin(Term.Builtin call) {
      visitParts(call);
    }

    @Override
    public void cases(Term.Case cases) {
      cases.subject().accept(this);
      for (Term.Arm arm : cases.arms()) {
        ShadowedEntries<Name, Term> binders = new ShadowedEntries<>(bound);
        for (Name binder : arm.pattern().binders()) {
          binders.bind(binder, cases);
        }
        arm.body().accept(this);
        binders.undo();
      }
    }
  }
}
