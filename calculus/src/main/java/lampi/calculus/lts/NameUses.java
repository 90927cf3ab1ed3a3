package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/**
 * What a program may do with each of its names, as a set of the bits below. A name that is passed
 * to a constant, or taken apart by a {@code case}, has the uses of the names that it becomes.
 */
public final class NameUses {
  /** It is the channel of an input. */
  public static final int READ = 1;

  /** It is the channel of an output. */
  public static final int WRITTEN = 2;

  /** A match or a primitive may tell it from another name. */
  public static final int COMPARED = 4;

  /** It is part of a message, so the receiver may use it too. */
  public static final int SENT = 8;

  /** Its value is needed, but only to see whether it is a name or what parts it has. */
  static final int NEEDED = 16;

  /** Every set of uses is a number below this one. */
  public static final int COMBINATIONS = 32;

  private final PrefixTable program;
  private final Map<Name, Integer> uses = new HashMap<>();
  private int ofReceived;

  NameUses(PrefixTable program) {
    this.program = program;
    List<Process> all = Subterms.of(program.source);
    Map<Name, List<Process>> passers = new HashMap<>();
    for (Process process : all) {
      for (Name target : targets(process)) {
        passers.computeIfAbsent(target, any -> new ArrayList<>()).add(process);
      }
    }
    Deque<Process> todo = new ArrayDeque<>(all);
    while (!todo.isEmpty()) {
      forEach(
          todo.pop(),
          (name, use) -> {
            if ((use & ~of(name)) != 0) {
              uses.put(name, use | of(name));
              todo.addAll(passers.getOrDefault(name, List.of()));
            }
          });
    }
    for (Process process : all) {
      ofReceived |= process instanceof Process.Input input ? ofAll(input.parameters()) : 0;
    }
  }

  /** The uses of a name in the whole of its scope. A name with none is dead. */
  int of(Name name) {
    return uses.getOrDefault(name, 0);
  }

  /** The uses of all the names that inputs bind. */
  int ofReceived() {
    return ofReceived;
  }

  /** Reports the uses that this one construct makes, not counting its parts. */
  void forEach(Process process, ObjIntConsumer<Name> report) {
    if (process instanceof Process.Output output) {
      report.accept(output.channel(), WRITTEN);
      output.values().forEach(value -> forEach(value, SENT, report));
    } else if (process instanceof Process.Input input) {
      report.accept(input.channel(), READ);
    } else if (process instanceof Process.Conditional conditional) {
      forEach(conditional.condition(), NEEDED, report);
    } else if (process instanceof Process.Case cases) {
      forEach(cases.subject(), NEEDED | ofAll(targets(cases)), report);
    } else if (process instanceof Process.Call call) {
      List<Name> parameters = targets(call);
      for (int i = 0; i < parameters.size(); i++) {
        forEach(call.arguments().get(i), of(parameters.get(i)), report);
      }
    } else {
      Subterms.uses(process).forEach(name -> report.accept(name, COMPARED));
    }
  }

  private static void forEach(Expression value, int use, ObjIntConsumer<Name> report) {
    if (value instanceof Expression.IsData test) {
      report.accept(test.name(), NEEDED);
    } else if (!(value instanceof Name name)) {
      value.names().forEach(inside -> report.accept(inside, use | COMPARED));
    } else if (use != 0) {
      report.accept(name, use);
    }
  }

  /** The names to which a construct passes values without a message. */
  List<Name> targets(Process process) {
    if (process instanceof Process.Call call) {
      return program.definition(call.constant()).parameters();
    }
    return process instanceof Process.Case ? Subterms.binders(process) : List.of();
  }

  private int ofAll(List<Name> names) {
    int all = 0;
    for (Name name : names) {
      all |= of(name);
    }
    return all;
  }
}
