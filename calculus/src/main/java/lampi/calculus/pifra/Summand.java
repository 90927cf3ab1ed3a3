package lampi.calculus.pifra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;

/** A branch of a choice, reduced to what it can do first. */
sealed interface Summand {
  enum Kind {
    INPUT,
    OUTPUT,
    TAU
  }

  /**
   * A prefix. The message of an input only suggests a spelling for its binder. A tau has the
   * channel and the message of the communication that it stands for.
   *
   * @param next writes the process that follows, given the name that was sent or received
   */
  record Prefixed(Kind kind, Name channel, Name message, Function<Name, Process> next, Span span)
      implements Summand {
    Prefixed followedBy(Function<Name, Process> other) {
      return new Prefixed(kind, channel, message, other, span);
    }

    Process write() {
      return switch (kind) {
        case INPUT -> {
          Name binder = Name.fresh(message.text());
          yield new Process.Input(channel, List.of(binder), next.apply(binder), false, span);
        }
        case OUTPUT -> new Process.Output(channel, List.of(message), next.apply(message), span);
        case TAU -> new Process.Tau(next.apply(message), span);
      };
    }
  }

  /** Branches that are there only if a match holds. */
  record Tested(Name left, Name right, boolean equal, List<Summand> body, Span span)
      implements Summand {
    Tested around(List<Summand> other) {
      return new Tested(left, right, equal, other, span);
    }

    Process write(Process inner) {
      return new Process.Match(left, right, equal, inner, span);
    }
  }

  /** A call that leads back to itself before any prefix, and so has no last unfolding. */
  record Recursion(Process.Call call) implements Summand {}

  /** The choice of the prefixes. */
  static Process choice(List<Summand> summands, Span span) {
    List<Process> branches = new ArrayList<>();
    for (Summand summand : summands) {
      if (summand instanceof Prefixed prefixed) {
        branches.add(prefixed.write());
      } else if (summand instanceof Tested tested) {
        Process inner = choice(tested.body(), span);
        if (!(inner instanceof Process.Nil)) {
          branches.add(tested.write(inner));
        }
      }
    }
    return branches.size() > 1
        ? new Process.Choice(List.copyOf(branches), span)
        : branches.stream().findFirst().orElse(Process.NIL);
  }

  /** The recursions side by side, each under its matches and written by the function. */
  static Process recursions(List<Summand> summands, Function<Process.Call, Process> loop) {
    List<Process> parts = new ArrayList<>();
    for (Summand summand : summands) {
      if (summand instanceof Recursion recursion) {
        parts.add(loop.apply(recursion.call()));
      } else if (summand instanceof Tested tested) {
        Process inner = recursions(tested.body(), loop);
        parts.add(inner instanceof Process.Nil ? inner : tested.write(inner));
      }
    }
    return parallel(parts);
  }

  /** The parallel composition of the parts that are not {@code 0}. */
  static Process parallel(List<Process> parts) {
    List<Process> rest = parts.stream().filter(part -> !(part instanceof Process.Nil)).toList();
    return rest.size() > 1
        ? new Process.Parallel(rest)
        : rest.stream().findFirst().orElse(Process.NIL);
  }
}
