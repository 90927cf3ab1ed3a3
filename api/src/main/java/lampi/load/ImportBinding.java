package lampi.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/**
 * Turns the imported names of a program from free names into bound ones. A constant sees no name
 * that the main process binds, so it gets a parameter for each imported name that it reaches. These
 * come first, since the compiler looks for a continuation in the last place.
 */
final class ImportBinding {
  private final PiProgram program;
  private final Set<String> imported;
  private final UnaryOperator<ImportUse> sharing;
  private final Set<ImportUse> uses = new LinkedHashSet<>();

  /** The uses in each constant, and in those that it calls. */
  private final Map<String, Set<ImportUse>> reached = new HashMap<>();

  /**
   * @param sharing gives the use that stands for all those that get the same name as this one
   */
  ImportBinding(PiProgram program, Set<String> imported, UnaryOperator<ImportUse> sharing) {
    this.program = program;
    this.imported = imported;
    this.sharing = sharing;
    Map<String, Set<String>> callers = callers(program);
    for (Definition definition : program.definitions()) {
      for (ImportUse use : usesIn(definition.body())) {
        uses.add(use);
        spread(use, definition.constant(), callers);
      }
    }
    uses.addAll(usesIn(program.main()));
  }

  private static Map<String, Set<String>> callers(PiProgram program) {
    Map<String, Set<String>> callers = new HashMap<>();
    for (Definition definition : program.definitions()) {
      for (Process process : Subterms.of(definition.body())) {
        if (process instanceof Process.Call call) {
          callers
              .computeIfAbsent(call.constant(), unused -> new LinkedHashSet<>())
              .add(definition.constant());
        }
      }
    }
    return callers;
  }

  private Set<ImportUse> usesIn(Process process) {
    Set<ImportUse> found = new LinkedHashSet<>();
    process.accept(
        new ImportRenaming(
            imported,
            use -> {
              found.add(sharing.apply(use));
              return Name.free(use.name());
            },
            constant -> List.of()));
    return found;
  }

  private void spread(ImportUse use, String constant, Map<String, Set<String>> callers) {
    Deque<String> todo = new ArrayDeque<>(List.of(constant));
    for (String next = todo.poll(); next != null; next = todo.poll()) {
      if (reached.computeIfAbsent(next, unused -> new LinkedHashSet<>()).add(use)) {
        todo.addAll(callers.getOrDefault(next, Set.of()));
      }
    }
  }

  /** One use for each name that {@link #main} needs. */
  Set<ImportUse> uses() {
    return uses;
  }

  /** The constants, with their added parameters. */
  List<Definition> definitions() {
    List<Definition> definitions = new ArrayList<>();
    for (Definition definition : program.definitions()) {
      Map<ImportUse, Name> added = freshNames(reachedBy(definition.constant()));
      List<Name> parameters = new ArrayList<>(added.values());
      parameters.addAll(definition.parameters());
      definitions.add(
          new Definition(
              definition.constant(), List.copyOf(parameters), renamed(definition.body(), added)));
    }
    return List.copyOf(definitions);
  }

  /** The main process, with this name for each of the {@link #uses}. */
  Process main(Map<ImportUse, Name> names) {
    return renamed(program.main(), names);
  }

  static Map<ImportUse, Name> freshNames(Set<ImportUse> uses) {
    Map<ImportUse, Name> names = new LinkedHashMap<>();
    uses.forEach(use -> names.put(use, Name.fresh(use.name())));
    return names;
  }

  private Set<ImportUse> reachedBy(String constant) {
    return reached.getOrDefault(constant, Set.of());
  }

  private Process renamed(Process process, Map<ImportUse, Name> names) {
    return process.accept(
        new ImportRenaming(
            imported,
            use -> requireNonNull(names.get(sharing.apply(use))),
            constant ->
                reachedBy(constant).stream().map(use -> requireNonNull(names.get(use))).toList()));
  }
}
