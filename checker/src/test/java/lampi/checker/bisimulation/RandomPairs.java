package lampi.checker.bisimulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Writes a random process, and a variation of it that is often related to it. */
final class RandomPairs {
  private final Random random;
  private final int arity;
  private int binders;

  /**
   * How many constants a process may call. Each is called K and a number, and has two parameters.
   */
  int constants;

  RandomPairs(Random random, int arity) {
    this.random = random;
    this.arity = arity;
  }

  Finite process(int size, List<String> scope, boolean mayFork) {
    int form = size <= 0 ? -1 : random.nextInt(10);
    if (form < 0) {
      return constants == 0 || random.nextInt(5) == 0
          ? Finite.NIL
          : Finite.of("call", List.of("K" + random.nextInt(constants), pick(scope), pick(scope)));
    } else if (form < 2) {
      String name = "c" + ++binders;
      return Finite.of(
          "new", List.of(name), process(size - form, with(scope, List.of(name)), mayFork));
    } else if (form < 5 && mayFork) {
      int share = random.nextInt(size);
      return Finite.of(
          "|",
          List.of(),
          process(share + 1, scope, size > 3),
          process(size - share - 1, scope, true));
    }
    return branch(size, scope, mayFork);
  }

  Finite branch(int size, List<String> scope, boolean mayFork) {
    int form = random.nextInt(size > 1 ? 13 : 10);
    if (form >= 10) {
      return Finite.of(
          "+",
          List.of(),
          branch(size / 2, scope, mayFork),
          branch(size - size / 2, scope, mayFork));
    } else if (form == 0) {
      return Finite.of(
          random.nextBoolean() ? "=" : "!=",
          List.of(pick(scope), pick(scope)),
          branch(size, scope, mayFork));
    } else if (form == 1) {
      return Finite.of("tau", List.of(), process(size - 1, scope, mayFork));
    }
    List<String> message =
        Stream.generate(() -> form < 6 ? pick(scope) : "x" + ++binders).limit(arity).toList();
    Finite next = process(size - 1, form < 6 ? scope : with(scope, message), mayFork);
    return Finite.of(form < 6 ? "out" : "in", with(List.of(pick(scope)), message), next);
  }

  /** Some clients of a private server, beside other threads. */
  Finite withServer(int size, List<String> scope) {
    List<String> message = Stream.generate(() -> "x" + ++binders).limit(arity).toList();
    Finite body = Finite.of("out", with(List.of(pick(scope)), message), Finite.NIL);
    Finite server = Finite.of("!", List.of(), Finite.of("in", with(List.of("s"), message), body));
    return Finite.of(
        "new",
        List.of("s"),
        Finite.of("|", List.of(), server, process(size, with(scope, List.of("s")), true)));
  }

  /** A replicated input, alone or as a private server behind a second one that forwards to it. */
  Finite replicated(List<String> scope) {
    List<String> message = Stream.generate(() -> "x" + ++binders).limit(arity).toList();
    Finite body = process(1 + random.nextInt(2), with(scope, message), true);
    if (random.nextBoolean()) {
      return Finite.of("!", List.of(), Finite.of("in", with(List.of(pick(scope)), message), body));
    }
    Finite forward = Finite.of("out", with(List.of("s"), message), Finite.NIL);
    Finite front =
        Finite.of("!", List.of(), Finite.of("in", with(List.of(pick(scope)), message), forward));
    Finite server = Finite.of("!", List.of(), Finite.of("in", with(List.of("s"), message), body));
    return Finite.of("new", List.of("s"), Finite.of("|", List.of(), front, server));
  }

  /** Changes one place: by a law of strong or weak bisimilarity, or by a likely mistake. */
  Finite vary(Finite process) {
    if (process.form().equals("!")) {
      Finite input = process.parts().get(0);
      Finite varied = Finite.of("in", input.names(), vary(input.parts().get(0)));
      return switch (random.nextInt(4)) {
        case 0 -> Finite.of("|", List.of(), process, random.nextBoolean() ? input : process);
        case 1 -> Finite.of("|", List.of(), process, varied);
        default -> Finite.of("!", List.of(), varied);
      };
    } else if (!process.parts().isEmpty() && random.nextInt(4) > 0) {
      List<Finite> parts = new ArrayList<>(process.parts());
      int index = random.nextInt(parts.size());
      parts.set(index, vary(parts.get(index)));
      boolean needsBranch = List.of("+", "=", "!=").contains(process.form());
      return needsBranch && !isBranch(parts.get(index))
          ? process
          : new Finite(process.form(), process.names(), parts);
    }
    Finite tau = Finite.of("tau", List.of(), process);
    List<String> free =
        with(
            List.of("a", "b"),
            process.form().equals("call")
                ? List.of()
                : process.free().stream().filter(it -> !it.startsWith("K")).toList());
    return switch (random.nextInt(8)) {
      case 0, 1 -> tau;
      case 2 -> Finite.of("+", List.of(), tau, isBranch(process) ? process : tau);
      case 3 -> {
        Finite other = vary(process);
        yield isBranch(process) && isBranch(other)
            ? Finite.of("+", List.of(), process, other)
            : other;
      }
      case 4 ->
          Finite.of(
              random.nextBoolean() ? "=" : "!=",
              List.of(pick(free), pick(free)),
              isBranch(process) ? process : tau);
      case 5 -> interleaved(process);
      case 6 -> Finite.of("|", List.of(), process, Finite.of("tau", List.of(), Finite.NIL));
      default -> branch(1, free, false);
    };
  }

  /** The expansion law for two outputs or inputs, without their communication. */
  private Finite interleaved(Finite process) {
    if (!process.form().equals("|")
        || !process.parts().stream()
            .allMatch(it -> List.of("in", "out", "tau").contains(it.form()))) {
      return process.form().equals("|")
          ? Finite.of("|", List.of(), process.parts().get(1), process.parts().get(0))
          : process;
    }
    Finite[] branches = new Finite[2];
    for (int i = 0; i < 2; i++) {
      Finite first = process.parts().get(i);
      branches[i] =
          Finite.of(
              first.form(),
              first.names(),
              Finite.of("|", List.of(), first.parts().get(0), process.parts().get(1 - i)));
    }
    return Finite.of("+", List.of(), branches);
  }

  static boolean isBranch(Finite process) {
    return List.of("in", "out", "tau", "0", "+", "=", "!=").contains(process.form());
  }

  private String pick(List<String> scope) {
    return scope.get(Math.max(random.nextInt(scope.size()), random.nextInt(scope.size())));
  }

  private static List<String> with(List<String> some, List<String> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
