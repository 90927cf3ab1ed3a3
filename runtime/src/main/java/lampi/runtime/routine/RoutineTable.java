package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.text.Span;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * The routines and the places of one program, and the decision to compile. A routine is compiled
 * once it has spent about as long in the interpreter as compiling it would take. Those that it
 * calls directly are compiled when it first does so.
 *
 * <p>Compiled code is specialised to the types that the interpreter has seen, and leaves any others
 * to the interpreter. Once that has cost as much again, the program is compiled anew.
 */
public final class RoutineTable {
  /** Makes the code of routines. */
  public interface Backend {
    /** An entry point that is not outdated, although it may leave the work to the interpreter. */
    EntryPoint translate(Routine routine);

    /** How many routines it has translated. */
    int size();

    /** Whether the code of a routine, if it has any, still suits all the types in its profile. */
    boolean suits(Routine routine);

    /** Calls {@link EntryPoint#outdate} on all the entries that it has made, or will. */
    void retire();
  }

  /** A routine that has had one in so many of its calls is likely to have the others soon. */
  private static final int WARM_SHARE = 4;

  private final List<Routine> routines = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final long callsPerRoutine;
  private final Function<RoutineTable, Backend> backends;
  final SupportRoutines support;
  private boolean hasSimpleTriggers;
  private @Nullable Backend backend;

  // Workers race on these two, harmlessly.
  private boolean hot;

  /** If some code does not suit its types, the misses that are left until it is compiled anew. */
  private long missesLeft;

  /** Makes a table that compiles a routine when the interpreter has run it so many times. */
  @SuppressWarnings("this-escape") // The fields that adding a routine reads are set by then.
  public RoutineTable(long callsPerRoutine, Function<RoutineTable, Backend> backends) {
    this.callsPerRoutine = callsPerRoutine;
    this.backends = backends;
    hot = callsPerRoutine == 0;
    support = new SupportRoutines(this);
  }

  /** Says whether the abstractions that are added from now on may stand for their triggers. */
  public void setSimpleTriggers(boolean may) {
    hasSimpleTriggers = may;
  }

  public Routine add(Routine.Kind kind, int arity) {
    return add(kind, arity, 0);
  }

  /** Adds a routine that is a constructor of the shape with this code, unless that is 0. */
  public Routine add(Routine.Kind kind, int arity, int shape) {
    boolean isAbstraction =
        kind == Routine.Kind.CURRIED || (kind == Routine.Kind.FUNCTION && arity == 1);
    Routine routine =
        new Routine(routines.size(), kind, arity, shape, isAbstraction && hasSimpleTriggers);
    routine.entry(new EntryPoint(routine));
    routine.entry().outdate();
    routines.add(routine);
    if (kind == Routine.Kind.CURRIED) {
      support.addPartials(arity);
    }
    return routine;
  }

  public List<Routine> all() {
    return Collections.unmodifiableList(routines);
  }

  public Place addPlace(Place.Kind kind, String channel, Span span, @Nullable Place choice) {
    Place place = new Place(places.size(), kind, channel, span, choice);
    places.add(place);
    return place;
  }

  public List<Place> places() {
    return Collections.unmodifiableList(places);
  }

  /** Whether any routine has been compiled. */
  public boolean isHot() {
    return hot;
  }

  /** Whether a routine is compiled, or likely to be so soon. */
  public boolean isWarm(Routine routine) {
    return routine.interpretedCalls >= callsPerRoutine / WARM_SHARE || !routine.entry().isOutdated;
  }

  /**
   * Counts a call that found no current code, and compiles the routine if that is due. Returns
   * whether this call was the one that made it due.
   */
  boolean countCall(Routine routine) {
    if (!routine.entry().isOutdated || ++routine.interpretedCalls < callsPerRoutine) {
      return false;
    }
    routine.entry(backend().translate(routine));
    hot = true;
    return routine.interpretedCalls == callsPerRoutine;
  }

  void sawArguments(Routine routine, Object[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (routine.profile().sawParameter(i, arguments[i])) {
        sawNewType(routine);
      }
    }
    countMiss();
  }

  void sawResult(Routine routine, int type) {
    if (routine.profile().sawResult(type)) {
      sawNewType(routine);
    }
    countMiss();
  }

  synchronized void sawNewType(Routine routine) {
    if (missesLeft <= 0 && backend != null && !backend.suits(routine)) {
      missesLeft = Math.max(1, callsPerRoutine * backend.size());
    }
  }

  /** Counts work of the interpreter that newer code might have done. */
  void countMiss() {
    if (missesLeft > 0 && --missesLeft <= 0) {
      retire();
    }
  }

  private synchronized void retire() {
    if (backend != null) {
      backend.retire();
      backend = null;
    }
  }

  private synchronized Backend backend() {
    if (backend == null) {
      backend = backends.apply(this);
    }
    return backend;
  }
}
