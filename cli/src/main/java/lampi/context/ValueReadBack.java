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
import lampi.encoder.Encoder.Encoded;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.Term;
import lampi.runtime.session.Message;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * Reads a term under an encoding by value. A body that calls an unknown variable is answered with a
 * new one, so a body is {@code let r1 = x1 V1 in ... let rn = xn Vn in V}.
 *
 * <p>A call then takes the place of its variable, if that has no other use and is where evaluation
 * goes next. So no call is dropped, doubled, put under a λ, or moved past another.
 */
final class ValueReadBack extends ReadBack {
  private record Heard(Name function, Message message) {}

  /** {@code result = function argument}, the part of that number. */
  private record Call(int number, Name result, Name function, Supplier<Term> argument) {}

  private static final Comparator<Heard> AS_WRITTEN =
      Comparator.comparingInt((Heard call) -> call.message().span().start())
          .thenComparingLong(call -> call.function().id())
          .thenComparing(call -> call.function().text());

  private final EvaluationOrder order;
  private final Map<Port, Name> variables = new HashMap<>();
  private final Map<Name, Integer> uses = new HashMap<>();

  /** The calls since the last settle. There are several only in parallel order. */
  private final List<Heard> heard = new ArrayList<>();

  ValueReadBack(Encoded encoded, EvaluationOrder order, Limits limits, Consumer<String> notes) {
    super(encoded, limits, notes);
    this.order = order;
  }

  @Override
  void declare(ContextSession dialogue, Port name, Name variable) {
    variables.put(name, variable);
    dialogue.serve(name, message -> heard.add(new Heard(variable, message)));
  }

  @Override
  boolean isCalling() {
    return !heard.isEmpty();
  }

  @Override
  boolean settle(ContextSession dialogue) {
    boolean atRest = super.settle(dialogue);
    if (!atRest) {
      heard.clear();
    }
    return atRest;
  }

  @Override
  Supplier<Term> body(ContextSession dialogue, PendingAnswer answer, int depth) {
    List<Call> calls = new ArrayList<>();
    boolean atRest = true;
    while (atRest && isCalling()) {
      List<Heard> round = heard.stream().sorted(AS_WRITTEN).toList();
      heard.clear();
      for (Heard call : round) {
        int number = size();
        if (grow()) {
          calls.add(answer(dialogue, call, number, depth));
        }
      }
      atRest = settle(dialogue);
    }
    Value last = answer.value;
    Supplier<Term> result = atRest && last != null ? value(dialogue, last, depth) : () -> ELLIPSIS;
    return () -> rebuild(calls, result);
  }

  private Call answer(ContextSession dialogue, Heard call, int number, int depth) {
    uses.merge(call.function(), 1, Integer::sum);
    Supplier<Term> argument = value(dialogue, call.message().values().get(0), depth);
    Name result = Name.fresh("r");
    Port name = dialogue.fresh();
    declare(dialogue, name, result);
    dialogue.send(ContextSession.port(call.message(), 1), name);
    return new Call(number, result, call.function(), argument);
  }

  private Supplier<Term> value(ContextSession dialogue, Value value, int depth) {
    if (value instanceof Value.Data data) {
      return literal(data);
    }
    Port name = (Port) value;
    Name variable = variables.get(variables.containsKey(name) ? name : dialogue.follow(name));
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
      // What is evaluated last was made last, and so is taken first.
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

  /** The call that an operand names, if it is the last one made, or in parallel order any. */
  private Term take(List<Term.Binding> made, Term operand) {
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
}
