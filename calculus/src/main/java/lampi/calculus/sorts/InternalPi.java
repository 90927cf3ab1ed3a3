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

  private InternalPi() {}

  static Optional<Violation> violation(PiProgram program) {
    InternalPi check = new InternalPi();
    for (Definition definition : program.definitions()) {
      check.process(definition.body());
    }
    check.process(program.main());
    return check.violations.stream().findFirst();
  }

  private void process(Process whole) {
    Set<Name> restricted = new HashSet<>();
    Process process = whole;
    while (process instanceof Process.Restriction restriction) {
      restricted.addAll(restriction.names());
      process = restriction.body();
    }
    if (process instanceof Process.Output output) {
      restricted.remove(output.channel());
      for (Name name : distinctNames(output.values(), output.span())) {
        if (!restricted.contains(name)) {
          violations.add(new Violation(output.span(), "`" + name.text() + "` is sent free"));
        }
      }
    } else if (process instanceof Process.Call call) {
      distinctNames(call.arguments(), call.span());
    }
    if (process instanceof Process.Conditional conditional
        && conditional.condition() instanceof Expression.IsData test
        && data.add(test.name())) {
      process(conditional.consequent());
      data.remove(test.name());
      process(conditional.alternative());
    } else {
      for (Process part : Subterms.parts(process)) {
        process(part);
      }
    }
  }

  private Set<Name> distinctNames(List<Expression> tuple, Span span) {
    Set<Name> names = new HashSet<>();
    for (Expression value : tuple) {
      if (value instanceof Name name && !data.contains(name) && !names.add(name)) {
        violations.add(new Violation(span, "`" + name.text() + "` is twice in one tuple"));
      }
    }
    return names;
  }
}
