package lampi.calculus.pifra;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/**
 * Finds the bound names that a process takes from outside. Those of each choice are remembered, so
 * that nested choices take linear time.
 */
final class OuterNames {
  private final IdentityHashMap<Process, List<Name>> known = new IdentityHashMap<>();

  /** The names in order of first use. All work is told to {@code spend}. */
  List<Name> of(Process process, IntConsumer spend) {
    List<Name> names = known.get(process);
    if (names == null) {
      Set<Name> found = new LinkedHashSet<>();
      collect(process, new HashSet<>(), found, spend);
      names = List.copyOf(found);
      known.put(process, names);
    }
    return names;
  }

  private void collect(Process process, Set<Name> bound, Set<Name> found, IntConsumer spend) {
    use(Subterms.uses(process), bound, found, spend);
    bound.addAll(Subterms.binders(process));
    for (Process part : Subterms.parts(process)) {
      if (part instanceof Process.Choice) {
        use(of(part, spend), bound, found, spend);
      } else {
        collect(part, bound, found, spend);
      }
    }
  }

  private static void use(List<Name> names, Set<Name> bound, Set<Name> found, IntConsumer spend) {
    spend.accept(1 + names.size());
    for (Name name : names) {
      if (!name.isFree() && !bound.contains(name)) {
        found.add(name);
      }
    }
  }
}
