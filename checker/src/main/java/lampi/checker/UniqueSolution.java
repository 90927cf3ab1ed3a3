package lampi.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/** The two conditions under which a system of equations has a unique solution. */
final class UniqueSolution {
  /** A constant, and which of its arguments are names that the process made. */
  private record Use(String constant, List<Boolean> own) {}

  private UniqueSolution() {}

  /**
   * Whether every constant in a body is under a prefix, once each body is unfolded one time. The
   * local system needs the unfolding, as its V stands beside an output.
   */
  static boolean isGuarded(PiProgram system) {
    Map<String, Definition> definitions = system.constants();
    for (Definition definition : system.definitions()) {
      for (String constant : unguarded(definition.body())) {
        if (!unguarded(Objects.requireNonNull(definitions.get(constant)).body()).isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<String> unguarded(Process process) {
    List<String> constants = new ArrayList<>();
    process.accept(
        new Process.VoidVisitor() {
          @Override
          public void nil(Process.Nil nil) {}

          @Override
          public void output(Process.Output output) {}

          @Override
          public void input(Process.Input input) {}

          @Override
          public void restriction(Process.Restriction restriction) {
            restriction.body().accept(this);
          }

          @Override
          public void parallel(Process.Parallel parallel) {
            parallel.parts().forEach(part -> part.accept(this));
          }

          @Override
          public void conditional(Process.Conditional conditional) {
            conditional.consequent().accept(this);
            conditional.alternative().accept(this);
          }

          @Override
          public void choice(Process.Choice choice) {
            choice.branches().forEach(branch -> branch.accept(this));
          }

          @Override
          public void tau(Process.Tau tau) {
            // Only a visible prefix is a guard.
            tau.next().accept(this);
          }

          @Override
          public void match(Process.Match match) {
            match.body().accept(this);
          }

          @Override
          public void replication(Process.Replication replication) {
            replication.body().accept(this);
          }

          @Override
          public void cases(Process.Case cases) {
            cases.arms().forEach(arm -> arm.body().accept(this));
          }

          @Override
          public void call(Process.Call call) {
            constants.add(call.constant());
          }
        });
    return constants;
  }

  /**
   * Whether the process receives only on names that it made and sends only on others. The context
   * sends it new names, so no input ever meets an output: there is no internal step, and so no
   * divergence.
   */
  static boolean isSilent(PiProgram system) {
    Map<String, Definition> definitions = system.constants();
    Set<Use> seen = new HashSet<>();
    Deque<Use> uses = new ArrayDeque<>();
    boolean silent = keepsDirections(system.main(), new HashSet<>(), uses);
    for (Use use = uses.poll(); silent && use != null; use = uses.poll()) {
      if (seen.add(use)) {
        Definition definition = Objects.requireNonNull(definitions.get(use.constant()));
        Set<Expression> own = new HashSet<>();
        for (int i = 0; i < use.own().size(); i++) {
          if (use.own().get(i)) {
            own.add(definition.parameters().get(i));
          }
        }
        silent = keepsDirections(definition.body(), own, uses);
      }
    }
    return silent;
  }

  private static boolean keepsDirections(Process body, Set<Expression> own, Deque<Use> uses) {
    Process.Visitor<Boolean> check =
        new Process.Visitor<Boolean>() {
          @Override
          public Boolean nil(Process.Nil nil) {
            return true;
          }

          @Override
          public Boolean output(Process.Output output) {
            return !own.contains(output.channel());
          }

          @Override
          public Boolean input(Process.Input input) {
            return own.contains(input.channel());
          }

          @Override
          public Boolean restriction(Process.Restriction restriction) {
            own.addAll(restriction.names());
            return true;
          }

          @Override
          public Boolean parallel(Process.Parallel parallel) {
            return true;
          }

          @Override
          public Boolean conditional(Process.Conditional conditional) {
            return true;
          }

          @Override
          public Boolean choice(Process.Choice choice) {
            return true;
          }

          @Override
          public Boolean tau(Process.Tau tau) {
            return false;
          }

          @Override
          public Boolean match(Process.Match match) {
            return true;
          }

          @Override
          public Boolean replication(Process.Replication replication) {
            return true;
          }

          @Override
          public Boolean cases(Process.Case cases) {
            // A pattern could give a name of the process a second binder, which is not followed.
            return false;
          }

          @Override
          public Boolean call(Process.Call call) {
            uses.add(
                new Use(call.constant(), call.arguments().stream().map(own::contains).toList()));
            return true;
          }
        };
    for (Process process : Subterms.of(body)) {
      if (!process.accept(check)) {
        return false;
      }
    }
    return true;
  }
}
