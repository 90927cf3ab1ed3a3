package lampi.context;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.Term;
import lampi.runtime.session.Message;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * Reads back a term under a call-by-value encoding. When a body calls an unknown variable, the
 * context answers with a new variable. So a body has the form {@code let r1 = x1 V1 in ... let rn =
 * xn Vn in V}.
 *
 * <p>A call is then inlined if its variable is used only once, at the place that is evaluated next.
 * So no call is dropped, duplicated, put under a λ, or moved past another.
 */
final class ValueReadBack extends ReadBack {
  private record ReceivedCall(Name function, Message message) {}

  /** The binding {@code result = function argument}. The number is that of its part of the term. */
  private record Call(int number, Name result, Name function, Supplier<Term> argument) {}

  private static final Comparator<ReceivedCall> AS_WRITTEN =
      Comparator.comparingInt((ReceivedCall call) -> call.message().span().start())
          .thenComparingLong(call -> call.function().id())
          .thenComparing(call -> call.function().text());

  private final EvaluationOrder order;
  private final Map<Port, Name> variables = new HashMap<>();
  private final Map<Name, Integer> uses = new HashMap<>();

  /** The calls since the last settle. There are several only in parallel order. */
  private final List<ReceivedCall> received = new ArrayList<>();

  ValueReadBack(ProgramCall call, EvaluationOrder order, Limits limits, Consumer<String> notes) {
    super(call, limits, notes);
    this.order = order;
  }

  @Override
  void declare(ContextSession session, Port name, Name variable) {
    variables.put(name, variable);
    session.serve(name, message -> received.add(new ReceivedCall(variable, message)));
  }

  @Override
  boolean isCalling() {
    return !received.isEmpty();
  }

  @Override
  boolean settle(ContextSession session) {
    boolean atRest = super.settle(session);
    if (!atRest) {
      received.clear();
    }
    return atRest;
  }

  @Override
  Supplier<Term> body(ContextSession session, PendingAnswer answer, int depth) {
    List<Call> calls = new ArrayList<>();
    boolean atRest = true;
    while (atRest && isCalling()) {
      List<ReceivedCall> round = received.stream().sorted(AS_WRITTEN).toList();
      received.clear();
      for (ReceivedCall call : round) {
        int number = nextNumber();
        if (grow()) {
          calls.add(answer(session, call, number, depth));
        }
      }
      atRest = settle(session);
    }
    Value last = answer.value;
    Supplier<Term> result = atRest && last != null ? value(session, last, depth) : () -> ELLIPSIS;
    return () -> rebuild(calls, result);
  }

  private Call answer(ContextSession session, ReceivedCall call, int number, int depth) {
    uses.merge(call.function(), 1, Integer::sum);
    Supplier<Term> argument = value(session, call.message().values().get(0), depth);
    Name result = Name.fresh("r");
    Port name = session.fresh();
    declare(session, name, result);
    session.send(ContextSession.port(call.message(), 1), name);
    return new Call(number, result, call.function(), argument);
  }

  private Supplier<Term> value(ContextSession session, Value value, int depth) {
    if (value instanceof Value.Data data) {
      return structure(session, data, depth);
    }
    return nameInside(session, (Port) value, depth);
  }

  @Override
  Supplier<Term> nameInside(ContextSession session, Port name, int depth) {
    Name variable = variables.get(variables.containsKey(name) ? name : session.follow(name));
    if (variable == null) {
      return function(name, depth);
    }
    uses.merge(variable, 1, Integer::sum);
    return () -> variable(variable);
  }

  private Term rebuild(List<Call> calls, Supplier<Term> result) {
    List<Term.Binding> made = new ArrayList<>();
    boolean whole = true;
    for (Call call : calls) {
      whole = isShown(call.number());
      if (!whole) {
        break;
      }
      Term function = variable(call.function());
      Term argument = call.argument().get();
      // The operand that is evaluated last is the latest call, so it is inlined first.
      if (order == EvaluationOrder.RIGHT) {
        function = take(made, function);
        argument = take(made, argument);
      } else {
        argument = take(made, argument);
        function = take(made, function);
      }
      made.add(new Term.Binding(call.result(), application(function, argument), Span.NONE));
    }
    Term term = whole ? take(made, result.get()) : ELLIPSIS;
    for (int i = made.size() - 1; i >= 0; i--) {
      term = new Term.Let(List.of(made.get(i)), term, Span.NONE);
    }
    return term;
  }

  /**
   * Inlines a call: if the operand is a variable that is used once and bound by the latest call,
   * removes that call from the list and returns it. In parallel order any call may be inlined.
   */
  private Term take(List<Term.Binding> made, Term operand) {
    if (operand instanceof Term.Builtin structure && !made.isEmpty()) {
      return takeParts(made, structure);
    }
    if (operand instanceof Term.Variable r && uses.getOrDefault(r.name(), 0) == 1) {
      int first = order == EvaluationOrder.PARALLEL ? 0 : Math.max(0, made.size() - 1);
      for (int i = made.size() - 1; i >= first; i--) {
        if (made.get(i).name().equals(r.name())) {
          return made.remove(i).value();
        }
      }
    }
    return operand;
  }

  /** The parts of a structure are operands too, and the one that is evaluated last comes first. */
  private Term takeParts(List<Term.Binding> made, Term.Builtin structure) {
    List<Term> parts = new ArrayList<>(structure.arguments());
    for (int i = 0; i < parts.size(); i++) {
      int index = order == EvaluationOrder.RIGHT ? i : parts.size() - 1 - i;
      parts.set(index, take(made, parts.get(index)));
    }
    return new Term.Builtin(structure.primitive(), parts, Span.NONE);
  }
}
