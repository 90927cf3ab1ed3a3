package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import lampi.calculus.data.Undefined;
import lampi.calculus.lts.ExpressionEvaluation.FaultException;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/**
 * Unfolds a thread that a step has released until only waiting prefixes remain, and numbers them as
 * {@link Origin} says. A part that goes wrong has no transitions, and the other parts go on.
 */
final class ThreadUnfolder {

  /** {@code activation} tells apart the calls of constants whose bodies the parts come from. */
  private record Part(Process process, @Nullable Bindings scope, long activation) {}

  final List<Prefix> prefixes = new ArrayList<>(4);
  @Nullable Fault fault;

  /** The first call of a constant that was dropped because the calls reached the step limit. */
  Process.@Nullable Call cutAt;

  final List<NameTest> tests = new ArrayList<>(0);

  private final ExpressionEvaluation expressions;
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
    expressions = new ExpressionEvaluation(system, tests);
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

  private boolean holds(Process.Match match, @Nullable Bindings scope) {
    TraceValue left = expressions.value(match.left(), scope);
    TraceValue right = expressions.value(match.right(), scope);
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
    Bindings inner =
        bind(definition.parameters(), expressions.values(call.arguments(), scope), null);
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

  private void unfoldCase(Process.Case cases, @Nullable Bindings scope) {
    Object subject = expressions.value(cases.subject(), scope).plain();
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
      TraceValue channel = expressions.channel(output.channel(), scope, output.span());
      List<TraceValue> values = expressions.values(output.values(), scope);
      prefixes.add(
          Prefix.output(output, origin(), channel, values, prefixTable.after(output), scope));
    }

    @Override
    public void input(Process.Input input) {
      TraceValue channel = expressions.channel(input.channel(), scope, input.span());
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
      boolean holds = expressions.condition(conditional, scope);
      push(holds ? conditional.consequent() : conditional.alternative(), scope);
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
}
