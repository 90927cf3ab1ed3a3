package lampi.calculus.sorts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lampi.calculus.sorts.ProcessNotes.Note;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Phrases;

/**
 * Finds the constants that start threads without end, such as {@code def S = a(x). P | S}.
 *
 * <p>A call is unguarded if it is under no prefix, no match, no {@code case} and no {@code if}.
 * Such a constant lies on a cycle of unguarded calls, and has something else in parallel with its
 * call.
 */
final class UnguardedRecursion {
  private record Visit(String constant, Iterator<Process.Call> calls) {}

  /** The threads that each constant's body starts at once. */
  private final Map<String, List<Process>> threads = new LinkedHashMap<>();

  private UnguardedRecursion(PiProgram program) {
    for (Definition definition : program.definitions()) {
      threads.put(definition.constant(), threadsOf(definition.body()));
    }
  }

  /** Gives one note for each set of constants that reach each other by unguarded calls. */
  static List<Note> in(PiProgram program) {
    return new UnguardedRecursion(program).notes();
  }

  private static List<Process> threadsOf(Process body) {
    List<Process> found = new ArrayList<>();
    Deque<Process> todo = new ArrayDeque<>(List.of(body));
    Process.VoidVisitor collector =
        new Process.VoidVisitor() {
          @Override
          public void nil(Process.Nil nil) {}

          @Override
          public void output(Process.Output output) {
            found.add(output);
          }

          @Override
          public void input(Process.Input input) {
            found.add(input);
          }

          @Override
          public void restriction(Process.Restriction restriction) {
            todo.add(restriction.body());
          }

          @Override
          public void parallel(Process.Parallel parallel) {
            todo.addAll(parallel.parts());
          }

          @Override
          public void conditional(Process.Conditional conditional) {
            found.add(conditional);
          }

          @Override
          public void choice(Process.Choice choice) {
            found.add(choice);
          }

          @Override
          public void tau(Process.Tau tau) {
            found.add(tau);
          }

          @Override
          public void match(Process.Match match) {
            found.add(match);
          }

          @Override
          public void replication(Process.Replication replication) {
            todo.add(replication.body());
          }

          @Override
          public void cases(Process.Case cases) {
            found.add(cases);
          }

          @Override
          public void call(Process.Call call) {
            found.add(call);
          }
        };
    while (!todo.isEmpty()) {
      todo.remove().accept(collector);
    }
    return found;
  }

  private List<Process.Call> calls(String constant) {
    return threads.getOrDefault(constant, List.of()).stream()
        .filter(Process.Call.class::isInstance)
        .map(Process.Call.class::cast)
        .toList();
  }

  private List<Note> notes() {
    Map<String, String> components = components();
    Set<String> noted = new HashSet<>();
    List<Note> notes = new ArrayList<>();
    threads.forEach(
        (constant, started) -> {
          String component = Objects.requireNonNull(components.get(constant));
          for (Process.Call call : calls(constant)) {
            if (started.size() > 1
                && component.equals(components.get(call.constant()))
                && noted.add(component)) {
              notes.add(new Note(call.span(), cause(constant, call), hint(started)));
            }
          }
        });
    return notes;
  }

  /** Kosaraju's algorithm. Constants that reach each other are mapped to the same one of them. */
  private Map<String, String> components() {
    Map<String, List<String>> callers = new HashMap<>();
    for (String constant : threads.keySet()) {
      for (Process.Call call : calls(constant)) {
        callers.computeIfAbsent(call.constant(), unused -> new ArrayList<>()).add(constant);
      }
    }
    Map<String, String> components = new HashMap<>();
    for (String root : reversePostorder()) {
      Deque<String> todo = new ArrayDeque<>(List.of(root));
      while (!todo.isEmpty()) {
        String constant = todo.pop();
        if (components.putIfAbsent(constant, root) == null) {
          todo.addAll(callers.getOrDefault(constant, List.of()));
        }
      }
    }
    return components;
  }

  private Deque<String> reversePostorder() {
    Deque<String> order = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>();
    for (String root : threads.keySet()) {
      if (seen.add(root)) {
        path.push(new Visit(root, calls(root).iterator()));
      }
      while (!path.isEmpty()) {
        if (path.element().calls().hasNext()) {
          String callee = path.element().calls().next().constant();
          if (seen.add(callee)) {
            path.push(new Visit(callee, calls(callee).iterator()));
          }
        } else {
          order.push(path.pop().constant());
        }
      }
    }
    return order;
  }

  private static String cause(String constant, Process.Call call) {
    String through =
        call.constant().equals(constant) ? "" : " through `" + Phrases.brief(call.constant()) + "`";
    return "`%s` unfolds for ever: it calls itself%s, and no prefix makes the call wait"
        .formatted(Phrases.brief(constant), through);
  }

  private static String hint(List<Process> started) {
    for (Process thread : started) {
      if (thread instanceof Process.Input input) {
        String parameters =
            input.parameters().stream().map(x -> PiPrinter.name(x.text())).collect(joining(", "));
        String server = "!" + PiPrinter.name(input.channel().text()) + "(" + parameters + ").";
        return "remove this call: `%s` is the usual way to serve many messages"
            .formatted(Phrases.printable(Phrases.brief(server)));
      }
    }
    return "put this call after a prefix, with `.` for `|`; for a server, `!a(x).` is the usual way";
  }
}
