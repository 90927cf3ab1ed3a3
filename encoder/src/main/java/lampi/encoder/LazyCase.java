package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;
import lampi.encoder.LazyVariables.Role;
import lampi.encoder.syntax.ShadowedEntries;
import lampi.encoder.syntax.Term;

/**
 * The rule of the lazy encodings for one {@code case}. A process can match only what has been
 * evaluated, so a nested pattern is tested one level at a time, from left to right. When such a
 * test fails, a trigger f goes on with the later arms, whose processes are therefore written only
 * once.
 *
 * <pre>{@code
 * case v of { (1, y) -> N; LATER }  is
 * new f. (!f(k). LATER at k | case v of {
 *   (a, y) -> new q. (the part a on q | q(w). case w of { 1 -> [[N]]p; _ -> f<p> });
 *   _      -> f<p> })
 * }</pre>
 */
final class LazyCase {
  /** A part of the subject, and the pattern that its value has yet to fit. */
  private record Test(Name part, Pattern pattern) {}

  private final ByNameEncoding encoding;
  private final LazyVariables variables;
  private final Term.Case term;
  private final Span span;
  private final Name v = Name.fresh("v");

  LazyCase(ByNameEncoding encoding, LazyVariables variables, Term.Case term) {
    this.encoding = encoding;
    this.variables = variables;
    this.term = term;
    span = term.span();
  }

  /** A first pattern that fits all values leaves the subject unevaluated. */
  Process at(Name p) {
    Term.Arm first = term.arms().get(0);
    if (!first.pattern().fitsAll()) {
      return encoding.evaluate(term.subject(), "q", v, arms(0, p));
    }
    if (!(first.pattern() instanceof Pattern.Binder binder)) {
      return encoding.encode(first.body(), p);
    }
    ShadowedEntries<Name, Name> scope = encoding.scope();
    Term.Binding binding = new Term.Binding(binder.name(), term.subject(), span);
    Process process = encoding.group(List.of(binding), first.body(), p, scope);
    scope.undo();
    return process;
  }

  /** The arms from an index on. One process tests them up to the first whose pattern is nested. */
  private Process arms(int from, Name p) {
    List<Process.Arm> arms = new ArrayList<>();
    for (int i = from; i < term.arms().size(); i++) {
      Term.Arm arm = term.arms().get(i);
      if (isNested(arm.pattern()) && i + 1 < term.arms().size()) {
        Name f = Name.fresh("f");
        Name k = Name.fresh("k");
        arms.add(arm(arm, p, () -> send(span, f, p)));
        arms.add(new Process.Arm(Pattern.ANY, send(span, f, p)));
        return restrict(
            f, serve(span, f, List.of(k), arms(i + 1, k)), new Process.Case(v, arms, span));
      }
      arms.add(arm(arm, p, () -> new Process.Case(v, List.of(), span)));
    }
    return new Process.Case(v, arms, span);
  }

  private static boolean isNested(Pattern pattern) {
    return pattern instanceof Pattern.Compound it
        && !it.parts().stream().allMatch(Pattern::fitsAll);
  }

  private Process.Arm arm(Term.Arm arm, Name p, Supplier<Process> failure) {
    ShadowedEntries<Name, Name> scope = encoding.scope();
    Pattern pattern = arm.pattern().renamed(x -> Translation.bind(x, scope));
    if (pattern instanceof Pattern.Binder whole) {
      variables.declare(whole.name(), Role.VALUE);
    }
    Deque<Test> tests = new ArrayDeque<>();
    Pattern top = top(pattern, tests);
    Process body = tested(tests, arm.body(), p, failure);
    scope.undo();
    return new Process.Arm(top, body);
  }

  /**
   * The outermost level of a pattern. The tests of the levels below go to the front of the queue.
   */
  private Pattern top(Pattern pattern, Deque<Test> tests) {
    if (!(pattern instanceof Pattern.Compound compound)) {
      return pattern;
    }
    List<Pattern> parts = new ArrayList<>(compound.parts());
    for (int i = parts.size() - 1; i >= 0; i--) {
      Pattern part = parts.get(i);
      if (part instanceof Pattern.Binder binder) {
        variables.declare(
            binder.name(), compound.kind() == ValueKind.LIST && i == 1 ? Role.TAIL : Role.PART);
      } else if (!part.fitsAll()) {
        Name a = Name.fresh("a");
        tests.push(new Test(a, part));
        parts.set(i, new Pattern.Binder(a));
      }
    }
    return compound.withParts(parts);
  }

  private Process tested(Deque<Test> tests, Term body, Name p, Supplier<Process> failure) {
    Test test = tests.poll();
    if (test == null) {
      return encoding.encode(body, p);
    }
    Name q = Name.fresh("q");
    Name w = Name.fresh("w");
    Pattern top = top(test.pattern(), tests);
    List<Process.Arm> arms =
        List.of(
            new Process.Arm(top, tested(tests, body, p, failure)),
            new Process.Arm(Pattern.ANY, failure.get()));
    return restrict(
        q,
        LazyVariables.ask(test.part(), q, span),
        receive(span, q, w, new Process.Case(w, arms, span)));
  }
}
