package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.parallel;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.ShadowedEntries;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Term.Variable;

/**
 * What the encodings share: the rules for data and for {@code let}, and the order of evaluation.
 * Each encoding gives the three rules of the pure calculus. The term must already be desugared.
 */
abstract class Translation {
  private final EvaluationOrder order;

  /** The channel of each bound variable. A term may hold one binder twice; a process may not. */
  private final Map<Name, Name> channels = new HashMap<>();

  /**
   * The variables that stand for constants, each with its arguments. See {@link EncodingSchema}.
   */
  final Map<Name, List<Name>> equationVariables = new HashMap<>();

  /** The applications that are encoded as 0, by identity. */
  final Set<Term> silent = Collections.newSetFromMap(new IdentityHashMap<>());

  Translation(EvaluationOrder order) {
    this.order = order;
  }

  abstract Process variable(Name x, Name p, Span span);

  abstract Process abstraction(Abstraction function, Name p);

  abstract Process application(Application call, Name p);

  /** The constants that the processes made so far refer to. */
  List<Definition> constants() {
    return List.of();
  }

  /** [[term]]p */
  final Process encode(Term term, Name p) {
    DeepStack.stopIfInterrupted();
    return term.accept(new Rules(p));
  }

  /** [[X]]p = X(variables, p) */
  private Process constant(String name, List<Name> variables, Name p) {
    List<Expression> arguments = new ArrayList<>();
    for (Name variable : variables) {
      arguments.add(channel(variable));
    }
    arguments.add(p);
    return new Process.Call(name, arguments, Span.NONE);
  }

  /** [[M op N]]p = new q. ([[M]]q | q(a). new r. ([[N]]r | r(b). p<a op b>)) */
  private Process operation(Operation o, Name p) {
    Name a = Name.fresh("a");
    Name b = Name.fresh("b");
    Expression result = new Expression.Operation(o.operator(), a, b, o.span());
    return evaluateBoth(o.left(), a, o.right(), b, send(o.span(), p, result));
  }

  /** [[if B then M else N]]p = new q. ([[B]]q | q(b). if b then [[M]]p else [[N]]p) */
  private Process conditional(Conditional c, Name p) {
    Name b = Name.fresh("b");
    Process choice =
        new Process.Conditional(b, encode(c.consequent(), p), encode(c.alternative(), p), c.span());
    return evaluate(c.condition(), "q", b, choice);
  }

  /**
   * A value is awaited, and functions are served.
   *
   * <pre>
   * [[let x = M in N]]p            = new q. ([[M]]q | q(x). [[N]]p)
   * [[let f x = M; g y = L in N]]p = new f, g. (!f(x,q). [[M]]q | !g(y,q). [[L]]q | [[N]]p)
   * </pre>
   */
  Process let(Let let, Name p, ShadowedEntries<Name, Name> scope) {
    Binding first = let.bindings().get(0);
    if (!(first.value() instanceof Abstraction)) {
      Name x = bind(first.name(), scope);
      return evaluate(first.value(), "q", x, encode(let.body(), p));
    }
    List<Binding> functions = new ArrayList<>();
    Term body = let;
    while (body instanceof Let next && next.bindings().get(0).value() instanceof Abstraction) {
      functions.addAll(next.bindings());
      body = next.body();
    }
    return group(functions, body, p, scope);
  }

  /** new x, y. (definition of x | definition of y | [[body]]p) */
  final Process group(
      List<Binding> bindings, Term body, Name p, ShadowedEntries<Name, Name> scope) {
    List<Name> names = new ArrayList<>();
    for (Binding binding : bindings) {
      names.add(bind(binding.name(), scope));
    }
    List<Process> parts = new ArrayList<>();
    for (Binding binding : bindings) {
      parts.add(definition(channel(binding.name()), binding.value()));
    }
    parts.add(encode(body, p));
    return new Process.Restriction(names, new Process.Parallel(parts));
  }

  /** The process that serves one name of a group of bindings. By value, each is a function. */
  Process definition(Name x, Term value) {
    return handler(x, (Abstraction) value);
  }

  /** !y(x,q). [[M]]q, for the function \x. M */
  final Process handler(Name y, Abstraction function) {
    ShadowedEntries<Name, Name> scope = new ShadowedEntries<>(channels);
    Name x = bind(function.parameter(), scope);
    Name q = Name.fresh("q");
    Process body = encode(function.body(), q);
    scope.undo();
    return serve(function.span(), y, List.of(x, q), body);
  }

  /** new q. ([[M]]q | q(y). next) */
  final Process evaluate(Term m, String continuation, Name y, Process next) {
    Name q = Name.fresh(continuation);
    return restrict(q, encode(m, q), receive(m.span(), q, y, next));
  }

  /**
   * Evaluates M to y and N to w, in the order that was chosen.
   *
   * <pre>
   * left:     new q. ([[M]]q | q(y). new r. ([[N]]r | r(w). next))
   * right:    new r. ([[N]]r | r(w). new q. ([[M]]q | q(y). next))
   * parallel: new q, r. ([[M]]q | [[N]]r | q(y). r(w). next)
   * </pre>
   */
  final Process evaluateBoth(Term m, Name y, Term n, Name w, Process next) {
    return switch (order) {
      case LEFT -> evaluate(m, "q", y, evaluate(n, "r", w, next));
      case RIGHT -> evaluate(n, "r", w, evaluate(m, "q", y, next));
      case PARALLEL -> {
        Name q = Name.fresh("q");
        Name r = Name.fresh("r");
        Process join = receive(m.span(), q, y, receive(n.span(), r, w, next));
        yield new Process.Restriction(List.of(q, r), parallel(encode(m, q), encode(n, r), join));
      }
    };
  }

  final Name channel(Name variable) {
    return channels.getOrDefault(variable, variable);
  }

  private static Name bind(Name variable, ShadowedEntries<Name, Name> scope) {
    Name channel = Name.fresh(variable.text());
    scope.bind(variable, channel);
    return channel;
  }

  /** Chooses the rule for each form of term, at the continuation p. */
  private final class Rules implements Term.Visitor<Process> {
    private final Name p;

    Rules(Name p) {
      this.p = p;
    }

    @Override
    public Process variable(Variable variable) {
      List<Name> arguments = equationVariables.get(variable.name());
      return arguments == null
          ? Translation.this.variable(channel(variable.name()), p, variable.span())
          : constant(variable.name().text(), arguments, p);
    }

    @Override
    public Process abstraction(Abstraction function) {
      return Translation.this.abstraction(function, p);
    }

    @Override
    public Process application(Application call) {
      return silent.contains(call) ? Process.NIL : Translation.this.application(call, p);
    }

    @Override
    public Process literal(Literal literal) {
      return send(literal.span(), p, literal.datum());
    }

    @Override
    public Process operation(Operation operation) {
      return Translation.this.operation(operation, p);
    }

    @Override
    public Process conditional(Conditional conditional) {
      return Translation.this.conditional(conditional, p);
    }

    @Override
    public Process let(Let let) {
      ShadowedEntries<Name, Name> scope = new ShadowedEntries<>(channels);
      Process process = Translation.this.let(let, p, scope);
      scope.undo();
      return process;
    }
  }
}
