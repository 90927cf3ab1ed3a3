package lampi.encoder.reduction;

import static lampi.encoder.reduction.StructureParts.isInert;
import static lampi.encoder.reduction.StructureParts.isUnknown;
import static lampi.encoder.reduction.StructureParts.part;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Primitive.Demand;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The rules of the {@link Evaluator} for operators, primitives, patterns and the parts of
 * structures.
 */
final class DataSteps {
  /**
   * A cyclic list yields parts without a step. So many in a row count as one, so that a limit ends
   * it.
   */
  private static final int PARTS_PER_STEP = 32;

  static final EvaluationFrame WHOLE = new EvaluationFrame.Whole();

  private final Machine machine;

  DataSteps(Machine machine) {
    this.machine = machine;
  }

  /** Evaluates an operand or an argument as far as it is demanded. */
  void demand(
      EvaluationFrame frame, Demand demand, Term term, @Nullable EnvironmentCell environment) {
    machine.push(frame, term, environment);
    if (demand == Demand.DEEP && machine.strategy != Strategy.VALUE) {
      machine.frames.add(WHOLE);
    }
  }

  /** Goes on from the left operand, which is in focus. A lazy {@code ++} needs only that list. */
  void evaluateRight(Operation operation, @Nullable EnvironmentCell environment) {
    boolean lazy = machine.strategy != Strategy.VALUE && operation.operator() == Operator.APPEND;
    Object left = lazy && machine.focus.term() instanceof Literal it ? it.datum().value() : null;
    if (left instanceof Cons list) {
      machine.stepTo(
          StructureParts.closure(LazyLists.append(list, operation, environment), operation.span()));
    } else {
      demand(
          new EvaluationFrame.RightOperand(operation, machine.focus),
          Demands.of(operation),
          operation.right(),
          environment);
    }
  }

  void operate(EvaluationFrame.RightOperand frame) {
    Operation operation = frame.operation();
    Operator operator = operation.operator();
    Demand demand = Demands.of(operation);
    if (operator == Operator.CONS && isInert(machine.focus) && machine.normalising) {
      machine.focus =
          StructureParts.closure(
              new Cons(part(frame.left()), part(machine.focus)), operation.span());
    } else if (isUnknown(frame.left(), demand)
        || isInert(machine.focus)
        || isUnknown(machine.focus, demand)
        || (operator == Operator.APPEND && StructureParts.hasOpenEnd(frame.left()))) {
      machine.waitAt(frame);
    } else {
      apply(operation, part(frame.left()));
    }
  }

  /** Takes the step of an operator, whose right operand is in focus. */
  void apply(Operation operation, Object left) {
    try {
      machine.stepTo(
          StructureParts.closure(
              operation.operator().apply(left, part(machine.focus)), operation.span()));
    } catch (Undefined e) {
      machine.wrong =
          new EvaluationResult.Wrong(
              e.cause().replace(ValueKind.NAME.phrase(), "a function"), operation.span());
    }
  }

  /**
   * Goes on to the next argument that must be evaluated, or applies the primitive if there is none.
   */
  void evaluateArguments(EvaluationFrame.Arguments frame) {
    Term.Builtin call = frame.call();
    List<Closure> done = frame.done();
    while (done.size() < call.arguments().size()) {
      Term argument = call.arguments().get(done.size());
      Demand demand = call.primitive().demand(done.size());
      if (demand != Demand.LAZY || machine.strategy == Strategy.VALUE) {
        demand(frame, demand, argument, frame.environment());
        return;
      }
      done.add(new Closure(argument, frame.environment(), false));
    }
    Object[] values = new Object[done.size()];
    for (int i = 0; i < values.length; i++) {
      if (isUnknown(done.get(i), call.primitive().demand(i))) {
        machine.focus = done.remove(done.size() - 1);
        machine.waitAt(frame);
        return;
      }
      values[i] = part(done.get(i));
    }
    try {
      Closure result = StructureParts.closure(call.primitive().apply(values), call.span());
      if (call.primitive().hasNotation()) {
        machine.focus = result;
      } else {
        machine.stepTo(result);
      }
    } catch (Undefined e) {
      machine.wrong = new EvaluationResult.Wrong(e.cause(), call.span());
    }
  }

  void match(Matching matching) {
    Matching.Outcome outcome = matching.search();
    if (outcome instanceof Matching.Taken taken) {
      machine.stepTo(taken.body());
    } else if (outcome instanceof Matching.Needs needs) {
      machine.frames.add(new EvaluationFrame.Part(matching, needs.cell()));
      machine.focus = StructureParts.closure(needs.cell(), Span.NONE);
    } else if (outcome == Matching.Stop.WAITS) {
      machine.focus = matching.subject;
      machine.waitAt(matching.frame);
    } else {
      machine.wrong =
          new EvaluationResult.Wrong(
              Machine.describe(matching.subject) + " fits no pattern",
              matching.frame.cases().span());
    }
  }

  /** Evaluates each cell in the value in focus, and gives its value to the frame {@code each}. */
  void evaluateParts(EvaluationFrame each) {
    List<Object> cells = StructureParts.cells(machine.focus);
    if (!cells.isEmpty()) {
      evaluateNextPart(
          new EvaluationFrame.Names(part(machine.focus), cells, new ArrayList<>(), each));
    }
  }

  void evaluateNextPart(EvaluationFrame.Names frame) {
    if (frame.done().size() == frame.cells().size()) {
      Iterator<Object> values = frame.done().iterator();
      machine.focus =
          StructureParts.closure(
              Values.mapNames(frame.structure(), cell -> values.next()), Span.NONE);
      return;
    }
    machine.frames.add(frame);
    machine.frames.add(frame.each());
    machine.focus = StructureParts.closure(frame.cells().get(frame.done().size()), Span.NONE);
    if (machine.strategy != Strategy.VALUE && ++machine.partsSinceStep == PARTS_PER_STEP) {
      machine.stepTo(machine.focus);
    }
  }
}
