package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the expressions of one unfolding, and notes where they look at names from the context.
 */
final class ExpressionEvaluation {
  /** An expression that nests deeper than this is evaluated on a large stack. */
  private static final int SHALLOW = 200;

  /** A part of a thread has gone wrong. */
  static final class FaultException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Fault fault;

    FaultException(String cause, Span span) {
      super(cause, null, false, false);
      fault = new Fault(cause, span);
    }
  }

  private final SearchBudget budget;
  private final boolean encoded;
  private final List<NameTest> tests;

  /**
   * @param tests is given the tests that the expressions make
   */
  ExpressionEvaluation(TransitionSystem system, List<NameTest> tests) {
    budget = system.budget();
    encoded = system.isEncoded();
    this.tests = tests;
  }

  TraceValue value(Expression expression, @Nullable Bindings scope) {
    return value(expression, scope, 0);
  }

  List<TraceValue> values(List<Expression> expressions, @Nullable Bindings scope) {
    List<TraceValue> values = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      values.add(value(expression, scope, 0));
    }
    return values;
  }

  TraceValue channel(Name name, @Nullable Bindings scope, Span span) {
    TraceValue channel = lookUp(name, scope);
    if (channel instanceof TraceValue.Data) {
      throw new FaultException(Values.describe(channel.plain()) + " is used as a channel", span);
    }
    return channel;
  }

  boolean condition(Process.Conditional conditional, @Nullable Bindings scope) {
    Object condition = value(conditional.condition(), scope).plain();
    if (condition instanceof Boolean truth) {
      return truth;
    }
    needsData(condition, List.of(true, false), conditional.span());
    throw new FaultException("`if` needs a boolean", conditional.span());
  }

  private void needsData(Object value, List<Object> samples, Span span) {
    List<TraceValue> names = ReceivedNames.in(value);
    if (!names.isEmpty()) {
      tests.add(new NameTest(NameTest.Kind.DATA, names, samples, span));
    }
  }

  private TraceValue lookUp(Name name, @Nullable Bindings scope) {
    budget.spend(Bindings.length(scope) / 64);
    return Bindings.lookUp(scope, name);
  }

  private TraceValue value(Expression expression, @Nullable Bindings scope, int depth) {
    budget.spend(1);
    return expression.accept(new Rules(scope, depth));
  }

  /** Evaluates the operands, which nest one deeper, and computes with them. */
  private TraceValue result(
      List<Expression> operands,
      Function<Object[], Object> rule,
      Span span,
      @Nullable Bindings scope,
      int depth) {
    if (depth == SHALLOW) {
      return DeepStack.call(() -> result(operands, rule, span, scope, depth + 1));
    }
    Object[] values = new Object[operands.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(operands.get(i), scope, depth + 1).plain();
    }
    try {
      return TraceValue.of(rule.apply(values));
    } catch (Undefined undefined) {
      List<Object> samples = new ArrayList<>(ReceivedNames.NUMBERS);
      for (Object value : values) {
        if (value instanceof Long number) {
          samples.addAll(List.of(number - 1, number, number + 1));
        } else if (Values.isData(value)) {
          samples.add(value);
        }
      }
      for (Object value : values) {
        needsData(value, samples, span);
      }
      throw new FaultException(undefined.cause(), span);
    }
  }

  private Object apply(Operator operator, Object[] both) {
    ComputationCost.spend(budget, operator, both[0], both[1]);
    return operator.apply(both[0], both[1]);
  }

  private Object apply(Expression.Builtin call, Object[] arguments) {
    ComputationCost.spend(budget, call.primitive(), arguments);
    if (ReceivedNames.areInspected(call.primitive(), arguments, encoded)) {
      tests.add(
          new NameTest(
              NameTest.Kind.SHAPE,
              ReceivedNames.in(arguments[0]),
              ReceivedNames.NUMBERS,
              call.span()));
    }
    return call.primitive().apply(arguments);
  }

  /** Evaluates an expression that is nested {@code depth} operations deep. */
  private final class Rules implements Expression.Visitor<TraceValue> {
    private final @Nullable Bindings scope;
    private final int depth;

    Rules(@Nullable Bindings scope, int depth) {
      this.scope = scope;
      this.depth = depth;
    }

    @Override
    public TraceValue name(Name name) {
      return lookUp(name, scope);
    }

    @Override
    public TraceValue datum(Datum datum) {
      return new TraceValue.Data(datum);
    }

    @Override
    public TraceValue operation(Expression.Operation operation) {
      return result(
          List.of(operation.left(), operation.right()),
          both -> apply(operation.operator(), both),
          operation.span(),
          scope,
          depth);
    }

    @Override
    public TraceValue builtin(Expression.Builtin call) {
      return result(
          call.arguments(), arguments -> apply(call, arguments), call.span(), scope, depth);
    }

    @Override
    public TraceValue isData(Expression.IsData test) {
      Object value = lookUp(test.name(), scope).plain();
      needsData(value, ReceivedNames.NUMBERS, Span.NONE);
      return new TraceValue.Data(Datum.of(Values.isData(value)));
    }
  }
}
