package lampi.encoder.reduction;

import static lampi.encoder.reduction.StructureParts.isInert;
import static lampi.encoder.reduction.StructureParts.isUnknown;
import static lampi.encoder.reduction.StructureParts.part;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Lists;
import lampi.calculus.data.Primitive.Demand;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.encoder.reduction.EnvironmentCell.Closure;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The reference evaluator: a machine with a closure in focus and a stack of frames around it. It
 * works from left to right. A step is a call, an operation, a primitive, a choice, or a {@code let}
 * by value. Making a tuple, a list or a map is none.
 *
 * <p>By name and by need the parts of a structure are lazy, and those of the result are evaluated
 * at the end.
 */
public final class Evaluator {
  /**
   * A cyclic list yields parts without a step. So many in a row count as one, so that a limit ends
   * it.
   */
  private static final int PARTS_PER_STEP = 32;

  private static final EvaluationFrame WHOLE = new EvaluationFrame.Whole();

  private final Descend descend = new Descend();
  private final Ascend ascend = new Ascend();

  private final Strategy strategy;
  private final boolean normalising;
  private final List<EvaluationFrame> frames = new ArrayList<>();
  private Closure focus;
  private long steps;
  private EvaluationResult.@Nullable Wrong wrong;
  private boolean finished;
  private boolean resultIsWhole;
  private int partsSinceStep;

  /** With {@code normalising}, evaluation goes on under λ and past free variables. */
  public Evaluator(Term term, Strategy strategy, boolean normalising) {
    this.strategy = strategy;
    this.normalising = normalising;
    this.focus = new Closure(Desugaring.of(term, strategy), null, false);
    resultIsWhole = normalising || strategy == Strategy.VALUE;
    if (normalising) {
      frames.add(new EvaluationFrame.Normalise());
    }
  }

  /** Evaluates to a value, or until the value of a free variable is needed. */
  public static EvaluationResult evaluate(Term term, Strategy strategy, long maxSteps) {
    return new Evaluator(term, strategy, false).finish(maxSteps);
  }

  /** Evaluates to the β-normal form. The branches of an undecided {@code if} are left alone. */
  public static EvaluationResult normalise(Term term, Strategy strategy, long maxSteps) {
    return new Evaluator(term, strategy, true).finish(maxSteps);
  }

  private EvaluationResult finish(long maxSteps) {
    while (step()) {
      if (steps > maxSteps) {
        return new EvaluationResult.OutOfSteps();
      }
    }
    return result().orElseThrow();
  }

  /** Takes one step, or says that none is left. */
  public boolean step() {
    long before = steps;
    while (steps == before && !finished && wrong == null) {
      if (!focus.evaluated()) {
        focus.term().accept(descend);
      } else if (frames.isEmpty() && !resultIsWhole) {
        resultIsWhole = true;
        evaluateParts(WHOLE);
      } else if (frames.isEmpty()) {
        finished = true;
      } else {
        frames.remove(frames.size() - 1).accept(ascend);
      }
    }
    return steps > before;
  }

  public long steps() {
    return steps;
  }

  /** The result of the evaluation. It is present once {@link #step} has returned false. */
  public Optional<EvaluationResult> result() {
    return finished
        ? Optional.of(
            new EvaluationResult.Finished(
                DeepStack.call(() -> new EvaluatorReadBack().of(focus, frames))))
        : Optional.ofNullable(wrong);
  }

  /** The present term, cut to about so many nodes, with definitions shown by their names. */
  public String show(int nodes) {
    return DeepStack.call(
        () -> LambdaPrinter.print(new EvaluatorReadBack(nodes).plug(focus, frames)));
  }

  private void enter(Variable x, @Nullable EnvironmentCell cell) {
    if (cell == null) {
      focus = Closure.inert(x);
    } else if (cell.underWay) {
      String what =
          x.name().equals(StructureParts.PART) ? "this part" : "`" + x.name().text() + "`";
      wrong = new EvaluationResult.Wrong(what + " needs its own value", x.span());
    } else {
      focus = cell.content;
      // By name, only a `let` binding can need its own value. That loop would take no step, so
      // the step limit would not end it, and the cell is marked to detect it.
      if (!focus.evaluated() && (strategy == Strategy.NEED || cell.defined)) {
        cell.underWay = true;
        frames.add(new EvaluationFrame.Update(cell));
      }
      if (!focus.evaluated() && cell.tailOf != null) {
        frames.add(new EvaluationFrame.Tail(cell.tailOf));
      }
    }
  }

