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
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/** The check for {@link Dialect#LOCAL}. */
final class LocalPi {
  private LocalPi() {}

  static Optional<Violation> violation(PiProgram program) {
    List<Process> processes = Subterms.of(program);
    Check check = new Check(received(program, processes));
    for (Process process : processes) {
      Optional<Violation> violation = process.accept(check);
      if (violation.isPresent()) {
        return violation;
      }
    }
    return Optional.empty();
  }

  /** The parameters of inputs, and those of constants that are given a received name. */
  private static Set<Name> received(PiProgram program, List<Process> processes) {
    Map<String, Definition> constants = program.constants();
    Deque<Name> todo = new ArrayDeque<>();
    Map<Name, List<Name>> passedTo = new HashMap<>();
    Process.VoidVisitor collector =
        new Process.VoidVisitor() {
          @Override
          public void nil(Process.Nil nil) {}

          @Override
          public void output(Process.Output output) {}

          @Override
          public void input(Process.Input input) {
            todo.addAll(input.parameters());
          }

          @Override
          public void restriction(Process.Restriction restriction) {}

          @Override
          public void parallel(Process.Parallel parallel) {}

          @Override
          public void conditional(Process.Conditional conditional) {}

          @Override
          public void choice(Process.Choice choice) {}

          @Override
          public void tau(Process.Tau tau) {}

          @Override
          public void match(Process.Match match) {}

          @Override
          public void replication(Process.Replication replication) {}

          @Override
          public void cases(Process.Case cases) {
            passes(cases.subject(), Subterms.binders(cases), passedTo);
          }

          @Override
          public void call(Process.Call call) {
            List<Name> formal = requireNonNull(constants.get(call.constant())).parameters();
            for (int i = 0; i < formal.size(); i++) {
              passes(call.arguments().get(i), List.of(formal.get(i)), passedTo);
            }
          }
        };
    for (Process process : processes) {
      process.accept(collector);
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

  /** Notes that any name in the value may become any of these binders. */
  private static void passes(Expression value, List<Name> binders, Map<Name, List<Name>> passedTo) {
    for (Name name : value.mayHoldNames() ? value.names() : List.<Name>of()) {
      passedTo.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(binders);
    }
  }

  /** Checks one construct, without its parts. */
  private static final class Check implements Process.Visitor<Optional<Violation>> {
    private final Set<Name> received;

    Check(Set<Name> received) {
      this.received = received;
    }

    @Override
    public Optional<Violation> nil(Process.Nil nil) {
      return Optional.empty();
    }

    @Override
    public Optional<Violation> output(Process.Output output) {
      if (output.next() instanceof Process.Nil) {
        return Optional.empty();
      }
      String channel = output.channel().text();
      return Optional.of(
          new Violation(output.span(), "a process follows the output on `" + channel + "`"));
    }

    @Override
    public Optional<Violation> input(Process.Input input) {
      if (!received.contains(input.channel())) {
        return Optional.empty();
      }
      String channel = input.channel().text();
      return Optional.of(
          new Violation(input.span(), "`" + channel + "` was received, and is used for input"));
    }

    @Override
    public Optional<Violation> restriction(Process.Restriction restriction) {
      return Optional.empty();
    }

    @Override
    public Optional<Violation> parallel(Process.Parallel parallel) {
      return Optional.empty();
    }

    @Override
    public Optional<Violation> conditional(Process.Conditional conditional) {
      return Optional.empty();
    }

    @Override
    public Optional<Violation> choice(Process.Choice choice) {
      // Withdrawing the other branches tells the sender that its message was received.
      for (Process branch : choice.branches()) {
        Process guard = branch;
        while (guard instanceof Process.Match match) {
          guard = match.body();
        }
        if (guard instanceof Process.Output output) {
          String channel = output.channel().text();
          return Optional.of(
              new Violation(
                  output.span(), "the output on `" + channel + "` is a branch of a choice"));
        }
      }
      return Optional.empty();
    }

    @Override
    public Optional<Violation> tau(Process.Tau tau) {
      return Optional.empty();
    }

    @Override
    public Optional<Violation> match(Process.Match match) {
      if (match.left().mayHoldNames() && match.right().mayHoldNames()) {
        return Optional.of(
            new Violation(
                match.span(), "a match may compare two names; `if` and `==` compare data"));
      }
      return Optional.empty();
    }

    @Override
    public Optional<Violation> replication(Process.Replication replication) {
      return Optional.empty();
    }

    @Override
    public Optional<Violation> cases(Process.Case cases) {
      return Optional.empty();
    }

    @Override
    public Optional<Violation> call(Process.Call call) {
      return Optional.empty();
    }
  }
}
