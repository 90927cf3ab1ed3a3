package lampi.encoder.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;

/**
 * Leads from a fault inside a standard module back to the user's own text. A process has no stack
 * of calls to show, so this lists the user's mentions of the functions that can reach the fault.
 */
public final class LibraryUses {
  private static final int MOST_LISTED = 5;

  private LibraryUses() {}

  /** A line for an error message, or nothing if the fault is in no standard module. */
  public static Optional<String> leadingTo(Span fault, Term program) {
    if (!StandardLibrary.isModule(fault.source())) {
      return Optional.empty();
    }
    List<Term.Binding> library = new ArrayList<>();
    List<Term.Variable> mentions = new ArrayList<>();
    Deque<Term> todo = new ArrayDeque<>(List.of(program));
    while (!todo.isEmpty()) {
      Term term = todo.pop();
      if (term instanceof Term.Let let) {
        let.bindings().stream()
            .filter(it -> StandardLibrary.isModule(it.span().source()))
            .forEach(library::add);
      } else if (term instanceof Term.Variable it
          && !StandardLibrary.isModule(it.span().source())) {
        mentions.add(it);
      }
      todo.addAll(Terms.parts(term));
    }
    Set<Name> reaching = reaching(fault, library);
    List<String> uses =
        mentions.stream()
            .filter(it -> reaching.contains(it.name()))
            .sorted(Comparator.comparingInt(it -> it.span().start()))
            .limit(MOST_LISTED + 1)
            .map(it -> "`" + it.name().text() + "` at " + it.span().place())
            .toList();
    String listed = String.join(", or ", uses.subList(0, Math.min(uses.size(), MOST_LISTED)));
    return uses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "it comes from " + listed + (uses.size() > MOST_LISTED ? ", or a later use" : ""));
  }

  /** The definitions that hold the fault, or mention one that does. */
  private static Set<Name> reaching(Span fault, List<Term.Binding> library) {
    Set<Name> reaching = new HashSet<>();
    Predicate<Term> leadsThere =
        term ->
            holds(term.span(), fault)
                || (term instanceof Term.Variable it && reaching.contains(it.name()));
    for (int before = -1; before != reaching.size(); ) {
      before = reaching.size();
      for (Term.Binding binding : library) {
        if (Terms.anywhere(binding.value(), leadsThere)) {
          reaching.add(binding.name());
        }
      }
    }
    return reaching;
  }

  private static boolean holds(Span outer, Span inner) {
    return outer.source().equals(inner.source())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }
}
