package lampi.encoder.reduction;

import static lampi.encoder.reduction.StructureParts.isInert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Lists;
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
 * The reference evaluator: the rules of a {@link Machine}, with those for data in {@link
 * DataSteps}. It works from left to right. A step is a call, an operation, a primitive, a choice,
 * or a {@code let} by value. Making a tuple, a list or a map is none.
 *
 * <p>By name and by need the parts of a structure are lazy, and those of the result are evaluated
 * at the end.
 */
public final class Evaluator {

  private final Descend descend = new Descend();
  private final Ascend ascend = new Ascend();

  private final Machine machine;
  private final DataSteps data;
  private boolean resultIsWhole;

  /** With {@code normalising}, evaluation goes on under λ and past free variables. */
  public Evaluator(Term term, Strategy strategy, boolean normalising) {
    machine = new Machine(Desugaring.of(term, strategy), strategy, normalising);
    data = new DataSteps(machine);
    resultIsWhole = normalising || strategy == Strategy.VALUE;
    if (normalising) {
      machine.frames.add(new EvaluationFrame.Normalise());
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
      if (machine.steps > maxSteps) {
        return new EvaluationResult.OutOfSteps();
      }
    }
    return result().orElseThrow();
  }

  /** Takes one step, or says that none is left. */
  public boolean step() {
    long before = machine.steps;
    while (machine.steps == before && !machine.finished && machine.wrong == null) {
      if (!machine.focus.evaluated()) {
        machine.focus.term().accept(descend);
      } else if (machine.frames.isEmpty() && !resultIsWhole) {
        resultIsWhole = true;
        data.evaluateParts(DataSteps.WHOLE);
      } else if (machine.frames.isEmpty()) {
        machine.finished = true;
      } else {
        machine.frames.remove(machine.frames.size() - 1).accept(ascend);
      }
    }
    return machine.steps > before;
  }

  public long steps() {
    return machine.steps;
  }

  /** The result of the evaluation. It is present once {@link #step} has returned false. */
  public Optional<EvaluationResult> result() {
    return machine.finished
        ? Optional.of(
            new EvaluationResult.Finished(
                DeepStack.call(() -> new EvaluatorReadBack().of(machine.focus, machine.frames))))
        : Optional.ofNullable(machine.wrong);
  }

  /** The present term, cut to about so many nodes, with definitions shown by their names. */
  public String show(int nodes) {
    return DeepStack.call(
        () ->
            LambdaPrinter.print(new EvaluatorReadBack(nodes).plug(machine.focus, machine.frames)));
  }

