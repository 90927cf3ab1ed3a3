package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;

/**
 * The parameters of an input or a constant, as they are written. One that is a pattern gets a name,
 * and the body begins with a {@code case} on that: {@code a((x, y)). P} is {@code a(v). case v of {
 * (x, y) -> P }}.
 */
record Parameters(List<Name> names, List<Parameters.Check> checks) {
  /** A parameter that has to fit a pattern. */
  record Check(Name parameter, Pattern pattern, Span span) {}

  static final Parameters NONE = new Parameters(List.of(), List.of());

  /** Parses what follows the opening parenthesis, and the closing one. */
  static Parameters parse(PiLexer lexer) {
    List<Name> names = new ArrayList<>();
    List<Check> checks = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    while (!lexer.take(")")) {
      if (!names.isEmpty()) {
        lexer.expect(",", "separate names with `,` and end them with `)`; to send, write `a<1>`");
      }
      int start = lexer.start();
      Pattern pattern = lexer.pattern().renamed(name -> Name.fresh(name.text()));
      for (Name name : pattern.binders()) {
        if (!seen.add(name.text()) && !name.text().equals("_")) {
          throw new BadInput(
              lexer.since(start),
              "`" + name.text() + "` is bound twice here",
              "rename one of the two");
        }
      }
      Name name =
          pattern instanceof Pattern.Binder it
              ? it.name()
              : Name.fresh(pattern.fitsAll() ? "_" : "v");
      names.add(name);
      if (!pattern.fitsAll()) {
        checks.add(new Check(name, pattern, lexer.since(start)));
      }
    }
    return new Parameters(List.copyOf(names), List.copyOf(checks));
  }

  /** Parses the body in the scope of the parameters, and puts the checks in front of it. */
  Process around(PiScope scope, Supplier<Process> parser) {
    List<Name> visible = new ArrayList<>(names);
    for (Check check : checks) {
      visible.remove(check.parameter());
      visible.addAll(check.pattern().binders());
    }
    scope.bind(visible);
    Process body = parser.get();
    scope.unbind(visible);
    for (int i = checks.size() - 1; i >= 0; i--) {
      Check check = checks.get(i);
      body =
          new Process.Case(
              check.parameter(), List.of(new Process.Arm(check.pattern(), body)), check.span());
    }
    return body;
  }
}
