package lampi.calculus.sorts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.sorts.ProcessNotes.Note;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PatternPrinter;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;

/**
 * Finds the free names that look bound. A binder's scope ends at the next {@code |} or {@code +},
 * so in {@code new c. c<1> | c(x)} the second {@code c} is free.
 */
final class NamesOutOfScope {
  /** A note shows at most this many of a binder's names. */
  private static final int MOST_SHOWN = 4;

  /** A binder, and the {@code |} or {@code +} that ends its scope. */
  private record Ended(Process binder, String symbol) {}

  /** For each spelling, the binders whose scope ended to the left, nearest first. */
  private final Map<String, Deque<Ended>> ended = new HashMap<>();

  /** What is left of the walk. It is kept here, as a process may nest too deeply for the stack. */
  private final Deque<Runnable> todo = new ArrayDeque<>();

  private final Set<String> noted = new HashSet<>();
  private final List<Note> notes = new ArrayList<>();

  private NamesOutOfScope() {}

  /** Gives one note for each spelling, at its first use outside the binder's scope. */
  static List<Note> in(PiProgram program) {
    NamesOutOfScope search = new NamesOutOfScope();
    for (Definition definition : program.definitions()) {
      search.walk(definition.body());
    }
    search.walk(program.main());
    return search.notes;
  }

  private void walk(Process root) {
    visit(root);
    while (!todo.isEmpty()) {
      todo.pop().run();
    }
  }

  private void visit(Process process) {
    for (Name name : Subterms.uses(process)) {
      Deque<Ended> binders = name.isFree() ? ended.get(name.text()) : null;
      if (binders != null && !binders.isEmpty() && noted.add(name.text())) {
        notes.add(note(name, Subterms.span(process), binders.element()));
      }
    }
    List<Process> parts = Subterms.parts(process);
    boolean separates = separatesParts(process);
    String symbol = process instanceof Process.Choice ? "+" : "|";
    if (separates) {
      todo.push(() -> parts.forEach(this::forgetBinders));
    }
    for (int i = parts.size() - 1; i >= 0; i--) {
      Process part = parts.get(i);
      if (separates) {
        todo.push(() -> rememberBinders(part, symbol));
      }
      todo.push(() -> visit(part));
    }
  }

  private static boolean separatesParts(Process process) {
    return process instanceof Process.Parallel || process instanceof Process.Choice;
  }

  private void rememberBinders(Process part, String symbol) {
    for (Process binder : rightEdge(part)) {
      binders(binder).forEach(name -> bindersOf(name).push(new Ended(binder, symbol)));
    }
  }

  private void forgetBinders(Process part) {
    for (Process binder : rightEdge(part)) {
      binders(binder).forEach(name -> bindersOf(name).pop());
    }
  }

  private static List<Name> binders(Process binder) {
    return binder instanceof Process.Input input
        ? WrittenInput.of(input).binders()
        : Subterms.binders(binder);
  }

  private Deque<Ended> bindersOf(Name name) {
    return ended.computeIfAbsent(name.text(), unused -> new ArrayDeque<>(1));
  }

  /**
   * The nested constructs whose text ends where this part ends. The list stops at a parallel
   * composition, an inner choice or a {@code case}, because those have their own brackets.
   */
  private static List<Process> rightEdge(Process part) {
    List<Process> edge = new ArrayList<>();
    Process last =
        part instanceof Process.Choice choice
            ? choice.branches().get(choice.branches().size() - 1)
            : part;
    while (!separatesParts(last)
        && !(last instanceof Process.Case)
        && !Subterms.parts(last).isEmpty()) {
      edge.add(last);
      List<Process> inner = Subterms.parts(last);
      last =
          last instanceof Process.Input input
              ? WrittenInput.of(input).body()
              : inner.get(inner.size() - 1);
    }
    return edge;
  }

  private static Note note(Name name, Span span, Ended ended) {
    Process binder = ended.binder();
    List<Pattern> names =
        binder instanceof Process.Input input
            ? WrittenInput.of(input).parameters()
            : Subterms.binders(binder).stream().<Pattern>map(Pattern.Binder::new).toList();
    String list =
        names.stream().limit(MOST_SHOWN).map(NamesOutOfScope::shown).collect(joining(", "))
            + (names.size() > MOST_SHOWN ? ", …" : "");
    String written =
        binder instanceof Process.Input input
            ? (input.replicated() ? "!" : "") + shown(input.channel()) + "(" + list + ")"
            : "new " + list;
    return new Note(
        span,
        "this `%s` is outside the `%s`, which ends at a `%s`, so it is another, public name"
            .formatted(shown(name), written, ended.symbol()),
        "to share it, add parentheses: `%s. (P %s Q)`; or else rename it"
            .formatted(written, ended.symbol()));
  }

  private static String shown(Pattern pattern) {
    return Phrases.brief(PatternPrinter.print(pattern, NamesOutOfScope::shown));
  }

  private static String shown(Name name) {
    return Phrases.printable(Phrases.brief(PiPrinter.name(name.text())));
  }
}
