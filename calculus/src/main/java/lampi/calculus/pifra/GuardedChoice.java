package lampi.calculus.pifra;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import lampi.calculus.pifra.Summand.Kind;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;

/**
 * Rewrites one choice so that each branch begins with a prefix. A restriction moves out around the
 * choice, a constant is unfolded, and a parallel composition goes by the {@link ExpansionLaw}.
 */
final class GuardedChoice {
  /** A constant with the names that it is given. */
  private record Unfolding(String constant, List<Expression> arguments) {}

  /** Branches under the same matches. As {@code P + P ~ P}, it takes each call only once. */
  private record Sum(List<Summand> summands, Set<Unfolding> unfolded) {}

  private final PifraTranslation translation;
  private final Process.Choice choice;

  /** The constants that lead to the present branch with no prefix on the way. */
  private final Set<String> entered;

  private final Set<Name> lifted = new LinkedHashSet<>();
  private int depth;

  GuardedChoice(PifraTranslation translation, Process.Choice choice, Set<String> entered) {
    this.translation = translation;
    this.choice = choice;
    this.entered = new HashSet<>(entered);
  }

  Process write(BodyCopy instance) {
    List<Summand> summands = summands(choice, instance, false);
    Process body =
        Summand.parallel(
            List.of(
                Summand.choice(summands, choice.span()),
                Summand.recursions(summands, translation::loop)));
    return lifted.isEmpty() ? body : new Process.Restriction(List.copyOf(lifted), body);
  }

  private List<Summand> summands(Process process, BodyCopy instance, boolean copied) {
    Sum sum = new Sum(new ArrayList<>(), new HashSet<>());
    add(process, instance, copied, sum);
    return sum.summands();
  }

  /** If the branch is {@code copied}, its text may be needed in other places as well. */
  private void add(Process branch, BodyCopy instance, boolean copied, Sum sum) {
    spend(1);
    if (++depth > PifraParser.NESTING_LIMIT) {
      throw tooLarge("nests more than " + Phrases.grouped(PifraParser.NESTING_LIMIT) + " deep");
    }
    if (branch instanceof Process.Output output) {
      sum.summands().add(output(output, instance, copied));
    } else if (branch instanceof Process.Input input) {
      sum.summands().add(input(input, instance, copied));
    } else if (branch instanceof Process.Choice inner) {
      for (Process part : inner.branches()) {
        add(part, instance, copied, sum);
      }
    } else if (branch instanceof Process.Match match) {
      sum.summands().add(match(match, instance, copied));
    } else if (branch instanceof Process.Restriction restriction) {
      lifted.addAll(instance.bind(restriction.names()));
      add(restriction.body(), instance, copied, sum);
    } else if (branch instanceof Process.Parallel parallel) {
      sum.summands().addAll(expand(parallel, instance));
    } else if (branch instanceof Process.Call call) {
      unfold(call, instance.names(call.arguments()), sum);
    }
    depth--;
  }

  private Summand output(Process.Output output, BodyCopy instance, boolean copied) {
    return new Summand.Prefixed(
        Kind.OUTPUT,
        instance.name(output.channel()),
        instance.name(output.values().get(0)),
        sent -> continuation(output.next(), instance, copied),
        output.span());
  }

  private Summand input(Process.Input input, BodyCopy instance, boolean copied) {
    Name binder = input.parameters().get(0);
    Function<Name, Process> next =
        received -> {
          instance.substitute(binder, received);
          return continuation(input.body(), instance, copied);
        };
    return new Summand.Prefixed(
        Kind.INPUT, instance.name(input.channel()), binder, next, input.span());
  }

  private Summand match(Process.Match match, BodyCopy instance, boolean copied) {
    return new Summand.Tested(
        instance.name(match.left()),
        instance.name(match.right()),
        match.equal(),
        summands(match.body(), instance, copied),
        match.span());
  }

  private Process continuation(Process next, BodyCopy instance, boolean copied) {
    return copied
        ? translation.share(next, instance, this::spend)
        : translation.translate(next, instance, Set.of());
  }

  private void unfold(Process.Call call, List<Expression> arguments, Sum sum) {
    spend(arguments.size());
    String constant = call.constant();
    if (!entered.add(constant)) {
      sum.summands().add(new Summand.Recursion(call));
      return;
    }
    if (sum.unfolded().add(new Unfolding(constant, arguments))) {
      Definition definition = translation.definition(constant);
      BodyCopy callee = new BodyCopy(constant);
      for (int i = 0; i < arguments.size(); i++) {
        callee.substitute(definition.parameters().get(i), (Name) arguments.get(i));
      }
      add(definition.body(), callee, true, sum);
    }
    entered.remove(constant);
  }

  private List<Summand> expand(Process.Parallel parallel, BodyCopy instance) {
    List<ExpansionLaw.Component> parts = new ArrayList<>();
    for (Process part : parallel.parts()) {
      parts.add(
          new ExpansionLaw.Component(
              summands(part, instance, true), () -> continuation(part, instance, true)));
    }
    return new ExpansionLaw(parts, this::differ, this::spend).summands();
  }

  /** A lifted name is newer than every other name in scope, so no variable stands for it. */
  private boolean differ(Name a, Name b) {
    return lifted.contains(a)
        || lifted.contains(b)
        || (!translation.isVariable(a) && !translation.isVariable(b));
  }

  private void spend(int work) {
    if (!translation.affords(work)) {
      throw tooLarge("makes the program too large");
    }
  }

  private BadInput tooLarge(String fault) {
    return new BadInput(
        choice.span(),
        "this choice " + fault + " once the constants and `|` in its branches are expanded",
        "begin its branches with a prefix, as in `a(x).(P | Q) + b(x).A`");
  }
}
