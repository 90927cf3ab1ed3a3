package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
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

  /** The parts of structures that are being evaluated, each with the term that it has become. */
  private final Map<EnvironmentCell, Term> holes = new HashMap<>();

  /** The parts that a {@code case} has evaluated, and that do not keep their values. */
  private final Map<EnvironmentCell, Closure> matched = new HashMap<>();

  /** The cells that are being read. By need a list may lead back to one, which then gets a name. */
  private final Set<EnvironmentCell> reading = new HashSet<>();

  /** What stands for a part that is left out. */
  private static final Term ELLIPSIS = new Variable(Name.free("…"), Span.NONE);

  /** How many characters of a long literal are shown in the place of one node. */
  private static final int CHARACTERS_PER_NODE = 8;

  private static final int SHORTEST_CUT = 80;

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
    return closure.term() instanceof Term.Literal it
        ? value(it.datum().value())
        : read(closure.term(), closure.environment());
  }

  /** A value as a term. Data stay one literal, and only a structure with cells is taken apart. */
  private Term value(Object value) {
    if (value instanceof EnvironmentCell cell) {
      return content(cell);
    } else if (!takeNodes(1)) {
      return ELLIPSIS;
    } else if (!(value instanceof Structure structure && structure.holdsNames())) {
      return cut(new Term.Literal(new Datum(value), Span.NONE));
    } else if (structure instanceof Cons list) {
      return list(list);
    } else {
      List<Term> parts = new ArrayList<>();
      for (Object part : structure.parts()) {
        parts.add(value(part));
      }
      return Terms.builtin(
          structure instanceof Tuple ? Primitive.TUPLE : Primitive.MAP, parts, Span.NONE);
    }
  }

  private Term list(Cons list) {
    List<Term> elements = new ArrayList<>();
    Object rest = list;
    for (; rest instanceof Cons cell && takeNodes(0); rest = cell.tail) {
      elements.add(value(cell.head));
    }
    if (rest instanceof EmptyList) {
      return Terms.builtin(Primitive.LIST, elements, Span.NONE);
    }
    Term term = value(rest);
    for (int i = elements.size() - 1; i >= 0; i--) {
      term = new Operation(Operator.CONS, elements.get(i), term, Span.NONE);
    }
    return term;
  }

  /**
   * A text or a structure that is too long to show becomes a variable that is spelt as its
   * beginning.
   */
  private Term cut(Term.Literal literal) {
    Object value = literal.datum().value();
    if (whole || !(value instanceof String || value instanceof Structure)) {
      return literal;
    }
    int room =
        (int) Math.min(Integer.MAX_VALUE, Math.max(SHORTEST_CUT, nodesLeft * CHARACTERS_PER_NODE));
    String text = ValuePrinter.print(value, name -> "_", room);
    nodesLeft -= text.length() / CHARACTERS_PER_NODE;
    return text.endsWith("…") ? new Variable(Name.free(text), Span.NONE) : literal;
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
    if (term instanceof Term.Literal literal) {
      return cut(literal);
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
    for (Name binder : Terms.binders(term)) {
      scope.bind(binder, Name.fresh(binder.text()));
    }
    Term copy =
        Terms.map(term, part -> read(part, environment, renamed)).accept(new Rebind(renamed));
    scope.undo();
    return copy;
  }

  private Term content(EnvironmentCell cell) {
    Term hole = holes.get(cell);
    if (hole != null) {
      return hole;
    }
    Term term = contents.get(cell);
    if (term == null) {
      if (whole && !reading.add(cell)) {
        return new Variable(name(cell), Span.NONE);
      }
      term = read(matched.getOrDefault(cell, cell.content));
      if (whole) {
        reading.remove(cell);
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

    @Override
    public Term arguments(EvaluationFrame.Arguments frame) {
      Term.Builtin call = frame.call();
      List<Term> arguments = new ArrayList<>();
      for (Closure done : frame.done()) {
        arguments.add(read(done));
      }
      arguments.add(hole);
      for (Term later : call.arguments().subList(arguments.size(), call.arguments().size())) {
        arguments.add(read(later, frame.environment()));
      }
      return new Term.Builtin(call.primitive(), arguments, call.span());
    }

    @Override
    public Term subject(EvaluationFrame.Subject frame) {
      Term.Case written = frame.cases();
      Term arms =
          read(new Term.Case(ELLIPSIS, written.arms(), written.span()), frame.environment());
      return new Term.Case(
          hole,
          arms instanceof Term.Case it ? it.arms() : List.of(new Term.Arm(Pattern.ANY, ELLIPSIS)),
          written.span());
    }

    @Override
    public Term part(EvaluationFrame.Part frame) {
      Matching matching = frame.matching();
      matched.putAll(matching.values);
      holes.put(frame.cell(), hole);
      return new Plug(around(matching.subject)).subject(matching.frame);
    }

    @Override
    public Term tail(EvaluationFrame.Tail frame) {
      return hole;
    }

    @Override
    public Term whole(EvaluationFrame.Whole frame) {
      return hole;
    }

    @Override
    public Term names(EvaluationFrame.Names frame) {
      EnvironmentCell place = StructureParts.cell(Closure.inert(hole));
      holes.put(place, hole);
      List<Object> parts = new ArrayList<>(frame.done());
      parts.add(place);
      parts.addAll(frame.cells().subList(parts.size(), frame.cells().size()));
      Iterator<Object> next = parts.iterator();
      return around(
          StructureParts.closure(
              Values.mapNames(frame.structure(), cell -> next.next()), Span.NONE));
    }

    /** A structure that holds the hole, or the hole alone if the rest is too large to show. */
    private Term around(Closure structure) {
      Term term = read(structure);
      return takeNodes(0)
          ? term
          : new Application(new Application(ELLIPSIS, hole, Span.NONE), ELLIPSIS, Span.NONE);
    }
  }

  /** Replaces the names that one construct binds. */
  private static final class Rebind implements Term.Visitor<Term> {
    private final Map<Name, Name> renamed;

    Rebind(Map<Name, Name> renamed) {
      this.renamed = renamed;
    }

    private Name rename(Name binder) {
      return Objects.requireNonNull(renamed.get(binder));
    }

    @Override
    public Term variable(Variable variable) {
      return variable;
    }

    @Override
    public Term abstraction(Abstraction function) {
      return new Abstraction(rename(function.parameter()), function.body(), function.span());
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
        bindings.add(new Binding(rename(binding.name()), binding.value(), binding.span()));
      }
      return new Let(bindings, let.body(), let.span());
    }

    @Override
    public Term builtin(Term.Builtin call) {
      return call;
    }

    @Override
    public Term cases(Term.Case cases) {
      List<Term.Arm> arms = new ArrayList<>();
      for (Term.Arm arm : cases.arms()) {
        arms.add(new Term.Arm(arm.pattern().renamed(this::rename), arm.body()));
      }
      return new Term.Case(cases.subject(), arms, cases.span());
    }
  }
}
