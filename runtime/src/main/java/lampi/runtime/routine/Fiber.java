package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lampi.runtime.value.Work;
import lampi.runtime.value.Wrong;
import org.jspecify.annotations.Nullable;

/**
 * A thread of functional code: a stack of frames, and the name that gets its last answer. One
 * worker holds it at a time.
 *
 * <p>Parallel branches run one after the other until somebody wants work. Only then does {@link
 * #split} make a fiber of one, so parallel order costs nothing while every worker is busy.
 */
public final class Fiber implements Work {
  /** Work that another node has lent to this one. */
  public interface Account {
    /** Whether the answer is no longer wanted. */
    boolean isClosed();

    void repay(Object answer);

    void fail(Wrong wrong);
  }

  /** The {@link #end} of a fiber that runs its bottom frame to the last. */
  public static final int WHOLE = Integer.MAX_VALUE;

  private final List<Frame> frames = new ArrayList<>();

  /** So many frames at the bottom are known to have no branch to give away. */
  private int barren;

  /** A name, a {@link Promise} or an {@link Account}. */
  public Object destination;

  /** The {@code JOIN} at which the bottom frame ends, if that is a branch of another fiber's. */
  public int end = WHOLE;

  /** The answer that the top frame has yet to take; or, with no frame left, the result. */
  public @Nullable Object answer;

  /** The account that this fiber and those split from it work for, if it came from another node. */
  public @Nullable Account account;

  public Fiber(Object destination) {
    this.destination = destination;
  }

  /** The frames, bottom first. */
  public List<Frame> frames() {
    return frames;
  }

  public void push(Frame frame) {
    frames.add(frame);
  }

  Frame top() {
    int top = frames.size() - 1;
    barren = Math.min(barren, top);
    return frames.get(top);
  }

  void pop() {
    frames.remove(frames.size() - 1);
  }

  /** Makes a fiber of the oldest branch not yet begun, which is likely the largest. */
  public @Nullable Fiber split() {
    for (; barren < frames.size(); barren++) {
      Frame frame = frames.get(barren);
      int fork = lastPendingFork(frame, barren == 0 ? end : WHOLE);
      if (fork >= 0) {
        return split(frame, fork);
      }
    }
    return null;
  }

  /** Undoes the latest {@link #split}, whose branch nobody took. */
  public void takeBack(Fiber branch) {
    Frame frame = frames.get(barren);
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
    branch.account = account;
    promise.expect(branch);
    frame.slots[code[fork].result()] = promise;
    return branch;
  }
}
