package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * A thread with its frames on the heap. One worker holds it at a time. The fiber of a function has
 * a destination for its last answer, and the fiber of a process has none.
 *
 * <p>Parallel branches run one after the other until somebody wants work. Only then does {@link
 * #split} make a fiber of one, so parallel order costs nothing while every worker is busy.
 */
public final class Fiber implements Work {

  /** The value of {@link #end} for a fiber that runs its bottom frame until that returns. */
  public static final int WHOLE = Integer.MAX_VALUE;

  private final List<StackSegment> segments = new ArrayList<>();

  /**
   * The number of segments at the bottom of the stack that are known to have no branch to give
   * away.
   */
  private int searched;

  /**
   * Where the fiber's result goes: a name or a {@link Promise}. It is null for a process, which has
   * no result.
   */
  public @Nullable Object destination;

  /** How many batches of calls a paused process has had in its turn. */
  public int batches;

  /** Whether a communication has paid for the next batch of its calls. */
  public boolean batchIsPaid;

  /**
   * If this fiber runs a branch that was split off another fiber, the address of the {@code JOIN}
   * at which its bottom frame stops. Otherwise it is {@link #WHOLE}.
   */
  public int end = WHOLE;

  /** The answer that the top frame has yet to take; or, with no frame left, the result. */
  public @Nullable Object answer;

  private long version;

  public Fiber(@Nullable Object destination) {
    this.destination = destination;
  }

  public boolean isProcess() {
    return destination == null;
  }

  /**
   * Leaves a process only its top frame, and gives a fiber for each of the others, outermost first.
   * A process does not wait for the constants that it calls, so each can go on by itself.
   */
  public List<Fiber> detachCallers() {
    Frame top = top();
    pop();
    List<Fiber> callers = new ArrayList<>();
    forEachFrame(
        frame -> {
          Fiber caller = new Fiber(null);
          caller.push(frame);
          caller.answer = Routine.DONE;
          callers.add(caller);
        });
    segments.clear();
    push(top);
    return callers;
  }

  public boolean hasFrames() {
    return !segments.isEmpty();
  }

  /** Passes each frame to the reader, bottom first. */
  public void forEachFrame(Consumer<Frame> reader) {
    for (StackSegment segment : segments) {
      if (segment instanceof PackedFrames packed) {
        packed.forEach(reader);
      } else {
        reader.accept((Frame) segment);
      }
    }
  }

  /** Passes each value in the frames to the reader. */
  public void forEachValue(Consumer<Object> reader) {
    forEachFrame(
        frame -> {
          for (Object value : frame.slots) {
            if (value != null) {
              reader.accept(value);
            }
          }
        });
  }

  /** A number that grows whenever the frames may have changed. */
  public long version() {
    return version;
  }

  void changed() {
    version++;
  }

  public void clear() {
    segments.clear();
    searched = 0;
  }

  public void push(Frame frame) {
    segments.add(frame);
  }

  void push(StackSegment frames) {
    segments.add(frames);
  }

  Frame top() {
    int top = segments.size() - 1;
    searched = Math.min(searched, top);
    if (segments.get(top) instanceof PackedFrames packed) {
      Frame frame = packed.pop();
      if (packed.isEmpty()) {
        pop();
      }
      segments.add(frame);
    }
    return (Frame) segments.get(segments.size() - 1);
  }

  void pop() {
    segments.remove(segments.size() - 1);
  }

  /** Makes a fiber of the oldest branch not yet begun, which is likely the largest. */
  public @Nullable Fiber split() {
    for (; searched < segments.size(); searched++) {
      if (segments.get(searched) instanceof Frame frame) {
        int fork = lastPendingFork(frame, searched == 0 ? end : WHOLE);
        if (fork >= 0) {
          return split(frame, fork);
        }
      }
    }
    return null;
  }

  /** Undoes the latest {@link #split}, whose branch nobody took. */
  public void takeBack(Fiber branch) {
    Frame frame = (Frame) segments.get(searched);
    frame.slots[frame.routine.body().code()[branch.top().pc - 1].result()] = null;
  }

  private static int lastPendingFork(Frame frame, int end) {
    Routine.Body body = frame.routine.body();
    int last = -1;
    for (Routine.Branch branch : body.branches()) {
      int fork = branch.fork();
      boolean pending = branch.from() <= frame.pc && frame.pc < fork && fork < end;
      if (pending && fork > last && frame.slots[body.code()[fork].result()] == null) {
        last = fork;
      }
    }
    return last;
  }

  private Fiber split(Frame frame, int fork) {
    Instruction[] code = frame.routine.body().code();
    BitSet inputs = new BitSet();
    for (int pc = fork + 1; pc <= code[fork].target(); pc++) {
      for (int operand : code[pc].operands()) {
        if (operand >= 0) {
          inputs.set(operand);
        }
      }
    }
    @Nullable Object[] slots = new Object[frame.slots.length];
    for (int slot = inputs.nextSetBit(0); slot >= 0; slot = inputs.nextSetBit(slot + 1)) {
      slots[slot] = frame.slots[slot];
    }
    Promise promise = new Promise();
    Fiber branch = new Fiber(promise);
    branch.push(new Frame(frame.routine, slots, fork + 1));
    branch.end = code[fork].target();
    changed();
    promise.expect(branch);
    frame.slots[code[fork].result()] = promise;
    return branch;
  }
}
