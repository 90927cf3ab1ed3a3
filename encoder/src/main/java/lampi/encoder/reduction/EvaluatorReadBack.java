package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.ShadowedEntries;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Term.Variable;
import lampi.encoder.syntax.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Reads a state of the evaluator as a term. A parameter is replaced by its argument, which all of
 * its occurrences share; a definition keeps its name.
 */
final class EvaluatorReadBack {
  private final Map<EnvironmentCell, Term> contents = new HashMap<>();
  private final Map<EnvironmentCell, Name> names = new HashMap<>();
  private final List<EnvironmentCell> definitions = new ArrayList<>();

  /** What stands for a part that is left out. */
  private static final Term ELLIPSIS = new Variable(Name.free("…"), Span.NONE);

  private final boolean whole;
  private long room;

  EvaluatorReadBack() {
    whole = true;
  }

  /** Reads about so many nodes, from the focus outwards, and shares none. */
  EvaluatorReadBack(int room) {
    whole = false;
    this.room = room;
  }

  /** The whole term, inside the definitions that it needs. */
  Term of(Closure focus, List<EvaluationFrame> frames) {
    Term term = plug(focus, frames);
    List<Binding> bindings = new ArrayList<>();
    while (bindings.size() < definitions.size()) {
      EnvironmentCell cell = definitions.get(bindings.size());
      bindings.add(new Binding(name(cell), content(cell), Span.NONE));
    }
    return bindings.isEmpty() ? term : new Let(bindings, term, term.span());
  }

  Term plug(Closure focus, List<EvaluationFrame> frames) {
    Term term = read(focus);
    for (int i = frames.size() - 1; i >= 0; i--) {
      if (!takesRoom(1)) {
        return new Application(new Application(ELLIPSIS, term, Span.NONE), ELLIPSIS, Span.NONE);
      }
      term = plug(term, frames.get(i));
    }
    return term;
  }

  private Term plug(Term hole, EvaluationFrame frame) {
    if (frame instanceof EvaluationFrame.Function f) {
      return new Application(hole, read(f.call().argument(), f.environment()), f.call().span());
    } else if (frame instanceof EvaluationFrame.Argument f) {
      return new Application(callee(f), hole, f.call().span());
    } else if (frame instanceof EvaluationFrame.LeftOperand f) {
      Operation o = f.operation();
      return new Operation(o.operator(), hole, read(o.right(), f.environment()), o.span());
    } else if (frame instanceof EvaluationFrame.RightOperand f) {
      return new Operation(f.operation().operator(), read(f.left()), hole, f.operation().span());
    } else if (frame instanceof EvaluationFrame.Condition f) {
      Conditional c = f.conditional();
      EnvironmentCell environment = f.environment();
      return new Conditional(
          hole, read(c.consequent(), environment), read(c.alternative(), environment), c.span());
    } else if (frame instanceof EvaluationFrame.Definition f) {
      room++;
      Let let = (Let) read(f.let(), f.environment());
      return new Let(List.of(let.bindings().get(0).with(hole)), let.body(), let.span());
    } else if (frame instanceof EvaluationFrame.Body f) {
      return new Abstraction(f.parameter(), hole, Span.NONE);
    } else if (frame instanceof EvaluationFrame.Update f && !f.cell().defined) {
      contents.put(f.cell(), hole);
    }
    return hole;
  }

  /** A definition that is about to be called still goes by its name. */
  private Term callee(EvaluationFrame.Argument frame) {
    Closure function = frame.function();
    if (frame.call().function() instanceof Variable x) {
      EnvironmentCell cell = EnvironmentCell.find(function.environment(), x.name());
      if (cell != null && cell.defined) {
        return new Variable(name(cell), x.span());
      }
    }
    return read(function);
  }

  private Term read(Closure closure) {
    return read(closure.term(), closure.environment());
  }

  private Term read(Term term, @Nullable EnvironmentCell environment) {
    return environment == null && whole ? term : read(term, environment, new HashMap<>());
  }

  private boolean takesRoom(int nodes) {
    room -= nodes;
    return whole || room >= 0;
  }

  /** Binders are renamed, as one abstraction may come to stand within a copy of itself. */
  private Term read(Term term, @Nullable EnvironmentCell environment, Map<Name, Name> renamed) {
    if (!takesRoom(term instanceof Let let ? let.bindings().size() : 1)) {
      return ELLIPSIS;
    }
    if (term instanceof Variable x) {
      Name bound = renamed.get(x.name());
      if (bound != null) {
        return new Variable(bound, x.span());
      }
      EnvironmentCell cell = EnvironmentCell.find(environment, x.name());
      return cell == null ? x : cell.defined ? new Variable(name(cell), x.span()) : content(cell);
    }
    ShadowedEntries<Name, Name> scope = new ShadowedEntries<>(renamed);
    List<Name> binders = new ArrayList<>();
    for (Name binder : Terms.binders(term)) {
      binders.add(Name.fresh(binder.text()));
      scope.bind(binder, binders.get(binders.size() - 1));
    }
    Term copy = Terms.map(term, part -> read(part, environment, renamed));
    scope.undo();
    return rebind(copy, binders);
  }

  private static Term rebind(Term term, List<Name> binders) {
    if (term instanceof Let let) {
      List<Binding> bindings = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        bindings.add(new Binding(binders.get(bindings.size()), binding.value(), binding.span()));
      }
      return new Let(bindings, let.body(), let.span());
    }
    return term instanceof Abstraction a
        ? new Abstraction(binders.get(0), a.body(), a.span())
        : term;
  }

  private Term content(EnvironmentCell cell) {
    Term term = contents.get(cell);
    if (term == null) {
      term = read(cell.content);
      if (whole) {
        contents.put(cell, term);
      }
      return term;
    }
    return read(term, null);
  }

  private Name name(EnvironmentCell cell) {
    Name name = names.get(cell);
    if (name == null) {
      name = Name.fresh(cell.name.text());
      names.put(cell, name);
      definitions.add(cell);
    }
    return name;
  }
}
