package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;
import static lampi.calculus.text.Span.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.Primitive.Demand;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.LazyVariables.Role;
import lampi.encoder.reduction.Demands;
import lampi.encoder.syntax.Term;

/**
 * The rules of the lazy encodings for primitives, comparisons, {@code ::} and {@code ++}. A part of
 * a structure is a trigger, or else a value that is not a name. So data from outside are valid as
 * they are.
 *
 * <p>The trigger of a tail answers only with a list, and otherwise goes wrong at the operator that
 * made it. So the constants, which have no place in the text, never go wrong.
 */
final class LazyData {
  private static final String APPEND = "Append";
  private static final Pattern EMPTY = new Pattern.Constant(NameLoop.EMPTY);
  private static final Pattern CELL = Pattern.Compound.cons(Pattern.ANY, Pattern.ANY);

  private final ByNameEncoding encoding;
  private final LazyVariables variables;
  private final Forcing forcing;
  private boolean appends;

  LazyData(ByNameEncoding encoding, LazyVariables variables, Forcing forcing) {
    this.encoding = encoding;
    this.variables = variables;
    this.forcing = forcing;
  }

  List<Definition> constants() {
    return appends ? List.of(append()) : List.of();
  }

  /** Whether an operation has the same rule as by value. */
  boolean isStrict(Term.Operation o) {
    Demand demand = Demands.of(o);
    return demand == Demand.DEEP
        ? !forcing.isNeeded()
        : demand == Demand.SHALLOW && !Demands.mayAppendLists(o);
  }

  /** The rule for an operation that is not strict. */
  Process operation(Term.Operation o, Name p) {
    if (o.operator() == Operator.APPEND) {
      return append(o, p);
    }
    Operands operands = new Operands();
    Expression result;
    if (o.operator() == Operator.CONS) {
      List<Expression> parts = List.of(operands.part(o.left()), operands.tail(o));
      result = new Expression.Builtin(Primitive.CELL, parts, o.span());
    } else {
      Expression left = operands.add(o.left(), Demand.DEEP);
      result =
          new Expression.Operation(
              o.operator(), left, operands.add(o.right(), Demand.DEEP), o.span());
    }
    return operands.before(send(o.span(), p, result));
  }

  /**
   * {@code [[f(M, N)]]p = new q. ([[M]]q | q(a). new x. (p<f(a, x)> | x := N))}, if f needs only M.
   */
  Process builtin(Term.Builtin call, Name p) {
    Operands operands = new Operands();
    List<Expression> values = new ArrayList<>();
    for (Term argument : call.arguments()) {
      values.add(operands.add(argument, call.primitive().demand(values.size())));
    }
    return operands.before(
        send(call.span(), p, new Expression.Builtin(call.primitive(), values, call.span())));
  }

  /**
   * In {@code [] ++ b} the operator only checks that b is a list.
   *
   * <pre>{@code
   * [[M ++ N]]p = new y. (y := N | new q. ([[M]]q | q(a). case a of {
   *   _ :: _ -> new z. (Append(a,z,p) | !z(k). new r. (y<r> | r(b). k<[] ++ b>));
   *   _      -> new r. (y<r> | r(b). p<a ++ b>) }))
   * }</pre>
   */
  private Process append(Term.Operation o, Name p) {
    appends = true;
    Name y = Name.fresh("y");
    Name a = Name.fresh("a");
    Name z = Name.fresh("z");
    Name k = Name.fresh("k");
    Process right = serve(o.span(), z, List.of(k), join(NameLoop.EMPTY, y, k, o.span()));
    Process lazily = restrict(z, new Process.Call(APPEND, List.of(a, z, p), o.span()), right);
    List<Process.Arm> arms =
        List.of(
            new Process.Arm(CELL, lazily), new Process.Arm(Pattern.ANY, join(a, y, p, o.span())));
    Process left = encoding.evaluate(o.left(), "q", a, new Process.Case(a, arms, o.span()));
    return restrict(y, left, encoding.definition(y, o.right()));
  }

  /** {@code new r. (y<r> | r(b). p<a ++ b>)} */
  private static Process join(Expression a, Name y, Name p, Span span) {
    Name r = Name.fresh("r");
    Name b = Name.fresh("b");
    Expression joined = new Expression.Operation(Operator.APPEND, a, b, span);
    return restrict(r, send(span, y, r), receive(span, r, b, send(span, p, joined)));
  }

