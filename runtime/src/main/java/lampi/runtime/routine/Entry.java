package lampi.runtime.routine;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way from compiled code into a closure. A call gives the answer, or null if the stack must
 * unwind, in which case the {@link Strand} knows what to do next. This class always unwinds and
 * leaves the call to the interpreter; a compiled routine overrides the method of its own arity.
 */
public class Entry {
  /** The entry of a thunk that has its value. */
  public static final Entry READY =
      new Entry(null, true) {
        @Override
        public @Nullable Object call(Closure self, Strand strand, int depth) {
          return self.a;
        }
      };

  /** The entry of a thunk that some fiber is evaluating. */
  public static final Entry BUSY = new Entry(null, true);

  private final @Nullable Routine routine;
  final boolean once;

  public Entry(Routine routine) {
    this(routine, routine.once());
  }

  private Entry(@Nullable Routine routine, boolean once) {
    this.routine = routine;
    this.once = once;
  }

  /** The routine behind any entry but {@link #READY} and {@link #BUSY}. */
  public final Routine routine() {
    return Objects.requireNonNull(routine);
  }

  /** How many values a call brings, apart from its continuation. */
  public final int arity() {
    return once ? 0 : routine().arity();
  }

  public @Nullable Object call(Closure self, Strand strand, int depth) {
    return strand.request(self, new Object[0]);
  }

  public @Nullable Object call(Closure self, Object argument, Strand strand, int depth) {
    return strand.request(self, new Object[] {argument});
  }

  /** A call with two arguments or more. */
  public @Nullable Object callMany(Closure self, Object[] arguments, Strand strand, int depth) {
    return strand.request(self, arguments);
  }
}