  private void enter(Variable x, @Nullable EnvironmentCell cell) {
    if (cell == null) {
      machine.focus = Closure.inert(x);
    } else if (cell.underWay) {
      String what =
          x.name().equals(StructureParts.PART) ? "this part" : "`" + x.name().text() + "`";
      machine.wrong = new EvaluationResult.Wrong(what + " needs its own value", x.span());
    } else {
      machine.focus = cell.content;
      // By name, only a `let` binding can need its own value. That loop would take no step, so
      // the step limit would not end it, and the cell is marked to detect it.
      if (!machine.focus.evaluated() && (machine.strategy == Strategy.NEED || cell.defined)) {
        cell.underWay = true;
        machine.frames.add(new EvaluationFrame.Update(cell));
      }
      if (!machine.focus.evaluated() && cell.tailOf != null) {
        machine.frames.add(new EvaluationFrame.Tail(cell.tailOf));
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
    if (isInert(machine.focus) && machine.normalising) {
      machine.frames.add(new EvaluationFrame.Argument(call, machine.focus));
      machine.push(new EvaluationFrame.Normalise(), call.argument(), environment);
    } else if (machine.strategy == Strategy.VALUE) {
      machine.push(new EvaluationFrame.Argument(call, machine.focus), call.argument(), environment);
    } else {
      call(call, machine.focus, new Closure(call.argument(), environment, false));
    }
  }

  private void call(Application call, Closure function, Closure argument) {
    if (function.term() instanceof Abstraction f) {
      EnvironmentCell environment =
          new EnvironmentCell(f.parameter(), argument, function.environment(), false);
      machine.stepTo(new Closure(f.body(), environment, false));
    } else if (function.term() instanceof Literal) {
      machine.wrong =
          new EvaluationResult.Wrong(
              Machine.describe(function) + " is applied, but it is not a function", call.span());
    } else if (machine.normalising) {
      machine.focus =
          Closure.inert(new Application(function.term(), normalForm(argument), call.span()));
    } else {
      machine.focus = argument;
      machine.waitAt(new EvaluationFrame.Argument(call, function));
    }
  }

  private void choose(EvaluationFrame.Condition frame) {
    Conditional c = frame.conditional();
    if (machine.focus.term() instanceof Literal n && n.datum().value() instanceof Boolean b) {
      machine.stepTo(new Closure(b ? c.consequent() : c.alternative(), frame.environment(), false));
    } else if (isInert(machine.focus)) {
      machine.waitAt(frame);
    } else {
      machine.wrong =
          new EvaluationResult.Wrong(
              "a condition must be a boolean, but got " + Machine.describe(machine.focus),
              c.span());
    }
  }

  /** A value in normal form as a term, in which no structure holds a cell. */
  private static Term normalForm(Closure value) {
    return value.term() instanceof Literal it && !Values.isData(it.datum().value())
        ? DeepStack.call(() -> new EvaluatorReadBack().of(value, List.of()))
        : value.term();
  }

  /** Starts to evaluate the term in focus, which is the term that is visited. */
  private final class Descend implements Term.VoidVisitor {
    @Override
    public void variable(Variable variable) {
      enter(variable, EnvironmentCell.find(machine.focus.environment(), variable.name()));
    }

    @Override
    public void abstraction(Abstraction function) {
      machine.focus = new Closure(function, machine.focus.environment(), true);
    }

    @Override
    public void application(Application call) {
      machine.push(
          new EvaluationFrame.Function(call, machine.focus.environment()),
          call.function(),
          machine.focus.environment());
    }

    @Override
    public void literal(Literal literal) {
      machine.focus = new Closure(literal, machine.focus.environment(), true);
    }

    @Override
    public void operation(Operation operation) {
      EnvironmentCell environment = machine.focus.environment();
      if (operation.operator() == Operator.CONS && machine.strategy != Strategy.VALUE) {
        machine.focus =
            StructureParts.closure(LazyLists.cons(operation, environment), operation.span());
      } else {
        data.demand(
            new EvaluationFrame.LeftOperand(operation, environment),
            Demands.of(operation),
            operation.left(),
            environment);
      }
    }

    @Override
    public void builtin(Term.Builtin call) {
      data.evaluateArguments(
          new EvaluationFrame.Arguments(call, machine.focus.environment(), new ArrayList<>()));
    }

    @Override
    public void cases(Term.Case cases) {
      EnvironmentCell environment = machine.focus.environment();
      EvaluationFrame.Subject frame = new EvaluationFrame.Subject(cases, environment);
      if (machine.strategy != Strategy.VALUE && cases.arms().get(0).pattern().fitsAll()) {
        data.match(new Matching(frame, new Closure(cases.subject(), environment, false)));
      } else {
        machine.push(frame, cases.subject(), environment);
      }
    }

    @Override
    public void conditional(Conditional conditional) {
      machine.push(
          new EvaluationFrame.Condition(conditional, machine.focus.environment()),
          conditional.condition(),
          machine.focus.environment());
    }

    @Override
    public void let(Let let) {
      EnvironmentCell environment = machine.focus.environment();
      Term first = let.bindings().get(0).value();
      if (machine.strategy == Strategy.VALUE && !(first instanceof Abstraction)) {
        machine.push(new EvaluationFrame.Definition(let, environment), first, environment);
      } else {
        machine.focus = new Closure(let.body(), define(let.bindings(), environment), false);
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
      call(frame.call(), frame.function(), machine.focus);
    }

    @Override
    public void leftOperand(EvaluationFrame.LeftOperand frame) {
      data.evaluateRight(frame.operation(), frame.environment());
    }

    @Override
    public void rightOperand(EvaluationFrame.RightOperand frame) {
      data.operate(frame);
    }

    @Override
    public void condition(EvaluationFrame.Condition frame) {
      choose(frame);
    }

    @Override
    public void definition(EvaluationFrame.Definition frame) {
      Name x = frame.let().bindings().get(0).name();
      EnvironmentCell environment =
          new EnvironmentCell(x, machine.focus, frame.environment(), false);
      machine.stepTo(new Closure(frame.let().body(), environment, false));
    }

    @Override
    public void update(EvaluationFrame.Update frame) {
      frame.cell().underWay = false;
      frame.cell().content =
          machine.strategy == Strategy.NEED ? machine.focus : frame.cell().content;
    }

    @Override
    public void normalise(EvaluationFrame.Normalise frame) {
      if (machine.focus.term() instanceof Abstraction function) {
        Name x = Name.fresh(function.parameter().text());
        Closure variable = Closure.inert(new Variable(x, Span.NONE));
        machine.frames.add(new EvaluationFrame.Body(x));
        EnvironmentCell environment =
            new EnvironmentCell(function.parameter(), variable, machine.focus.environment(), false);
        machine.push(frame, function.body(), environment);
      } else {
        data.evaluateParts(frame);
      }
    }

    @Override
    public void body(EvaluationFrame.Body frame) {
      machine.focus =
          Closure.inert(new Abstraction(frame.parameter(), normalForm(machine.focus), Span.NONE));
    }

    @Override
    public void arguments(EvaluationFrame.Arguments frame) {
      frame.done().add(machine.focus);
      data.evaluateArguments(frame);
    }

    @Override
    public void subject(EvaluationFrame.Subject frame) {
      data.match(new Matching(frame, machine.focus));
    }

    @Override
    public void part(EvaluationFrame.Part frame) {
      frame.matching().values.put(frame.cell(), machine.focus);
      data.match(frame.matching());
    }

    @Override
    public void tail(EvaluationFrame.Tail frame) {
      if (!isInert(machine.focus) && !Lists.isList(StructureParts.part(machine.focus))) {
        data.apply(frame.operation(), EmptyList.INSTANCE);
      }
    }

    @Override
    public void whole(EvaluationFrame.Whole frame) {
      data.evaluateParts(frame);
    }

    @Override
    public void names(EvaluationFrame.Names frame) {
      frame.done().add(StructureParts.part(machine.focus));
      data.evaluateNextPart(frame);
    }
  }
}
