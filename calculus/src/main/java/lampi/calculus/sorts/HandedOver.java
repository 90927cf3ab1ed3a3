package lampi.calculus.sorts;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/**
 * The names that Internal π may send although no {@code new} stands directly before the output. A
 * structure is built in several steps, so its names cannot all be restricted there. The rules look
 * only at how a name is bound, and do not prove that it is sent just once.
 *
 * <ul>
 *   <li>A <i>result</i> may be a part of a structure. It is received by a plain input on a
 *       restricted channel, or is taken from results by a pattern.
 *   <li>A constant may send {@code @rename(x, names)} with a parameter for the names. That is how a
 *       link copies a structure.
 *   <li>What is received on a restricted channel on which such a constant answers is a <i>copy</i>,
 *       and may be sent as it is.
 * </ul>
 */
final class HandedOver {
  private final Set<Name> parameters = new HashSet<>();
  private final Set<Name> results = new HashSet<>();
  private final Set<Name> copies = new HashSet<>();

  HandedOver(PiProgram program) {
    program.definitions().forEach(definition -> parameters.addAll(definition.parameters()));
    List<Process> processes = Subterms.of(program);
    Set<Name> copyChannels = copyChannels(processes, program.constants());
    Set<Name> restricted = new HashSet<>();
    for (Process process : processes) {
      if (process instanceof Process.Restriction restriction) {
        restricted.addAll(restriction.names());
      } else if (process instanceof Process.Input input
          && !input.replicated()
          && restricted.contains(input.channel())) {
        results.addAll(input.parameters());
        if (copyChannels.contains(input.channel())) {
          copies.addAll(input.parameters());
        }
      } else if (process instanceof Process.Case cases
          && results.containsAll(CarriedNames.of(cases.subject()))) {
        results.addAll(Subterms.binders(cases));
      }
    }
  }

  /** The arguments for each parameter on which its constant sends the result of a renaming. */
  private static Set<Name> copyChannels(
      List<Process> processes, Map<String, Definition> constants) {
    Set<Name> answering = new HashSet<>();
    for (Process process : processes) {
      if (process instanceof Process.Output output
          && output.values().size() == 1
          && isRenaming(output.values().get(0))) {
        answering.add(output.channel());
      }
    }
    Set<Name> channels = new HashSet<>();
    for (Process process : processes) {
      if (process instanceof Process.Call call) {
        List<Name> formal = requireNonNull(constants.get(call.constant())).parameters();
        for (int i = 0; i < formal.size(); i++) {
          if (answering.contains(formal.get(i)) && call.arguments().get(i) instanceof Name name) {
            channels.add(name);
          }
        }
      }
    }
    return channels;
  }

  private static boolean isRenaming(Expression value) {
    return value instanceof Expression.Builtin call && call.primitive() == Primitive.RENAME;
  }

  /** Whether a name may be sent as this value, or as a part of it. */
  boolean allows(Name name, Expression value) {
    return value instanceof Name
        ? copies.contains(name)
        : results.contains(name) || (isRenaming(value) && parameters.contains(name));
  }
}
