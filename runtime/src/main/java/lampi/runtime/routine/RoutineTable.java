package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The routines of one program, and the decision to compile them. The program turns hot once it has
 * spent about as long in the interpreter as compiling all of it would take; from then on a routine
 * is compiled when it is first needed.
 */
public final class RoutineTable {
  /** Makes the code of routines. */
  public interface Backend {
    /** A compiled entry, or a plain {@link EntryPoint} for a routine that stays interpreted. */
    EntryPoint translate(Routine routine);
  }

  private final List<Routine> routines = new ArrayList<>();
  private final long callsPerRoutine;
  private final Function<List<Routine>, Backend> backends;
  private @Nullable Backend backend;

  // Workers race on these two, harmlessly.
  private long interpreted;
  private boolean hot;

  /**
   * Makes a table whose program turns hot when the interpreter has made {@code callsPerRoutine}
   * times as many calls as there are routines.
   */
  public RoutineTable(long callsPerRoutine, Function<List<Routine>, Backend> backends) {
    this.callsPerRoutine = callsPerRoutine;
    this.backends = backends;
    this.hot = callsPerRoutine == 0;
  }

  public Routine add(Routine.Kind kind, int arity) {
    Routine routine = new Routine(routines.size(), kind, arity);
    routine.entry(new Cold(routine));
    routines.add(routine);
    return routine;
  }

  public List<Routine> all() {
    return Collections.unmodifiableList(routines);
  }

  public boolean isHot() {
    return hot;
  }

  void countInterpretedCall() {
    if (!hot && ++interpreted / routines.size() >= callsPerRoutine) {
      hot = true;
    }
  }

  private synchronized Backend backend() {
    if (backend == null) {
      backend = backends.apply(routines);
    }
    return backend;
  }

  /** The entry of a routine not yet compiled, which replaces itself at its first call. */
  private final class Cold extends EntryPoint {
    Cold(Routine routine) {
      super(routine);
    }

    private EntryPoint warm(Closure self) {
      Routine routine = routine();
      if (routine.entry() instanceof Cold) {
        routine.entry(backend().translate(routine));
      }
      EntryPoint compiled = routine.entry();
      self.entry = compiled;
      return compiled;
    }

    @Override
    public @Nullable Object call(Closure self, ExecutionContext context, int depth) {
      return warm(self).call(self, context, depth);
    }

    @Override
    public @Nullable Object call(
        Closure self, Object argument, ExecutionContext context, int depth) {
      return warm(self).call(self, argument, context, depth);
    }

    @Override
    public @Nullable Object callMany(
        Closure self, Object[] arguments, ExecutionContext context, int depth) {
      return warm(self).callMany(self, arguments, context, depth);
    }
  }
}
