package lampi.calculus.sorts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.sorts.Dialect.Violation;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/** The check for {@link Dialect#LOCAL}. */
final class LocalPi {
  private LocalPi() {}

  static Optional<Violation> violation(PiProgram program) {
    List<Process> processes = Subterms.of(program);
    Set<Name> received = received(program, processes);
    for (Process process : processes) {
      if (process instanceof Process.Output output && !(output.next() instanceof Process.Nil)) {
        String channel = output.channel().text();
        return Optional.of(
            new Violation(output.span(), "a process follows the output on `" + channel + "`"));
      }
      if (process instanceof Process.Input input && received.contains(input.channel())) {
        String channel = input.channel().text();
        return Optional.of(
            new Violation(input.span(), "`" + channel + "` was received, and is used for input"));
      }
    }
    return Optional.empty();
  }

  /** The parameters of inputs, and those of constants that are given a received name. */
  private static Set<Name> received(PiProgram program, List<Process> processes) {
    Map<String, Definition> constants = program.constants();
    Deque<Name> todo = new ArrayDeque<>();
    Map<Name, List<Name>> passedTo = new HashMap<>();
    for (Process process : processes) {
      if (process instanceof Process.Input input) {
        todo.addAll(input.parameters());
      } else if (process instanceof Process.Call call) {
        List<Name> formal = requireNonNull(constants.get(call.constant())).parameters();
        for (int i = 0; i < formal.size(); i++) {
          if (call.arguments().get(i) instanceof Name name) {
            passedTo.computeIfAbsent(name, unused -> new ArrayList<>()).add(formal.get(i));
          }
        }
      }
    }
    Set<Name> received = new HashSet<>();
    while (!todo.isEmpty()) {
      Name name = todo.pop();
      if (received.add(name)) {
        todo.addAll(passedTo.getOrDefault(name, List.of()));
      }
    }
    return received;
  }
}
