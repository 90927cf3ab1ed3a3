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
  private long nodesLeft;

  EvaluatorReadBack() {
    whole = true;
  }

  /** Reads only about this many nodes, from the focus outwards, and shares no subterms. */
  EvaluatorReadBack(int nodesLeft) {
    whole = false;
    this.nodesLeft = nodesLeft;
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
      if (!takeNodes(1)) {
        return new Application(new Application(ELLIPSIS, term, Span.NONE), ELLIPSIS, Span.NONE);
      }
      term = frames.get(i).accept(new Plug(term));
    }
    return term;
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

  private boolean takeNodes(int nodes) {
    nodesLeft -= nodes;
    return whole || nodesLeft >= 0;
  }

  /** Binders are renamed, as one abstraction may come to stand within a copy of itself. */
  private Term read(Term term, @Nullable EnvironmentCell environment, Map<Name, Name> renamed) {
    if (!takeNodes(term instanceof Let let ? let.bindings().size() : 1)) {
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
    return copy.accept(new Rebind(binders));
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

  /** Reads a frame as a term, with the given term in its hole. */
  private final class Plug implements EvaluationFrame.Visitor<Term> {
    private final Term hole;

    Plug(Term hole) {
      this.hole = hole;
    }

    @Override
    public Term function(EvaluationFrame.Function frame) {
      return new Application(
          hole, read(frame.call().argument(), frame.environment()), frame.call().span());
    }

    @Override
    public Term argument(EvaluationFrame.Argument frame) {
      return new Application(callee(frame), hole, frame.call().span());
    }

    @Override
    public Term leftOperand(EvaluationFrame.LeftOperand frame) {
      Operation o = frame.operation();
      return new Operation(o.operator(), hole, read(o.right(), frame.environment()), o.span());
    }

    @Override
    public Term rightOperand(EvaluationFrame.RightOperand frame) {
      Operation o = frame.operation();
      return new Operation(o.operator(), read(frame.left()), hole, o.span());
    }

    @Override
    public Term condition(EvaluationFrame.Condition frame) {
      Conditional c = frame.conditional();
      EnvironmentCell environment = frame.environment();
      return new Conditional(
          hole, read(c.consequent(), environment), read(c.alternative(), environment), c.span());
    }

    @Override
    public Term definition(EvaluationFrame.Definition frame) {
      nodesLeft++;
      Let let = (Let) read(frame.let(), frame.environment());
      return new Let(List.of(let.bindings().get(0).with(hole)), let.body(), let.span());
    }

    @Override
    public Term update(EvaluationFrame.Update frame) {
      if (!frame.cell().defined) {
        contents.put(frame.cell(), hole);
      }
      return hole;
    }

    @Override
    public Term normalise(EvaluationFrame.Normalise frame) {
      return hole;
    }

    @Override
    public Term body(EvaluationFrame.Body frame) {
      return new Abstraction(frame.parameter(), hole, Span.NONE);
    }
  }

  /** Replaces the names that one construct binds, in the order of {@link Terms#binders}. */
  private static final class Rebind implements Term.Visitor<Term> {
    private final List<Name> binders;

    Rebind(List<Name> binders) {
      this.binders = binders;
    }

    @Override
    public Term variable(Variable variable) {
      return variable;
    }

    @Override
    public Term abstraction(Abstraction function) {
      return new Abstraction(binders.get(0), function.body(), function.span());
    }

    @Override
    public Term application(Application call) {
      return call;
    }

    @Override
    public Term literal(Term.Literal literal) {
      return literal;
    }

    @Override
    public Term operation(Operation operation) {
      return operation;
    }

    @Override
    public Term conditional(Conditional conditional) {
      return conditional;
    }

    @Override
    public Term let(Let let) {
      List<Binding> bindings = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        bindings.add(new Binding(binders.get(bindings.size()), binding.value(), binding.span()));
      }
      return new Let(bindings, let.body(), let.span());
    }
  }
}
