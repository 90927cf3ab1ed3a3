package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/** A program, with the continuation of each prefix and the bound names that it captures. */
final class PrefixTable {
  /** A prefix that needs more names than this keeps its whole scope, so the pass stays linear. */
  private static final int MOST_CAPTURED = 64;

  /** What follows a prefix. */
  static final class Continuation {
    /** Nothing follows. */
    static final Continuation NONE = new Continuation(0, List.of(), Process.NIL, List.of());

    final int number;
    final List<Name> parameters;
    final Process body;

    /** The bound names that the body takes from outside, or null for all that are in scope. */
    private final @Nullable List<Name> captured;

    private Continuation(
        int number, List<Name> parameters, Process body, @Nullable List<Name> captured) {
      this.number = number;
      this.parameters = parameters;
      this.body = body;
      this.captured = captured;
    }

    @Nullable Bindings capture(@Nullable Bindings scope) {
      if (captured == null) {
        return scope;
      }
      Bindings kept = null;
      for (Name name : captured) {
        kept = new Bindings(name, Bindings.lookUp(scope, name), kept);
      }
      return kept;
    }
  }

  final PiProgram source;
  final Process main;
  private final Map<String, Definition> definitions;
  private final IdentityHashMap<Process, Continuation> continuations = new IdentityHashMap<>();

  private boolean hasChoice;
  private boolean comparesNames;

  /** The free names that a match may tell from a name that the context sends. */
  final Set<TraceValue> comparable = new LinkedHashSet<>();

  /** The program has no tau and no replication but that of inputs. */
  PrefixTable(PiProgram program) {
    source = program;
    main = program.main();
    definitions = program.constants();
    // A process that is missing from this map needs too many names.
    IdentityHashMap<Process, List<Name>> needs = new IdentityHashMap<>();
    List<Process> processes = Subterms.of(program);
    for (int i = processes.size() - 1; i >= 0; i--) {
      Process process = processes.get(i);
      List<Name> names = neededByParts(process, needs);
      remember(process, names, i + 1);
      if (names != null) {
        for (Name name : Subterms.uses(process)) {
          if (!name.isFree() && names.size() <= MOST_CAPTURED) {
            addOnce(names, name);
          }
        }
        if (names.size() <= MOST_CAPTURED) {
          needs.put(process, List.copyOf(names));
        }
      }
    }
    if (comparesNames) {
      processes.forEach(this::addComparable);
    }
  }

  /** A free name that is only ever the channel of a prefix cannot reach a match. */
  private void addComparable(Process process) {
    List<Name> uses = Subterms.uses(process);
    boolean isPrefix = process instanceof Process.Output || process instanceof Process.Input;
    for (Name name : uses.subList(isPrefix ? 1 : 0, uses.size())) {
      if (name.isFree()) {
        comparable.add(new TraceValue.Free(name.text()));
      }
    }
  }

  boolean hasChoice() {
    return hasChoice;
  }

  /** Whether some match may compare a received name with another name. */
  boolean comparesNames() {
    return comparesNames;
  }

  private static @Nullable List<Name> neededByParts(
      Process process, IdentityHashMap<Process, List<Name>> needs) {
    List<Name> names = new ArrayList<>();
    for (Process part : Subterms.parts(process)) {
      List<Name> needed = needs.get(part);
      if (needed == null) {
        return null;
      }
      for (Name name : needed) {
        addOnce(names, name);
      }
      if (names.size() > 2 * MOST_CAPTURED) {
        return null;
      }
    }
    names.removeAll(Subterms.binders(process));
    return names;
  }

  /** The lists are short, and searching one is quicker than making a set. */
  private static void addOnce(List<Name> names, Name name) {
    if (!names.contains(name)) {
      names.add(name);
    }
  }

  private void remember(Process process, @Nullable List<Name> names, int number) {
    List<Name> captured = names == null ? null : List.copyOf(names);
    process.accept(new ContinuationRecorder(number, captured));
  }

  Continuation after(Process prefix) {
    return continuations.getOrDefault(prefix, Continuation.NONE);
  }

  Definition definition(String constant) {
    return Objects.requireNonNull(definitions.get(constant), constant);
  }

  /**
   * Records the continuation of a construct, if it is a prefix that has one, and notes choices and
   * matches.
   */
  private final class ContinuationRecorder implements Process.VoidVisitor {
    private final int number;
    private final @Nullable List<Name> captured;

    ContinuationRecorder(int number, @Nullable List<Name> captured) {
      this.number = number;
      this.captured = captured;
    }

    @Override
    public void nil(Process.Nil nil) {}

    @Override
    public void output(Process.Output output) {
      if (!(output.next() instanceof Process.Nil)) {
        continuations.put(output, new Continuation(number, List.of(), output.next(), captured));
      }
    }

    @Override
    public void input(Process.Input input) {
      continuations.put(
          input, new Continuation(number, input.parameters(), input.body(), captured));
    }

    @Override
    public void restriction(Process.Restriction restriction) {}

    @Override
    public void parallel(Process.Parallel parallel) {}

    @Override
    public void conditional(Process.Conditional conditional) {}

    @Override
    public void choice(Process.Choice choice) {
      hasChoice = true;
    }

    @Override
    public void tau(Process.Tau tau) {}

    @Override
    public void match(Process.Match match) {

      comparesNames |=
          match.left().mayHoldNames()
              && match.right().mayHoldNames()
              && !(match.left() instanceof Name left
                  && left.isFree()
                  && match.right() instanceof Name right
                  && right.isFree());
    }

    @Override
    public void replication(Process.Replication replication) {}

    @Override
    public void cases(Process.Case cases) {}

    @Override
    public void call(Process.Call call) {}
  }
}
