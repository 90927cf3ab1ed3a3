package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Unfolds a thread that a step has released until only waiting prefixes remain, and numbers them as
 * {@link Origin} says. A part that goes wrong has no transitions, and the other parts go on.
 */
final class ThreadUnfolder {
  /** An expression that nests deeper than this is evaluated on a large stack. */
  private static final int SHALLOW = 200;

  /** {@code activation} tells apart the calls of constants whose bodies the parts come from. */
  private record Part(Process process, @Nullable Bindings scope, long activation) {}

  final List<Prefix> prefixes = new ArrayList<>(4);
  @Nullable Fault fault;

  /** The first call of a constant that was dropped because the calls reached the step limit. */
  Process.@Nullable Call cutAt;

  final List<NameTest> tests = new ArrayList<>(0);

  private final Lts lts;
  private final PrefixTable prefixTable;
  private final SearchBudget budget;
  private final boolean takesTurns;
  private final boolean encoded;
  private final long step;
  private final Origin.Side side;
  private final Deque<Part> todo = new ArrayDeque<>(4);

  /** What waits for a later turn. Each entry has its parts in the order of their unfolding. */
  private final Deque<Collection<Part>> turns = new ArrayDeque<>(0);

  private long calls;
  private int callsInTurn;
  private long activation;
  private int ordinal;

  ThreadUnfolder(TransitionSystem system, long step, Origin.Side side) {
    prefixTable = system.prefixTable();
    budget = system.budget();
    lts = system.lts();
    takesTurns = system.takesTurns();
    encoded = system.isEncoded();
    this.step = step;
    this.side = side;
    calls = system.steps();
  }

  void run(Process process, @Nullable Bindings scope) {
    push(process, scope);
    while (!todo.isEmpty() || beginTurn()) {
      Part part = todo.pop();
      activation = part.activation();
      budget.spend(2);
      budget.hold(prefixes.size() + todo.size() + turns.size());
      try {
        part.process().accept(new Rules(part.scope()));
      } catch (FaultException failure) {
        fault = failure.fault;
      }
    }
  }

  private void push(Process process, @Nullable Bindings scope) {
    todo.push(new Part(process, scope, activation));
  }

  private boolean beginTurn() {
    callsInTurn = 0;
    return !turns.isEmpty() && todo.addAll(turns.remove());
  }

  private void endTurn(Process.Call call, @Nullable Bindings scope) {
    while (!todo.isEmpty()) {
      long outermost = todo.getLast().activation();
      Deque<Part> following = new ArrayDeque<>(2);
      while (!todo.isEmpty() && todo.getLast().activation() == outermost) {
        following.push(todo.removeLast());
      }
      turns.add(following);
    }
    turns.add(List.of(new Part(call, scope, activation)));
  }

  private Process branch(Process.Conditional conditional, @Nullable Bindings scope) {
    if (conditional.condition() instanceof Expression.IsData test) {
      needsData(lookUp(test.name(), scope).plain(), ReceivedNames.NUMBERS, conditional.span());
    }
    Object condition = value(conditional.condition(), scope, 0).plain();
    if (condition instanceof Boolean truth) {
      return truth ? conditional.consequent() : conditional.alternative();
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

  private boolean holds(Process.Match match, @Nullable Bindings scope) {
    TraceValue left = value(match.left(), scope, 0);
    TraceValue right = value(match.right(), scope, 0);
    budget.spendOn(left.plain());
    budget.spendOn(right.plain());
    boolean same = left.equals(right);
    if (!same) {
      ReceivedNames.comparison(left, right, lts, match.span()).ifPresent(tests::add);
    }
    return same == match.equal();
  }

  /** Lets each branch whose matches hold wait. If one goes wrong, none waits or is numbered. */
  private void unfoldChoice(Process.Choice choice, @Nullable Bindings scope) {
    int firstPrefix = prefixes.size();
    int firstOrdinal = ordinal;
    Deque<Process> rest = new ArrayDeque<>(choice.branches());
    try {
      while (!rest.isEmpty()) {
        Process branch = rest.pop();
        budget.spend(2);
        if (branch instanceof Process.Choice inner) {
          for (int i = inner.branches().size() - 1; i >= 0; i--) {
            rest.push(inner.branches().get(i));
          }
        } else if (branch instanceof Process.Match match) {
          if (holds(match, scope)) {
            rest.push(match.body());
          }
        } else {
          branch.accept(new Rules(scope));
        }
      }
    } catch (FaultException failure) {
      prefixes.subList(firstPrefix, prefixes.size()).clear();
      ordinal = firstOrdinal;
      throw failure;
    }
    List<Prefix> enabled = prefixes.subList(firstPrefix, prefixes.size());
    List<Prefix> branches = Prefix.choice(List.copyOf(enabled));
    enabled.clear();
    prefixes.addAll(branches);
  }

  private void unfoldCall(Process.Call call, @Nullable Bindings scope) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    } else if (calls <= 0) {
      cutAt = cutAt == null ? call : cutAt;
      return;
    } else if (takesTurns && ++callsInTurn > Origin.CALLS_PER_TURN) {
      endTurn(call, scope);
      return;
    }
    activation = calls--;
    Definition definition = prefixTable.definition(call.constant());
    Bindings inner = bind(definition.parameters(), values(call.arguments(), scope), null);
    push(definition.body(), inner);
  }

