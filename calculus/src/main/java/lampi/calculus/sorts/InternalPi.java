package lampi.calculus.sorts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.sorts.Dialect.Violation;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Span;

/** The check for {@link Dialect#INTERNAL}. */
final class InternalPi {
  /** The names that an enclosing {@code if data x} has shown to be data. */
  private final Set<Name> data = new HashSet<>();

  private final List<Violation> violations = new ArrayList<>();
  private final HandedOver handedOver;

  private InternalPi(PiProgram program) {
    handedOver = new HandedOver(program);
  }

  static Optional<Violation> violation(PiProgram program) {
    InternalPi check = new InternalPi(program);
    for (Definition definition : program.definitions()) {
      check.process(definition.body());
    }
    check.process(program.main());
    return check.violations.stream().findFirst();
  }

  private void process(Process process) {
    process.accept(new Check());
  }

  private void checkDistinct(List<? extends Expression> tuple, Span span) {
    Set<Name> names = new HashSet<>();
    for (Expression value : tuple) {
      if (value instanceof Name name && !data.contains(name) && !names.add(name)) {
        violations.add(new Violation(span, "`" + name.text() + "` is twice in one tuple"));
      }
    }
  }

  /** Checks one construct, together with the restrictions directly in front of it. */
  private final class Check implements Process.VoidVisitor {
    private final Set<Name> restricted = new HashSet<>();

    @Override
    public void nil(Process.Nil nil) {}

    @Override
    public void output(Process.Output output) {
      restricted.remove(output.channel());
      checkDistinct(
          output.values().stream().flatMap(value -> CarriedNames.of(value).stream()).toList(),
          output.span());
      for (Expression value : output.values()) {
        for (Name name : CarriedNames.of(value)) {
          if (!restricted.contains(name)
              && !data.contains(name)
              && !handedOver.allows(name, value)) {
            violations.add(new Violation(output.span(), "`" + name.text() + "` is sent free"));
          }
        }
      }
      process(output.next());
    }

    @Override
    public void input(Process.Input input) {
      process(input.body());
    }

    @Override
    public void restriction(Process.Restriction restriction) {
      restricted.addAll(restriction.names());
      restriction.body().accept(this);
    }

    @Override
    public void parallel(Process.Parallel parallel) {
      for (Process part : parallel.parts()) {
        process(part);
      }
    }

    @Override
    public void conditional(Process.Conditional conditional) {
      if (conditional.condition() instanceof Expression.IsData test && data.add(test.name())) {
        process(conditional.consequent());
        data.remove(test.name());
      } else {
        process(conditional.consequent());
      }
      process(conditional.alternative());
    }

    @Override
    public void choice(Process.Choice choice) {
      // Only one branch happens, so each may send the names that are restricted around the choice.
      for (Process branch : choice.branches()) {
        Check check = new Check();
        check.restricted.addAll(restricted);
        branch.accept(check);
      }
    }

    @Override
    public void tau(Process.Tau tau) {
      process(tau.next());
    }

    @Override
    public void match(Process.Match match) {
      match.body().accept(this);
    }

    @Override
    public void replication(Process.Replication replication) {
      process(replication.body());
    }

    @Override
    public void cases(Process.Case cases) {
      Subterms.parts(cases).forEach(InternalPi.this::process);
    }

    @Override
    public void call(Process.Call call) {
      checkDistinct(call.arguments(), call.span());
    }
  }
}