  /**
   * Joins the list xs to the one that the trigger ys gives.
   *
   * <pre>{@code
   * Append(xs,ys,k) = case xs of {
   *   []     -> ys<k>;
   *   h :: t -> new u. (k<@cell(h,u)> | u := the value of t ++ ys) }
   * }</pre>
   */
  private Definition append() {
    Name xs = Name.fresh("xs");
    Name ys = Name.fresh("ys");
    Name k = Name.fresh("k");
    Name h = Name.fresh("h");
    Name t = Name.fresh("t");
    Name u = Name.fresh("u");
    Name q = Name.fresh("q");
    Name v = Name.fresh("v");
    Function<Name, Process> rest =
        r ->
            restrict(
                q,
                LazyVariables.ask(t, q, NONE),
                receive(NONE, q, v, new Process.Call(APPEND, List.of(v, ys, r), NONE)));
    Expression cell = new Expression.Builtin(Primitive.CELL, List.of(h, u), NONE);
    Process.Arm more =
        new Process.Arm(
            Pattern.Compound.cons(new Pattern.Binder(h), new Pattern.Binder(t)),
            restrict(u, send(NONE, k, cell), encoding.trigger(u, rest, NONE)));
    Process.Arm end = new Process.Arm(EMPTY, send(NONE, ys, k));
    return new Definition(
        APPEND, List.of(xs, ys, k), new Process.Case(xs, List.of(end, more), NONE));
  }

  /** {@code new q. ([[N]]q | q(v). case v of { [] -> r<v>; _ :: _ -> r<v>; _ -> r<0 :: v> })} */
  private Process checkedTail(Term.Operation cons, Name r) {
    Span span = cons.span();
    Name v = Name.fresh("v");
    Expression wrong = new Expression.Operation(Operator.CONS, Datum.of(0), v, span);
    List<Process.Arm> arms =
        List.of(
            new Process.Arm(CELL, send(span, r, v)),
            new Process.Arm(EMPTY, send(span, r, v)),
            new Process.Arm(Pattern.ANY, send(span, r, wrong)));
    return encoding.evaluate(cons.right(), "q", v, new Process.Case(v, arms, span));
  }

  /** Whether the text of a term shows that its value can only be a list. */
  private boolean isList(Term term) {
    return (term instanceof Term.Literal literal && literal.datum().kind() == ValueKind.LIST)
        || (term instanceof Term.Builtin call && call.primitive() == Primitive.LIST)
        || (term instanceof Term.Operation o && o.operator() == Operator.CONS)
        || (term instanceof Term.Variable x
            && variables.role(encoding.channel(x.name())) == Role.TAIL);
  }

  /** The operands of one construct: those to evaluate, and the triggers of the others. */
  private final class Operands {
    /** A process that sends the operand on a continuation, and the name that receives it. */
    private record Evaluation(Process process, Name continuation, Name value, Span span) {}

    private final List<Evaluation> evaluations = new ArrayList<>();
    private final List<Name> triggers = new ArrayList<>();
    private final List<Process> definitions = new ArrayList<>();

    /** Gives the expression that stands for an operand. */
    Expression add(Term term, Demand demand) {
      if (demand == Demand.LAZY || term instanceof Term.Literal) {
        return part(term);
      }
      Name q = Name.fresh("q");
      Name a = Name.fresh("a");
      Process process =
          demand == Demand.DEEP
              ? forcing.whole(r -> encoding.encode(term, r), q)
              : encoding.encode(term, q);
      evaluations.add(new Evaluation(process, q, a, term.span()));
      return a;
    }

    Expression part(Term term) {
      if (term instanceof Term.Literal literal) {
        return literal.datum();
      } else if (term instanceof Term.Variable variable) {
        Name x = encoding.channel(variable.name());
        if (variables.role(x) != Role.VALUE && variables.role(x) != Role.SERVED) {
          return x;
        }
      }
      return trigger(r -> encoding.encode(term, r), term.span());
    }

    Expression tail(Term.Operation cons) {
      return isList(cons.right())
          ? part(cons.right())
          : trigger(r -> checkedTail(cons, r), cons.right().span());
    }

    private Name trigger(Function<Name, Process> value, Span span) {
      Name x = Name.fresh("x");
      triggers.add(x);
      definitions.add(encoding.trigger(x, value, span));
      return x;
    }

    /** The process that provides the operands, and then is {@code last}. */
    Process before(Process last) {
      List<Process> parts = new ArrayList<>(List.of(last));
      parts.addAll(definitions);
      Process next =
          triggers.isEmpty()
              ? last
              : new Process.Restriction(triggers, new Process.Parallel(parts));
      if (encoding.order == EvaluationOrder.PARALLEL && evaluations.size() > 1) {
        return inParallelBefore(next);
      }
      for (int i = evaluations.size() - 1; i >= 0; i--) {
        Evaluation it = evaluations.get(i);
        next =
            restrict(
                it.continuation(),
                it.process(),
                receive(it.span(), it.continuation(), it.value(), next));
      }
      return next;
    }

    /** {@code new q, r. ([[M]]q | [[N]]r | q(a). r(b). last)} */
    private Process inParallelBefore(Process last) {
      Process join = last;
      for (int i = evaluations.size() - 1; i >= 0; i--) {
        Evaluation it = evaluations.get(i);
        join = receive(it.span(), it.continuation(), it.value(), join);
      }
      List<Process> parts = new ArrayList<>(evaluations.stream().map(Evaluation::process).toList());
      parts.add(join);
      return new Process.Restriction(
          evaluations.stream().map(Evaluation::continuation).toList(), new Process.Parallel(parts));
    }
  }
}
