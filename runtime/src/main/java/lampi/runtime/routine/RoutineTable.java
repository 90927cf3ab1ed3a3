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
 *
 * <p>Compiled code is specialised to the types that the interpreter has seen, and leaves any others
 * to the interpreter. Once that has cost as much again, the program is compiled anew.
 */
public final class RoutineTable {
  /** Makes the code of routines. */
  public interface Backend {
    /** A compiled entry, or a plain {@link EntryPoint} for a routine that stays interpreted. */
    EntryPoint translate(Routine routine);

    /** Whether the code of a routine still suits all the types in its profile. */
    boolean suits(Routine routine);

    /** Calls {@link EntryPoint#outdate} on all the entries that it has made, or will. */
    void retire();
  }

  private final List<Routine> routines = new ArrayList<>();
  private final long callsPerRoutine;
  private final Function<List<Routine>, Backend> backends;
  private @Nullable Backend backend;

  // Workers race on these three, harmlessly.
  private long interpreted;
  private boolean hot;
  private boolean unsuitable;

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
    if ((!hot || unsuitable) && ++interpreted / routines.size() >= callsPerRoutine) {
      compileAnew();
    }
  }

  void countInterpretedOperation() {
    if (unsuitable) {
      countInterpretedCall();
    }
  }

  synchronized void sawNewType(Routine routine) {
    unsuitable |= backend != null && !backend.suits(routine);
  }

  private synchronized void compileAnew() {
    if (backend != null && unsuitable) {
      backend.retire();
      backend = null;
    }
    hot = true;
    unsuitable = false;
    interpreted = 0;
  }

  /** Gives a closure the latest code of its routine, which is compiled if there is none. */
  EntryPoint refresh(Closure self, Routine routine) {
    EntryPoint latest = routine.entry();
    if (latest.isOutdated) {
      latest = backend().translate(routine);
      routine.entry(latest);
    }
    self.entry = latest;
    return latest;
  }

  private synchronized Backend backend() {
    if (backend == null) {
      backend = backends.apply(routines);
    }
    return backend;
  }

  /** The entry of a routine not yet compiled, which replaces itself at its first call. */
  private static final class Cold extends EntryPoint {
    Cold(Routine routine) {
      super(routine);
      outdate();
    }

    @Override
    public @Nullable Object call(Closure self, ExecutionContext context, int depth) {
      return refresh(self, context).call(self, context, depth);
    }

    @Override
    public @Nullable Object call(
        Closure self, Object argument, ExecutionContext context, int depth) {
      return refresh(self, context).call(self, argument, context, depth);
    }

    @Override
    public @Nullable Object callMany(
        Closure self, Object[] arguments, ExecutionContext context, int depth) {
      return refresh(self, context).callMany(self, arguments, context, depth);
    }
  }
}
