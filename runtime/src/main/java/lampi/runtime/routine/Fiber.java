package lampi.runtime.routine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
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

  /** Fewer frames than this are not worth packing. */
  private static final int FEWEST_PACKED = 1024;

  private final List<Layer> layers = new ArrayList<>();

  /** So many layers at the bottom are known to have no branch to give away. */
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

  public boolean hasFrames() {
    return !layers.isEmpty();
  }

  /** Shows the frames, bottom first. */
  public void forEachFrame(Consumer<Frame> reader) {
    for (Layer layer : layers) {
      if (layer instanceof Bundle bundle) {
        bundle.unpack(reader);
      } else {
        reader.accept((Frame) layer);
      }
    }
  }

  public void push(Frame frame) {
    layers.add(frame);
  }

  /** Pushes the frames that compiled code has left, bottom first. All but the last are waiting. */
  void pushAll(List<Frame> frames) {
    for (int from = 0, to = 0; from < frames.size(); from = to) {
      while (to < frames.size() - 1 && Bundle.accepts(frames.get(to))) {
        to++;
      }
      if (to - from >= FEWEST_PACKED) {
        layers.add(new Bundle(frames.subList(from, to)));
        from = to;
      }
      layers.addAll(frames.subList(from, ++to));
    }
  }

  Frame top() {
    int top = layers.size() - 1;
    barren = Math.min(barren, top);
    if (layers.get(top) instanceof Bundle bundle) {
      pop();
      bundle.unpack(layers::add);
    }
    return (Frame) layers.get(layers.size() - 1);
  }

  /** Whether the top frame has reached the end of the branch that this fiber was split off for. */
  boolean endsAt(int pc) {
    return pc == end && layers.size() == 1;
  }

  void pop() {
    layers.remove(layers.size() - 1);
  }

  /** Makes a fiber of the oldest branch not yet begun, which is likely the largest. */
  public @Nullable Fiber split() {
    for (; barren < layers.size(); barren++) {
      if (layers.get(barren) instanceof Frame frame) {
        int fork = lastPendingFork(frame, barren == 0 ? end : WHOLE);
        if (fork >= 0) {
          return split(frame, fork);
        }
      }
    }
    return null;
  }

  /** Undoes the latest {@link #split}, whose branch nobody took. */
  public void takeBack(Fiber branch) {
    Frame frame = (Frame) layers.get(barren);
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