  private @Nullable EnvironmentCell define(
      List<Binding> bindings, @Nullable EnvironmentCell outer) {
    EnvironmentCell inner = outer;
    for (Binding binding : bindings) {
      inner = new EnvironmentCell(binding.name(), Closure.inert(binding.value()), inner, true);
    }
    for (EnvironmentCell cell = inner; cell != null && cell != outer; cell = cell.outer) {
      Term value = cell.content.term();
      cell.content = new Closure(value, inner, value instanceof Abstraction);
    }
    return inner;
  }

  private void evaluateArgument(Application call, @Nullable EnvironmentCell environment) {
    if (isInert(focus) && normalising) {
      frames.add(new EvaluationFrame.Argument(call, focus));
      push(new EvaluationFrame.Normalise(), call.argument(), environment);
    } else if (strategy == Strategy.VALUE) {
      push(new EvaluationFrame.Argument(call, focus), call.argument(), environment);
    } else {
      call(call, focus, new Closure(call.argument(), environment, false));
    }
  }

  private void call(Application call, Closure function, Closure argument) {
    if (function.term() instanceof Abstraction f) {
      EnvironmentCell environment =
          new EnvironmentCell(f.parameter(), argument, function.environment(), false);
      stepTo(new Closure(f.body(), environment, false));
    } else if (function.term() instanceof Literal) {
      wrong =
          new EvaluationResult.Wrong(
              describe(function) + " is applied, but it is not a function", call.span());
    } else if (normalising) {
      focus = Closure.inert(new Application(function.term(), normalForm(argument), call.span()));
    } else {
      focus = argument;
      waitAt(new EvaluationFrame.Argument(call, function));
    }
  }

  /** Evaluates an operand or an argument as far as it is demanded. */
  private void demand(
      EvaluationFrame frame, Demand demand, Term term, @Nullable EnvironmentCell environment) {
    push(frame, term, environment);
    if (demand == Demand.DEEP && strategy != Strategy.VALUE) {
      frames.add(WHOLE);
    }
  }

  /** Goes on from the left operand, which is in focus. A lazy {@code ++} needs only that list. */
  private void evaluateRight(Operation operation, @Nullable EnvironmentCell environment) {
    boolean lazy = strategy != Strategy.VALUE && operation.operator() == Operator.APPEND;
    Object left = lazy && focus.term() instanceof Literal it ? it.datum().value() : null;
    if (left instanceof Cons list) {
      stepTo(
          StructureParts.closure(LazyLists.append(list, operation, environment), operation.span()));
    } else {
      demand(
          new EvaluationFrame.RightOperand(operation, focus),
          Demands.of(operation),
          operation.right(),
          environment);
    }
  }

  private void operate(EvaluationFrame.RightOperand frame) {
    Operation operation = frame.operation();
    Operator operator = operation.operator();
    Demand demand = Demands.of(operation);
    if (operator == Operator.CONS && isInert(focus) && normalising) {
      focus = StructureParts.closure(new Cons(part(frame.left()), part(focus)), operation.span());
    } else if (isUnknown(frame.left(), demand)
        || isInert(focus)
        || isUnknown(focus, demand)
        || (operator == Operator.APPEND && StructureParts.hasOpenEnd(frame.left()))) {
      waitAt(frame);
    } else {
      apply(operation, part(frame.left()));
    }
  }

  /** Takes the step of an operator, whose right operand is in focus. */
  private void apply(Operation operation, Object left) {
    try {
      stepTo(
          StructureParts.closure(operation.operator().apply(left, part(focus)), operation.span()));
    } catch (Undefined e) {
      wrong =
          new EvaluationResult.Wrong(
              e.cause().replace(ValueKind.NAME.phrase(), "a function"), operation.span());
    }
  }

  /**
   * Goes on to the next argument that must be evaluated, or applies the primitive if there is none.
   */
  private void evaluateArguments(EvaluationFrame.Arguments frame) {
    Term.Builtin call = frame.call();
    List<Closure> done = frame.done();
    while (done.size() < call.arguments().size()) {
      Term argument = call.arguments().get(done.size());
      Demand demand = call.primitive().demand(done.size());
      if (demand != Demand.LAZY || strategy == Strategy.VALUE) {
        demand(frame, demand, argument, frame.environment());
        return;
      }
      done.add(new Closure(argument, frame.environment(), false));
    }
    Object[] values = new Object[done.size()];
    for (int i = 0; i < values.length; i++) {
      if (isUnknown(done.get(i), call.primitive().demand(i))) {
        focus = done.remove(done.size() - 1);
        waitAt(frame);
        return;
      }
      values[i] = part(done.get(i));
    }
    try {
      Closure result = StructureParts.closure(call.primitive().apply(values), call.span());
      if (call.primitive().hasNotation()) {
        focus = result;
      } else {
        stepTo(result);
      }
    } catch (Undefined e) {
      wrong = new EvaluationResult.Wrong(e.cause(), call.span());
    }
  }

