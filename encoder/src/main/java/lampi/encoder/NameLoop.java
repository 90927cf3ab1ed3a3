package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.text.Span.NONE;

import java.util.List;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;

/**
 * A constant that replaces each name in a structure x, from left to right, and answers on r.
 *
 * <pre>{@code
 * K(x, todo, done, r) = case todo of { [] -> r<@rename(x, done)>; n :: rest -> STEP }
 * }</pre>
 */
final class NameLoop {
  static final Datum EMPTY = new Datum(EmptyList.INSTANCE);

  /** The name that a step is to replace. */
  final Name name = Name.fresh("n");

  private final String constant;
  private final Name x = Name.fresh("x");
  private final Name todo = Name.fresh("todo");
  private final Name done = Name.fresh("done");
  private final Name r = Name.fresh("r");
  private final Name rest = Name.fresh("rest");

  NameLoop(String constant) {
    this.constant = constant;
  }

  /** {@code K(x, @names(x), [], r)} */
  static Process start(String constant, Name x, Name r) {
    return new Process.Call(constant, List.of(x, call(Primitive.NAMES, x), EMPTY, r), NONE);
  }

  /** {@code if @name(x) then P else Q} */
  static Process ifName(Span span, Name x, Process name, Process other) {
    return new Process.Conditional(call(Primitive.NAME, x), name, other, span);
  }

  /** {@code K(x, rest, replacement :: done, r)}, with which a step ends. */
  Process next(Name replacement) {
    Expression more = new Expression.Operation(Operator.CONS, replacement, done, NONE);
    return new Process.Call(constant, List.of(x, rest, more, r), NONE);
  }

  Definition definition(Process step) {
    Process.Arm end =
        new Process.Arm(
            new Pattern.Constant(EMPTY), send(NONE, r, call(Primitive.RENAME, x, done)));
    Process.Arm more =
        new Process.Arm(
            Pattern.Compound.cons(new Pattern.Binder(name), new Pattern.Binder(rest)), step);
    return new Definition(
        constant, List.of(x, todo, done, r), new Process.Case(todo, List.of(end, more), NONE));
  }

  private static Expression call(Primitive primitive, Expression... arguments) {
    return new Expression.Builtin(primitive, List.of(arguments), NONE);
  }
}
