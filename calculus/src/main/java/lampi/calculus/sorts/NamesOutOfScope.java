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
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;

/**
 * Finds the free names that look bound. A binder's scope ends at the next {@code |}, so in {@code
 * new c. c<1> | c(x)} the second {@code c} is free.
 */
final class NamesOutOfScope {
  /** A note shows at most this many of a binder's names. */
  private static final int MOST_SHOWN = 4;

  /** For each spelling, the binders whose scope ended at a {@code |} to the left, nearest first. */
  private final Map<String, Deque<Process>> ended = new HashMap<>();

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
      Deque<Process> binders = name.isFree() ? ended.get(name.text()) : null;
      if (binders != null && !binders.isEmpty() && noted.add(name.text())) {
        notes.add(note(name, span(process), binders.element()));
      }
    }
    List<Process> parts = Subterms.parts(process);
    boolean parallel = process instanceof Process.Parallel;
    if (parallel) {
      todo.push(() -> parts.forEach(this::forgetBinders));
    }
    for (int i = parts.size() - 1; i >= 0; i--) {
      Process part = parts.get(i);
      if (parallel) {
        todo.push(() -> rememberBinders(part));
      }
      todo.push(() -> visit(part));
    }
  }

  private void rememberBinders(Process part) {
    for (Process binder : rightEdge(part)) {
      Subterms.binders(binder).forEach(name -> bindersOf(name).push(binder));
    }
  }

  private void forgetBinders(Process part) {
    for (Process binder : rightEdge(part)) {
      Subterms.binders(binder).forEach(name -> bindersOf(name).pop());
    }
  }

  private Deque<Process> bindersOf(Name name) {
    return ended.computeIfAbsent(name.text(), unused -> new ArrayDeque<>(1));
  }

  /**
   * The nested constructs whose text ends where this part ends. The list stops at a parallel
   * composition, because that has its own parentheses.
   */
  private static List<Process> rightEdge(Process part) {
    List<Process> edge = new ArrayList<>();
    Process last = part;
    while (!(last instanceof Process.Parallel) && !Subterms.parts(last).isEmpty()) {
      edge.add(last);
      List<Process> inner = Subterms.parts(last);
      last = inner.get(inner.size() - 1);
    }
    return edge;
  }

  private static Span span(Process user) {
    return user.accept(
        new Process.Visitor<Span>() {
          @Override
          public Span nil(Process.Nil nil) {
            return Span.NONE;
          }

          @Override
          public Span output(Process.Output output) {
            return output.span();
          }

          @Override
          public Span input(Process.Input input) {
            return input.span();
          }

          @Override
          public Span restriction(Process.Restriction restriction) {
            return Span.NONE;
          }

          @Override
          public Span parallel(Process.Parallel parallel) {
            return Span.NONE;
          }

          @Override
          public Span conditional(Process.Conditional conditional) {
            return conditional.span();
          }

          @Override
          public Span call(Process.Call call) {
            return call.span();
          }
        });
  }

  private static Note note(Name name, Span span, Process binder) {
    List<Name> names = Subterms.binders(binder);
    String list =
        names.stream().limit(MOST_SHOWN).map(NamesOutOfScope::shown).collect(joining(", "))
            + (names.size() > MOST_SHOWN ? ", …" : "");
    String written =
        binder instanceof Process.Input input
            ? (input.replicated() ? "!" : "") + shown(input.channel()) + "(" + list + ")"
            : "new " + list;
    return new Note(
        span,
        "this `%s` is outside the `%s`, which ends at a `|`, so it is another, public name"
            .formatted(shown(name), written),
        "to share it, add parentheses: `" + written + ". (P | Q)`; or else rename it");
  }

  private static String shown(Name name) {
    return Phrases.printable(Phrases.brief(PiPrinter.name(name.text())));
  }
}
