package lampi.runtime.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Program;
import lampi.calculus.syntax.Subterms;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of processes that several passes ask. */
public final class Processes {
  private Processes() {}

  /** The parts that run side by side in a process, without the inactive ones. */
  public static List<Process> parts(Process process) {
    List<Process> parts = new ArrayList<>();
    addParts(process, parts);
    return parts;
  }

  private static void addParts(Process process, List<Process> parts) {
    if (process instanceof Process.Parallel parallel) {
      for (Process part : parallel.parts()) {
        addParts(part, parts);
      }
    } else if (!(process instanceof Process.Nil)) {
      parts.add(process);
    }
  }

  /** {@code new a. new b. P} as {@code new a, b. P} */
  public static Process.Restriction merged(Process.Restriction restriction) {
    List<Name> names = new ArrayList<>();
    Process body = restriction;
    while (body instanceof Process.Restriction inner) {
      names.addAll(inner.names());
      body = inner.body();
    }
    return new Process.Restriction(names, body);
  }

  static Process parallel(List<Process> parts) {
    return switch (parts.size()) {
      case 0 -> Process.NIL;
      case 1 -> parts.get(0);
      default -> new Process.Parallel(parts);
    };
  }

  /** The b of {@code a(x, y). b<x, y>}, or null if the input does anything else. */
  static @Nullable Name forwardsTo(Process.Input input) {
    return input.body() instanceof Process.Output output
            && output.next() instanceof Process.Nil
            && output.values().equals(input.parameters())
            && !input.parameters().contains(output.channel())
        ? output.channel()
        : null;
  }

  /** The target of the paper's static link between value names, or null for any other input. */
  public static @Nullable Name staticLinkTarget(Process.Input input) {
    return input.replicated() && input.parameters().size() > 1 ? forwardsTo(input) : null;
  }

  /** How many inputs of the program have each name as their subject. */
  static Map<Name, Integer> inputCounts(Program program) {
    Map<Name, Integer> counts = new HashMap<>();
    for (Process process : Subterms.of(program)) {
      if (process instanceof Process.Input input) {
        counts.put(input.channel(), counts.getOrDefault(input.channel(), 0) + 1);
      }
    }
    return counts;
  }
}
