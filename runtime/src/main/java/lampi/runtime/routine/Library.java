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
public final class Library {
  /** Makes the code of routines. */
  public interface Translator {
    /** A compiled entry, or a plain {@link Entry} for a routine that stays interpreted. */
    Entry translate(Routine routine);
  }

  private final List<Routine> routines = new ArrayList<>();
  private final long stepsPerRoutine;
  private final Function<List<Routine>, Translator> translators;
  private @Nullable Translator translator;

  // Workers race on these two, harmlessly.
  private long interpreted;
  private boolean hot;

  /** A library that turns hot after so many interpreted steps for each of its routines. */
  public Library(long stepsPerRoutine, Function<List<Routine>, Translator> translators) {
    this.stepsPerRoutine = stepsPerRoutine;
    this.translators = translators;
    this.hot = stepsPerRoutine == 0;
  }

  public Routine add(int arity, boolean once) {
    Routine routine = new Routine(routines.size(), arity, once);
    routine.entry(new Cold(routine));
    routines.add(routine);
    return routine;
  }

  public List<Routine> routines() {
    return Collections.unmodifiableList(routines);
  }

  /** Whether any routine has a branch that another worker could take. Thunks rule that out. */
  public boolean hasWorkToShare() {
    boolean branches = false;
    for (Routine routine : routines) {
      if (routine.once()) {
        return false;
      }
      branches |= !routine.body().branches().isEmpty();
    }
    return branches;
  }

  public boolean isHot() {
    return hot;
  }

  void countInterpretedStep() {
    if (!hot && ++interpreted / routines.size() >= stepsPerRoutine) {
      hot = true;
    }
  }

  private synchronized Translator translator() {
    if (translator == null) {
      translator = translators.apply(routines);
    }
    return translator;
  }

  /** The entry of a routine not yet compiled, which replaces itself at its first call. */
  private final class Cold extends Entry {
    Cold(Routine routine) {
      super(routine);
    }

    private Entry warm(Closure self) {
      Routine routine = routine();
      if (routine.entry() instanceof Cold) {
        routine.entry(translator().translate(routine));
      }
      Entry compiled = routine.entry();
      self.entry = compiled;
      return compiled;
    }

    @Override
    public @Nullable Object call(Closure self, Strand strand, int depth) {
      return warm(self).call(self, strand, depth);
    }

    @Override
    public @Nullable Object call(Closure self, Object argument, Strand strand, int depth) {
      return warm(self).call(self, argument, strand, depth);
    }

    @Override
    public @Nullable Object callMany(Closure self, Object[] arguments, Strand strand, int depth) {
      return warm(self).callMany(self, arguments, strand, depth);
    }
  }
}
