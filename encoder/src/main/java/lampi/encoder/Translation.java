package lampi.encoder;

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
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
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
  /** A term that is to be evaluated, and the name that receives its value. */
  private record Argument(Term term, Name value) {}

  final EvaluationOrder order;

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

  /**
   * The whole program, whose result the context takes on p. By value it needs nothing added.
   *
   * @param served the free variables that stand for functions of the context
   * @param called whether the context calls the result with data
   */
  Process program(Term term, Name p, Set<Name> served, boolean called) {
    return encode(term, p);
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
  Process operation(Operation o, Name p) {
    Name a = Name.fresh("a");
    Name b = Name.fresh("b");
    Expression result = new Expression.Operation(o.operator(), a, b, o.span());
    return evaluateBoth(o.left(), a, o.right(), b, send(o.span(), p, result));
  }

  /**
   * The arguments are evaluated in the order that was chosen, and a literal is used as it is.
   *
   * <pre>
   * [[f(M, N)]]p = new q. ([[M]]q | q(a). new r. ([[N]]r | r(b). p<f(a, b)>))
   * </pre>
   */
  Process builtin(Term.Builtin call, Name p) {
    List<Expression> values = new ArrayList<>();
    List<Argument> arguments = new ArrayList<>();
    for (Term argument : call.arguments()) {
      if (argument instanceof Literal literal) {
        values.add(literal.datum());
      } else {
        Name a = Name.fresh("a");
        values.add(a);
        arguments.add(new Argument(argument, a));
      }
    }
    Process next =
        send(call.span(), p, new Expression.Builtin(call.primitive(), values, call.span()));
    if (arguments.size() > 1
        && (order == EvaluationOrder.PARALLEL || call.primitive() == Primitive.BOTH)) {
      return evaluateInParallel(arguments, next);
    }
    if (order != EvaluationOrder.RIGHT) {
      Collections.reverse(arguments);
    }
    for (Argument argument : arguments) {
      next = evaluate(argument.term(), "q", argument.value(), next);
    }
    return next;
  }

  /** [[case M of { a -> N }]]p = new q. ([[M]]q | q(v). case v of { a -> [[N]]p }) */
  Process cases(Term.Case cases, Name p) {
    Name v = Name.fresh("v");
    List<Process.Arm> arms = new ArrayList<>();
    for (Term.Arm arm : cases.arms()) {
      ShadowedEntries<Name, Name> scope = scope();
      Pattern pattern = arm.pattern().renamed(x -> bind(x, scope));
      arms.add(new Process.Arm(pattern, encode(arm.body(), p)));
      scope.undo();
    }
    return evaluate(cases.subject(), "q", v, new Process.Case(v, arms, cases.span()));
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
    ShadowedEntries<Name, Name> scope = scope();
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
      case PARALLEL -> evaluateInParallel(List.of(new Argument(m, y), new Argument(n, w)), next);
    };
  }

  private Process evaluateInParallel(List<Argument> arguments, Process next) {
    List<Name> continuations = new ArrayList<>();
    List<Process> parts = new ArrayList<>();
    for (Argument argument : arguments) {
      Name q = Name.fresh(parts.isEmpty() ? "q" : "r");
      continuations.add(q);
      parts.add(encode(argument.term(), q));
    }
    Process join = next;
    for (int i = arguments.size() - 1; i >= 0; i--) {
      Argument argument = arguments.get(i);
      join = receive(argument.term().span(), continuations.get(i), argument.value(), join);
    }
    parts.add(join);
    return new Process.Restriction(continuations, new Process.Parallel(parts));
  }

  /** A scope for {@link #bind}, which lasts until it is undone. */
  final ShadowedEntries<Name, Name> scope() {
    return new ShadowedEntries<>(channels);
  }

  final Name channel(Name variable) {
    return channels.getOrDefault(variable, variable);
  }

  static Name bind(Name variable, ShadowedEntries<Name, Name> scope) {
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
      ShadowedEntries<Name, Name> scope = scope();
      Process process = Translation.this.let(let, p, scope);
      scope.undo();
      return process;
    }

    @Override
    public Process builtin(Term.Builtin call) {
      return Translation.this.builtin(call, p);
    }

    @Override
    public Process cases(Term.Case cases) {
      return Translation.this.cases(cases, p);
    }
  }
}
