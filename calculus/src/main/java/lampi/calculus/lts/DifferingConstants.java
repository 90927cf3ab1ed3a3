package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/** Finds the constants that two programs both define, but not in the same way. */
final class DifferingConstants {
  private DifferingConstants() {}

  /** A constant differs if its text does, or if it calls one that differs. */
  static Set<String> of(PiProgram left, PiProgram right) {
    Map<String, Definition> others = right.constants();
    Map<String, List<String>> callers = new HashMap<>();
    Deque<String> todo = new ArrayDeque<>();
    for (Definition definition : left.definitions()) {
      Definition other = others.get(definition.constant());
      if (other == null) {
        continue;
      } else if (!text(definition).equals(text(other))) {
        todo.add(definition.constant());
      }
      for (Process process : Subterms.of(definition.body())) {
        if (process instanceof Process.Call call) {
          callers
              .computeIfAbsent(call.constant(), any -> new ArrayList<>())
              .add(definition.constant());
        }
      }
    }
    Set<String> differing = new HashSet<>();
    while (!todo.isEmpty()) {
      String constant = todo.pop();
      if (differing.add(constant)) {
        todo.addAll(callers.getOrDefault(constant, List.of()));
      }
    }
    return differing;
  }

  private static String text(Definition definition) {
    return PiPrinter.print(new PiProgram(List.of(definition), Process.NIL));
  }
}
