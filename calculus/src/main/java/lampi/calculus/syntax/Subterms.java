package lampi.calculus.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Lists the parts of a program in the order of its text, without recursion. */
public final class Subterms {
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
    if (process instanceof Process.Output output) {
      return List.of(output.next());
    } else if (process instanceof Process.Input input) {
      return List.of(input.body());
    } else if (process instanceof Process.Restriction restriction) {
      return List.of(restriction.body());
    } else if (process instanceof Process.Conditional conditional) {
      return List.of(conditional.consequent(), conditional.alternative());
    }
    return process instanceof Process.Parallel parallel ? parallel.parts() : List.of();
  }

  /** The names that this one construct uses, its parts apart. A name may come more than once. */
  public static List<Name> uses(Process process) {
    List<Expression> roots = new ArrayList<>();
    if (process instanceof Process.Output output) {
      roots.add(output.channel());
      roots.addAll(output.values());
    } else if (process instanceof Process.Input input) {
      return List.of(input.channel());
    } else if (process instanceof Process.Conditional conditional) {
      roots.add(conditional.condition());
    } else if (process instanceof Process.Call call) {
      roots.addAll(call.arguments());
    } else {
      return List.of();
    }
    List<Name> names = new ArrayList<>();
    Deque<Expression> todo = new ArrayDeque<>(roots);
    while (!todo.isEmpty()) {
      Expression expression = todo.pop();
      if (expression instanceof Name name) {
        names.add(name);
      } else if (expression instanceof Expression.IsData test) {
        names.add(test.name());
      } else if (expression instanceof Expression.Operation operation) {
        todo.push(operation.right());
        todo.push(operation.left());
      }
    }
    return names;
  }
}