  private void match(Matching matching) {
    Matching.Outcome outcome = matching.search();
    if (outcome instanceof Matching.Taken taken) {
      stepTo(taken.body());
    } else if (outcome instanceof Matching.Needs needs) {
      frames.add(new EvaluationFrame.Part(matching, needs.cell()));
      focus = StructureParts.closure(needs.cell(), Span.NONE);
    } else if (outcome == Matching.Stop.WAITS) {
      focus = matching.subject;
      waitAt(matching.frame);
    } else {
      wrong =
          new EvaluationResult.Wrong(
              describe(matching.subject) + " fits no pattern", matching.frame.cases().span());
    }
  }

  /** Evaluates each cell in the value in focus, and gives its value to the frame {@code each}. */
  private void evaluateParts(EvaluationFrame each) {
    List<Object> cells = StructureParts.cells(focus);
    if (!cells.isEmpty()) {
      evaluateNextPart(new EvaluationFrame.Names(part(focus), cells, new ArrayList<>(), each));
    }
  }

  private void evaluateNextPart(EvaluationFrame.Names frame) {
    if (frame.done().size() == frame.cells().size()) {
      Iterator<Object> values = frame.done().iterator();
      focus =
          StructureParts.closure(
              Values.mapNames(frame.structure(), cell -> values.next()), Span.NONE);
      return;
    }
    frames.add(frame);
    frames.add(frame.each());
    focus = StructureParts.closure(frame.cells().get(frame.done().size()), Span.NONE);
    if (strategy != Strategy.VALUE && ++partsSinceStep == PARTS_PER_STEP) {
      stepTo(focus);
    }
  }

  private void choose(EvaluationFrame.Condition frame) {
    Conditional c = frame.conditional();
    if (focus.term() instanceof Literal n && n.datum().value() instanceof Boolean b) {
      stepTo(new Closure(b ? c.consequent() : c.alternative(), frame.environment(), false));
    } else if (isInert(focus)) {
      waitAt(frame);
    } else {
      wrong =
          new EvaluationResult.Wrong(
              "a condition must be a boolean, but got " + describe(focus), c.span());
    }
  }

  /** The frame needs the value of a free variable. */
  private void waitAt(EvaluationFrame frame) {
    if (normalising) {
      focus =
          Closure.inert(DeepStack.call(() -> new EvaluatorReadBack().of(focus, List.of(frame))));
    } else {
      frames.add(frame);
      finished = true;
    }
  }

  private void push(EvaluationFrame frame, Term term, @Nullable EnvironmentCell environment) {
    frames.add(frame);
    focus = new Closure(term, environment, false);
  }

  private void stepTo(Closure next) {
    focus = next;
    steps++;
    partsSinceStep = 0;
  }

  /** A value in normal form as a term, in which no structure holds a cell. */
  private static Term normalForm(Closure value) {
    return value.term() instanceof Literal it && !Values.isData(it.datum().value())
        ? DeepStack.call(() -> new EvaluatorReadBack().of(value, List.of()))
        : value.term();
  }

  private static String describe(Closure value) {
    return value.term() instanceof Literal n ? Values.describe(n.datum().value()) : "a function";
  }

  /** Starts to evaluate the term in focus, which is the term that is visited. */
  private final class Descend implements Term.VoidVisitor {
    @Override
    public void variable(Variable variable) {
      enter(variable, EnvironmentCell.find(focus.environment(), variable.name()));
    }

    @Override
    public void abstraction(Abstraction function) {
      focus = new Closure(function, focus.environment(), true);
    }

    @Override
    public void application(Application call) {
      push(
          new EvaluationFrame.Function(call, focus.environment()),
          call.function(),
          focus.environment());
    }

    @Override
    public void literal(Literal literal) {
      focus = new Closure(literal, focus.environment(), true);
    }

