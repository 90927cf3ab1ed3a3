package lampi.encoder.reduction;

import lampi.calculus.data.Undefined;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import lampi.calculus.syntax.Datum;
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
 * works from left to right. A step is a call, an operation, a choice, or a {@code let} by value.
 */
public final class Evaluator {
  private static final IsInert IS_INERT = new IsInert();

  private final Descend descend = new Descend();
  private final Ascend ascend = new Ascend();

  private final Strategy strategy;
  private final boolean normalising;
  private final List<EvaluationFrame> frames = new ArrayList<>();
  private Closure focus;
  private long steps;
  private EvaluationResult.@Nullable Wrong wrong;
  private boolean finished;

  /** With {@code normalising}, evaluation goes on under λ and past free variables. */
  public Evaluator(Term term, Strategy strategy, boolean normalising) {
    this.strategy = strategy;
    this.normalising = normalising;
    this.focus = new Closure(Desugaring.of(term, strategy), null, false);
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
      wrong = new EvaluationResult.Wrong("`" + x.name().text() + "` needs its own value", x.span());
    } else {
      focus = cell.content;
      // By name, only a `let` binding can need its own value. That loop would take no step, so
      // the step limit would not end it, and the cell is marked to detect it.
      if (!focus.evaluated() && (strategy == Strategy.NEED || cell.defined)) {
        cell.underWay = true;
        frames.add(new EvaluationFrame.Update(cell));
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
    } else if (function.term() instanceof Literal n) {
      wrong =
          new EvaluationResult.Wrong(
              n.datum() + " is applied, but it is not a function", call.span());
    } else if (normalising) {
      focus = Closure.inert(new Application(function.term(), argument.term(), call.span()));
    } else {
      focus = argument;
      waitAt(new EvaluationFrame.Argument(call, function));
    }
  }

  private void operate(EvaluationFrame.RightOperand frame) {
    Operator operator = frame.operation().operator();
    Span span = frame.operation().span();
    if (isInert(frame.left()) || isInert(focus)) {
      waitAt(frame);
    } else if (frame.left().term() instanceof Literal a && focus.term() instanceof Literal b) {
      try {
        stepTo(Closure.inert(new Literal(operator.apply(a.datum(), b.datum()), span)));
      } catch (Undefined e) {
        wrong = new EvaluationResult.Wrong(Objects.requireNonNull(e.getMessage()), span);
      }
    } else {
      String cause = operator.mismatch(describe(frame.left()), describe(focus)).getMessage();
      wrong = new EvaluationResult.Wrong(Objects.requireNonNull(cause), span);
    }
  }

  private void choose(EvaluationFrame.Condition frame) {
    Conditional c = frame.conditional();
    if (focus.term() instanceof Literal n && n.datum() instanceof Datum.Bool b) {
      stepTo(new Closure(b.value() ? c.consequent() : c.alternative(), frame.environment(), false));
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
  }

  private static boolean isInert(Closure value) {
    return value.term().accept(IS_INERT);
  }

  private static String describe(Closure value) {
    return value.term() instanceof Literal n ? n.datum().toString() : "a function";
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
      push(
          new EvaluationFrame.LeftOperand(operation, focus.environment()),
          operation.left(),
          focus.environment());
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
      push(
          new EvaluationFrame.RightOperand(frame.operation(), focus),
          frame.operation().right(),
          frame.environment());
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
      }
    }

    @Override
    public void body(EvaluationFrame.Body frame) {
      focus = Closure.inert(new Abstraction(frame.parameter(), focus.term(), Span.NONE));
    }
  }

  /** Tells whether an evaluated term is stuck on a free variable, so that no rule can use it. */
  private static final class IsInert implements Term.Visitor<Boolean> {
    @Override
    public Boolean variable(Variable variable) {
      return true;
    }

    @Override
    public Boolean abstraction(Abstraction function) {
      return false;
    }

    @Override
    public Boolean application(Application call) {
      return true;
    }

    @Override
    public Boolean literal(Literal literal) {
      return false;
    }

    @Override
    public Boolean operation(Operation operation) {
      return true;
    }

    @Override
    public Boolean conditional(Conditional conditional) {
      return true;
    }

    @Override
    public Boolean let(Let let) {
      return true;
    }
  }
}
