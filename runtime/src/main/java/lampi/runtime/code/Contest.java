package lampi.runtime.code;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Program;
import lampi.calculus.syntax.Subterms;

/**
 * Finds the free names on which the process has an input, itself or through a constant. The context
 * leaves messages on those to the process for as long as anything can move.
 */
final class Contest {
  private Contest() {}

  static Set<String> names(Program program) {
    Map<String, Definition> constants = program.constants();
    Map<Name, List<Name>> arguments = new HashMap<>();
    Deque<Name> heard = new ArrayDeque<>();
    for (Process process : Subterms.of(program)) {
      if (process instanceof Process.Input input) {
        heard.add(input.channel());
      } else if (process instanceof Process.Call call) {
        List<Name> formal = requireNonNull(constants.get(call.constant())).parameters();
        for (int i = 0; i < formal.size(); i++) {
          if (call.arguments().get(i) instanceof Name argument) {
            arguments.computeIfAbsent(formal.get(i), any -> new ArrayList<>()).add(argument);
          }
        }
      }
    }
    Set<String> contested = new HashSet<>();
    for (Name name = heard.poll(); name != null; name = heard.poll()) {
      List<Name> passed = arguments.remove(name);
      if (passed != null) {
        heard.addAll(passed);
      } else if (name.isFree()) {
        contested.add(name.text());
      }
    }
    return contested;
  }
}