    @Override
    public void operation(Operation operation) {
      EnvironmentCell environment = focus.environment();
      if (operation.operator() == Operator.CONS && strategy != Strategy.VALUE) {
        focus = StructureParts.closure(LazyLists.cons(operation, environment), operation.span());
      } else {
        demand(
            new EvaluationFrame.LeftOperand(operation, environment),
            Demands.of(operation),
            operation.left(),
            environment);
      }
    }

    @Override
    public void builtin(Term.Builtin call) {
      evaluateArguments(
          new EvaluationFrame.Arguments(call, focus.environment(), new ArrayList<>()));
    }

    @Override
    public void cases(Term.Case cases) {
      EnvironmentCell environment = focus.environment();
      EvaluationFrame.Subject frame = new EvaluationFrame.Subject(cases, environment);
      if (strategy != Strategy.VALUE && cases.arms().get(0).pattern().fitsAll()) {
        match(new Matching(frame, new Closure(cases.subject(), environment, false)));
      } else {
        push(frame, cases.subject(), environment);
      }
    }

    @Override
    public void conditional(Conditional conditional) {
      push(
          new EvaluationFrame.Condition(conditional, focus.environment()),
          conditional.condition(),
          focus.environment());
    }

    @Override
    public void let(Let let) {
      EnvironmentCell environment = focus.environment();
      Term first = let.bindings().get(0).value();
      if (strategy == Strategy.VALUE && !(first instanceof Abstraction)) {
        push(new EvaluationFrame.Definition(let, environment), first, environment);
      } else {
        focus = new Closure(let.body(), define(let.bindings(), environment), false);
      }
    }
  }

  /** Gives the value in focus to the frame that was just taken off the stack. */
  private final class Ascend implements EvaluationFrame.VoidVisitor {
    @Override
    public void function(EvaluationFrame.Function frame) {
      evaluateArgument(frame.call(), frame.environment());
    }

    @Override
    public void argument(EvaluationFrame.Argument frame) {
      call(frame.call(), frame.function(), focus);
    }

    @Override
    public void leftOperand(EvaluationFrame.LeftOperand frame) {
      evaluateRight(frame.operation(), frame.environment());
    }

    @Override
    public void rightOperand(EvaluationFrame.RightOperand frame) {
      operate(frame);
    }

    @Override
    public void condition(EvaluationFrame.Condition frame) {
      choose(frame);
    }

    @Override
    public void definition(EvaluationFrame.Definition frame) {
      Name x = frame.let().bindings().get(0).name();
      EnvironmentCell environment = new EnvironmentCell(x, focus, frame.environment(), false);
      stepTo(new Closure(frame.let().body(), environment, false));
    }

    @Override
    public void update(EvaluationFrame.Update frame) {
      frame.cell().underWay = false;
      frame.cell().content = strategy == Strategy.NEED ? focus : frame.cell().content;
    }

    @Override
    public void normalise(EvaluationFrame.Normalise frame) {
      if (focus.term() instanceof Abstraction function) {
        Name x = Name.fresh(function.parameter().text());
        Closure variable = Closure.inert(new Variable(x, Span.NONE));
        frames.add(new EvaluationFrame.Body(x));
        EnvironmentCell environment =
            new EnvironmentCell(function.parameter(), variable, focus.environment(), false);
        push(frame, function.body(), environment);
      } else {
        evaluateParts(frame);
      }
    }

    @Override
    public void body(EvaluationFrame.Body frame) {
      focus = Closure.inert(new Abstraction(frame.parameter(), normalForm(focus), Span.NONE));
    }

    @Override
    public void arguments(EvaluationFrame.Arguments frame) {
      frame.done().add(focus);
      evaluateArguments(frame);
    }

    @Override
    public void subject(EvaluationFrame.Subject frame) {
      match(new Matching(frame, focus));
    }

    @Override
    public void part(EvaluationFrame.Part frame) {
      frame.matching().values.put(frame.cell(), focus);
      match(frame.matching());
    }

    @Override
    public void tail(EvaluationFrame.Tail frame) {
      if (!isInert(focus) && !Lists.isList(StructureParts.part(focus))) {
        apply(frame.operation(), EmptyList.INSTANCE);
      }
    }

    @Override
    public void whole(EvaluationFrame.Whole frame) {
      evaluateParts(frame);
    }

    @Override
    public void names(EvaluationFrame.Names frame) {
      frame.done().add(StructureParts.part(focus));
      evaluateNextPart(frame);
    }
  }
}
