package lampi.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/**
 * Writes an asynchronous π process as an Erlang module with a process for each name, as an Erlang
 * programmer would. A name whose only input stands beside its restriction is just a process that
 * receives, and a continuation's ends with its message. Any other is a channel of names.erl.
 */
final class ErlangTranslation {
  private final List<Name> subjects = new ArrayList<>();

  private ErlangTranslation(PiProgram program) {
    for (Process process : Subterms.of(program)) {
      if (process instanceof Process.Input input) {
        subjects.add(input.channel());
      }
    }
  }

  /** The text of the module {@code program}, whose {@code start/0} measures the process. */
  static String module(PiProgram program, int runs) {
    ErlangTranslation erlang = new ErlangTranslation(program);
    StringBuilder text = new StringBuilder("-module(program).\n-export([start/0]).\n");
    text.append(
        "start() -> names:measure(fun() -> %s end, %d).\n"
            .formatted(erlang.of(program.main()), runs));
    for (Definition it : program.definitions()) {
      text.append(
          "'%s'(%s) -> %s.\n"
              .formatted(it.constant(), list(it.parameters()), erlang.of(it.body())));
    }
    return text.toString();
  }

  private String of(Process process) {
    if (process instanceof Process.Output it && it.next() instanceof Process.Nil) {
      return "%s ! [%s]".formatted(of(it.channel()), list(it.values()));
    } else if (process instanceof Process.Input it) {
      return "%s ! {%s, %s}"
          .formatted(of(it.channel()), it.replicated() ? "replicated" : "once", body(it));
    } else if (process instanceof Process.Restriction it) {
      return restriction(it);
    } else if (process instanceof Process.Parallel it) {
      return it.parts().stream().map(this::of).collect(joining(", "));
    } else if (process instanceof Process.Conditional it) {
      return "case %s of true -> %s; false -> %s end"
          .formatted(of(it.condition()), of(it.consequent()), of(it.alternative()));
    } else if (process instanceof Process.Call it) {
      return "'%s'(%s)".formatted(it.constant(), list(it.arguments()));
    } else if (process instanceof Process.Nil) {
      return "ok";
    }
    throw new IllegalArgumentException("an output has a continuation");
  }

  private String restriction(Process.Restriction restriction) {
    List<Process> parts =
        new ArrayList<>(
            restriction.body() instanceof Process.Parallel parallel
                ? parallel.parts()
                : List.of(restriction.body()));
    List<String> steps = new ArrayList<>();
    List<String> later = new ArrayList<>();
    for (Name name : restriction.names()) {
      String variable = of(name);
      int own = ownInput(name, parts);
      if (own < 0) {
        steps.add(variable + " = spawn(fun names:channel/0)");
      } else if (restriction.names().size() == 1) {
        String input = receiving((Process.Input) parts.remove(own));
        steps.add("%s = spawn(fun() -> %s = self(), %s end)".formatted(variable, variable, input));
      } else {
        steps.add(variable + " = spawn(fun names:await/0)");
        String input = receiving((Process.Input) parts.remove(own));
        later.add("%s ! {become, fun() -> %s end}".formatted(variable, input));
      }
    }
    steps.addAll(later);
    parts.forEach(part -> steps.add(of(part)));
    return String.join(", ", steps);
  }

  /** Where among the parts the name's only input is, or -1. */
  private int ownInput(Name name, List<Process> parts) {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Process.Input input && input.channel().equals(name)) {
        return subjects.indexOf(name) == subjects.lastIndexOf(name) ? i : -1;
      }
    }
    return -1;
  }

  private String receiving(Process.Input input) {
    return input.replicated()
        ? "names:serve(%s)".formatted(body(input))
        : "receive [%s] -> %s end".formatted(list(input.parameters()), of(input.body()));
  }

  private String body(Process.Input input) {
    return "fun([%s]) -> %s end".formatted(list(input.parameters()), of(input.body()));
  }

  private static String list(List<? extends Expression> expressions) {
    return expressions.stream().map(ErlangTranslation::of).collect(joining(", "));
  }

  private static String of(Expression expression) {
    if (expression instanceof Name name) {
      return name.isFree() ? name.text() : "_N" + name.id();
    }
    if (!(expression instanceof Expression.Operation it)) {
      return expression.toString();
    }
    String operator =
        switch (it.operator()) {
          case DIVIDE -> "div";
          case REMAINDER -> "rem";
          case UNEQUAL -> "/=";
          case AT_MOST -> "=<";
          default -> it.operator().symbol();
        };
    return "(%s %s %s)".formatted(of(it.left()), operator, of(it.right()));
  }
}
