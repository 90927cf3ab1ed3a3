package lampi.calculus.syntax;

import java.util.LinkedHashSet;
import java.util.Set;

/** The public names of a program. */
public final class FreeNames {
  private FreeNames() {}

  /** The free names of the definitions and of the main process, in order of first occurrence. */
  public static Set<Name> of(PiProgram program) {
    Set<Name> free = new LinkedHashSet<>();
    for (Process process : Subterms.of(program)) {
      for (Name name : Subterms.uses(process)) {
        if (name.isFree()) {
          free.add(name);
        }
      }
    }
    return free;
  }
}
