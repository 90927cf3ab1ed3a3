package lampi.runtime.routine;

/**
 * The number that each call passes on, so that it is known how full the JVM's stack is. The low 24
 * bits hold the size of the stack, in units of roughly 16 bytes. The high bits count the tail calls
 * since the last call that waits for its answer. The JVM gives each of those a frame too, so when
 * their count makes the number negative, they are {@linkplain ExecutionContext#bounce unwound}.
 */
public final class Depth {
  /** The bits that hold the size. */
  public static final int SIZE = (1 << 24) - 1;

  /**
   * The size is looked at when the fuel runs out. A routine with more slots must look each time.
   */
  public static final int MOST_SLOTS_UNCHECKED = 128;

  /** The size of an activation of the interpreter, or of a method that runs a call. */
  static final int INTERPRETED = 24;

  /**
   * The size past which frames go to the heap at first. It doubles each time that they do. The JIT
   * leaves out the code that saves a frame until that has run, and each frame that is already on
   * the stack then costs microseconds. So the first unwinding should find few.
   */
  static final int FIRST_LIMIT = 1 << 18;

  /** The collector reads the whole stack each time, so beyond this the heap is cheaper. */
  static final int LAST_LIMIT = 1 << 21;

  private Depth() {}

  /** The depth for a call that a frame of this size waits for. */
  static int nested(int depth, int size) {
    return (depth & SIZE) + size;
  }

  /**
   * What a tail call from a frame of this size adds. That of a process is not counted, as the end
   * of its turn unwinds it.
   */
  public static int ofTailCall(Routine caller, int size) {
    return caller.kind() == Routine.Kind.PROCESS ? size : size + SIZE + 1;
  }

  public static boolean isTooDeep(int depth) {
    return (depth & SIZE) > LAST_LIMIT;
  }
}