  static @Nullable Bindings bind(
      List<Name> names, List<TraceValue> values, @Nullable Bindings outer) {
    Bindings inner = outer;
    for (int i = 0; i < names.size(); i++) {
      inner = new Bindings(names.get(i), values.get(i), inner);
    }
    return inner;
  }

  private Origin origin() {
    return new Origin(step, side, ordinal++);
  }

  private TraceValue lookUp(Name name, @Nullable Bindings scope) {
    budget.spend(Bindings.length(scope) / 64);
    return Bindings.lookUp(scope, name);
  }

  private TraceValue channel(Name name, @Nullable Bindings scope, Span span) {
    TraceValue channel = lookUp(name, scope);
    if (channel instanceof TraceValue.Data) {
      throw new FaultException(Values.describe(channel.plain()) + " is used as a channel", span);
    }
    return channel;
  }

  private List<TraceValue> values(List<Expression> expressions, @Nullable Bindings scope) {
    List<TraceValue> values = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      values.add(value(expression, scope, 0));
    }
    return values;
  }

  private TraceValue value(Expression expression, @Nullable Bindings scope, int depth) {
    budget.spend(1);
    return expression.accept(new Evaluation(scope, depth));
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
      for (Object value : values) {
        needsData(value, ReceivedNames.NUMBERS, span);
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

  private void unfoldCase(Process.Case cases, @Nullable Bindings scope) {
    Object subject = value(cases.subject(), scope, 0).plain();
    for (Process.Arm arm : cases.arms()) {
      budget.spend(2);
      List<Object> parts = new ArrayList<>();
      if (arm.pattern().match(subject, parts)) {
        push(
            arm.body(),
            bind(arm.pattern().binders(), parts.stream().map(TraceValue::of).toList(), scope));
        return;
      } else if (ReceivedNames.mightFit(arm.pattern(), subject, encoded)) {
        List<Object> constant =
            arm.pattern() instanceof Pattern.Constant it ? List.of(it.datum().value()) : List.of();
        tests.add(
            new NameTest(NameTest.Kind.SHAPE, ReceivedNames.in(subject), constant, cases.span()));
      }
    }
    throw new FaultException(Undefined.noPattern(subject).cause(), cases.span());
  }

  private static final class FaultException extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Fault fault;

    FaultException(String cause, Span span) {
      super(cause, null, false, false);
      fault = new Fault(cause, span);
    }
  }

  /** Unfolds one construct: a prefix starts to wait, and any other form pushes its parts. */
  private final class Rules implements Process.VoidVisitor {
    private final @Nullable Bindings scope;

    Rules(@Nullable Bindings scope) {
      this.scope = scope;
    }

    @Override
    public void nil(Process.Nil nil) {}

    @Override
    public void output(Process.Output output) {
      TraceValue channel = channel(output.channel(), scope, output.span());
      List<TraceValue> values = values(output.values(), scope);
      prefixes.add(
          Prefix.output(output, origin(), channel, values, prefixTable.after(output), scope));
    }

    @Override
    public void input(Process.Input input) {
      TraceValue channel = channel(input.channel(), scope, input.span());
      prefixes.add(Prefix.input(input, origin(), channel, prefixTable.after(input), scope));
    }

    @Override
    public void restriction(Process.Restriction restriction) {
      Bindings inner = scope;
      for (Name name : restriction.names()) {
        budget.spend(SearchBudget.NAME);
        inner = new Bindings(name, new TraceValue.Private(name.text(), origin()), inner);
      }
      push(restriction.body(), inner);
    }

    @Override
    public void parallel(Process.Parallel parallel) {
      for (int i = parallel.parts().size() - 1; i >= 0; i--) {
        push(parallel.parts().get(i), scope);
      }
    }

    @Override
    public void conditional(Process.Conditional conditional) {
      push(branch(conditional, scope), scope);
    }

    @Override
    public void cases(Process.Case cases) {
      unfoldCase(cases, scope);
    }

    @Override
    public void choice(Process.Choice choice) {
      unfoldChoice(choice, scope);
    }

    @Override
    public void tau(Process.Tau tau) {
      throw new IllegalStateException("CoreForms leaves no tau");
    }

    @Override
    public void match(Process.Match match) {
      if (holds(match, scope)) {
        push(match.body(), scope);
      }
    }

    @Override
    public void replication(Process.Replication replication) {
      throw new IllegalStateException("CoreForms leaves no replication");
    }

    @Override
    public void call(Process.Call call) {
      unfoldCall(call, scope);
    }
  }

  /** Evaluates an expression that is nested {@code depth} operations deep. */
  private final class Evaluation implements Expression.Visitor<TraceValue> {
    private final @Nullable Bindings scope;
    private final int depth;

    Evaluation(@Nullable Bindings scope, int depth) {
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
      return new TraceValue.Data(Datum.of(Values.isData(lookUp(test.name(), scope).plain())));
    }
  }
}
