package lampi.calculus.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The names on which a process may send or receive before any other prefix, also inside the
 * constants that it calls. Both sides of every conditional and match are counted.
 */
final class UnguardedSubjects {
  private final Set<Name> outputs = new HashSet<>();
  private final Set<Name> inputs = new HashSet<>();

  /** The names that get their values from a structure or a primitive, and so may be any channel. */
  private final Set<Name> computed = new HashSet<>();

  UnguardedSubjects(Process root, Map<String, Definition> constants) {
    Map<Name, List<Name>> arguments = new HashMap<>();
    Set<String> called = new HashSet<>();
    Deque<Process> todo = new ArrayDeque<>(List.of(root));
    while (!todo.isEmpty()) {
      Process process = todo.pop();
      if (process instanceof Process.Output output) {
        outputs.add(output.channel());
      } else if (process instanceof Process.Input input) {
        inputs.add(input.channel());
      } else if (process instanceof Process.Call call) {
        Definition definition = requireNonNull(constants.get(call.constant()));
        for (int i = 0; i < call.arguments().size(); i++) {
          if (call.arguments().get(i) instanceof Name name) {
            arguments
                .computeIfAbsent(definition.parameters().get(i), unused -> new ArrayList<>())
                .add(name);
          } else if (call.arguments().get(i).mayHoldNames()) {
            computed.add(definition.parameters().get(i));
          }
        }
        if (called.add(call.constant())) {
          todo.push(definition.body());
        }
      } else if (!(process instanceof Process.Tau)) {
        if (process instanceof Process.Case cases && cases.subject().mayHoldNames()) {
          computed.addAll(Subterms.binders(cases));
        }
        todo.addAll(Subterms.parts(process));
      }
    }
    addArguments(outputs, arguments);
    addArguments(inputs, arguments);
  }

  /** Adds each name that is passed for a parameter in the set. */
  private static void addArguments(Set<Name> subjects, Map<Name, List<Name>> arguments) {
    Deque<Name> todo = new ArrayDeque<>(subjects);
    while (!todo.isEmpty()) {
      for (Name argument : arguments.getOrDefault(todo.pop(), List.of())) {
        if (subjects.add(argument)) {
          todo.push(argument);
        }
      }
    }
  }

  boolean receivesOn(Name name) {
    return inputs.contains(name);
  }

  /**
   * Whether one copy of the process may send to another.
   *
   * @param outer the bound names that the process takes from outside
   * @param restricted the names that a {@code new} binds. Like free names, and unlike parameters,
   *     two different ones never stand for one channel.
   */
  boolean copiesMayCommunicate(Set<Name> outer, Set<Name> restricted) {
    Predicate<Name> mayBeShared = it -> it.isFree() || outer.contains(it) || computed.contains(it);
    List<Name> sent = outputs.stream().filter(mayBeShared).toList();
    List<Name> read = inputs.stream().filter(mayBeShared).toList();
    return !sent.isEmpty()
        && !read.isEmpty()
        && (sent.stream().anyMatch(inputs::contains)
            || hasParameter(sent, restricted)
            || hasParameter(read, restricted));
  }

  private static boolean hasParameter(List<Name> names, Set<Name> restricted) {
    return names.stream().anyMatch(name -> !name.isFree() && !restricted.contains(name));
  }
}
