package lampi.calculus.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import lampi.calculus.text.Span;

/** Lists the parts of a program in the order of its text, without recursion. */
public final class Subterms {
  private static final Parts PARTS = new Parts();
  private static final Uses USES = new Uses();
  private static final Binders BINDERS = new Binders();

  private Subterms() {}

  /** Every process in the definitions and then in the main process, each before its parts. */
  public static List<Process> of(PiProgram program) {
    List<Process> all = new ArrayList<>();
    for (Definition definition : program.definitions()) {
      all.addAll(of(definition.body()));
    }
    all.addAll(of(program.main()));
    return all;
  }

  /** The process and all that it contains, each before its parts. */
  public static List<Process> of(Process root) {
    List<Process> all = new ArrayList<>();
    Deque<Process> todo = new ArrayDeque<>();
    todo.push(root);
    while (!todo.isEmpty()) {
      Process process = todo.pop();
      all.add(process);
      List<Process> parts = parts(process);
      for (int i = parts.size() - 1; i >= 0; i--) {
        todo.push(parts.get(i));
      }
    }
    return all;
  }

  /** The processes directly inside this one. */
  public static List<Process> parts(Process process) {
    return process.accept(PARTS);
  }

  /**
   * The names that this one construct uses, not counting its parts. A name may come more than once.
   */
  public static List<Name> uses(Process process) {
    return process.accept(USES);
  }

  /** The names that this one construct binds in its parts. */
  public static List<Name> binders(Process process) {
    return process.accept(BINDERS);
  }

  /**
   * The place of this one construct. A restriction, a parallel composition and {@code 0} have none.
   */
  public static Span span(Process process) {
    return process.accept(new Spans());
  }

  /** Implements {@link #parts}. */
  private static final class Parts implements Process.Visitor<List<Process>> {
    @Override
    public List<Process> nil(Process.Nil nil) {
      return List.of();
    }

    @Override
    public List<Process> output(Process.Output output) {
      return List.of(output.next());
    }

    @Override
    public List<Process> input(Process.Input input) {
      return List.of(input.body());
    }

    @Override
    public List<Process> restriction(Process.Restriction restriction) {
      return List.of(restriction.body());
    }

    @Override
    public List<Process> parallel(Process.Parallel parallel) {
      return parallel.parts();
    }

    @Override
    public List<Process> conditional(Process.Conditional conditional) {
      return List.of(conditional.consequent(), conditional.alternative());
    }

    @Override
    public List<Process> choice(Process.Choice choice) {
      return choice.branches();
    }

    @Override
    public List<Process> tau(Process.Tau tau) {
      return List.of(tau.next());
    }

    @Override
    public List<Process> match(Process.Match match) {
      return List.of(match.body());
    }

    @Override
    public List<Process> replication(Process.Replication replication) {
      return List.of(replication.body());
    }

    @Override
    public List<Process> cases(Process.Case cases) {
      return cases.arms().stream().map(Process.Arm::body).toList();
    }

    @Override
    public List<Process> call(Process.Call call) {
      return List.of();
    }
  }

  /** Implements {@link #uses}. */
  private static final class Uses implements Process.Visitor<List<Name>> {
    @Override
    public List<Name> nil(Process.Nil nil) {
      return List.of();
    }

    @Override
    public List<Name> output(Process.Output output) {
      List<Name> names = new ArrayList<>();
      names.add(output.channel());
      return addNames(output.values(), names);
    }

    @Override
    public List<Name> input(Process.Input input) {
      return List.of(input.channel());
    }

    @Override
    public List<Name> restriction(Process.Restriction restriction) {
      return List.of();
    }

    @Override
    public List<Name> parallel(Process.Parallel parallel) {
      return List.of();
    }

    @Override
    public List<Name> conditional(Process.Conditional conditional) {
      return conditional.condition().names();
    }

    @Override
    public List<Name> choice(Process.Choice choice) {
      return List.of();
    }

    @Override
    public List<Name> tau(Process.Tau tau) {
      return List.of();
    }

    @Override
    public List<Name> match(Process.Match match) {
      return addNames(List.of(match.left(), match.right()), new ArrayList<>());
    }

    @Override
    public List<Name> replication(Process.Replication replication) {
      return List.of();
    }

    @Override
    public List<Name> cases(Process.Case cases) {
      return cases.subject().names();
    }

    @Override
    public List<Name> call(Process.Call call) {
      return addNames(call.arguments(), new ArrayList<>());
    }

    private static List<Name> addNames(List<Expression> expressions, List<Name> names) {
      for (Expression expression : expressions) {
        names.addAll(expression.names());
      }
      return names;
    }
  }

  /** Implements {@link #binders}. */
  private static final class Binders implements Process.Visitor<List<Name>> {
    @Override
    public List<Name> nil(Process.Nil nil) {
      return List.of();
    }

    @Override
    public List<Name> output(Process.Output output) {
      return List.of();
    }

    @Override
    public List<Name> input(Process.Input input) {
      return input.parameters();
    }

    @Override
    public List<Name> restriction(Process.Restriction restriction) {
      return restriction.names();
    }

    @Override
    public List<Name> parallel(Process.Parallel parallel) {
      return List.of();
    }

    @Override
    public List<Name> conditional(Process.Conditional conditional) {
      return List.of();
    }

    @Override
    public List<Name> choice(Process.Choice choice) {
      return List.of();
    }

    @Override
    public List<Name> tau(Process.Tau tau) {
      return List.of();
    }

    @Override
    public List<Name> match(Process.Match match) {
      return List.of();
    }

    @Override
    public List<Name> replication(Process.Replication replication) {
      return List.of();
    }

    @Override
    public List<Name> cases(Process.Case cases) {
      return cases.arms().stream().flatMap(arm -> arm.pattern().binders().stream()).toList();
    }

    @Override
    public List<Name> call(Process.Call call) {
      return List.of();
    }
  }

  /** Implements {@link #span}. */
  private static final class Spans implements Process.Visitor<Span> {
    @Override
    public Span nil(Process.Nil nil) {
      return Span.NONE;
    }

    @Override
    public Span output(Process.Output output) {
      return output.span();
    }

    @Override
    public Span input(Process.Input input) {
      return input.span();
    }

    @Override
    public Span restriction(Process.Restriction restriction) {
      return Span.NONE;
    }

    @Override
    public Span parallel(Process.Parallel parallel) {
      return Span.NONE;
    }

    @Override
    public Span conditional(Process.Conditional conditional) {
      return conditional.span();
    }

    @Override
    public Span choice(Process.Choice choice) {
      return choice.span();
    }

    @Override
    public Span tau(Process.Tau tau) {
      return tau.span();
    }

    @Override
    public Span match(Process.Match match) {
      return match.span();
    }

    @Override
    public Span replication(Process.Replication replication) {
      return replication.span();
    }

    @Override
    public Span cases(Process.Case cases) {
      return cases.span();
    }

    @Override
    public Span call(Process.Call call) {
      return call.span();
    }
  }
}
