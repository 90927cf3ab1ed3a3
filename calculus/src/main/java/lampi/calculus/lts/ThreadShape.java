package lampi.calculus.lts;

import java.util.List;
import lampi.calculus.trace.TraceValue;

/**
 * A waiting prefix or choice without the identity of its names. It has a numbered slot for each
 * different name that it may still use, other than the free names. A {@link ThreadTable} makes one
 * object for each shape, so shapes compare by identity. Nobody changes their arrays.
 */
public final class ThreadShape {
  /** One of the prefixes that a thread offers. */
  public static final class Guard {
    /** No other guard of the table has this number. */
    public final int number;

    public final boolean isOutput;
    public final boolean isReplicated;
    public final int arity;

    /** A slot, or {@code -1 - n} for the free name number n. */
    public final int channel;

    /** What an output sends. It is empty for an input. */
    public final MessageShape message;

    /** The slot of each name in the message. */
    public final int[] messageSlots;

    /** Two guards have the same code after them if they have the same template. */
    public final int template;

    /** The values of the names that its continuation captures, with slots for names. */
    final List<TraceValue> captured;

    /** The first prefix that had this shape, and its program. All others behave like it. */
    final Prefix example;

    final PrefixTemplates program;

    Guard(
        int number,
        Prefix example,
        PrefixTemplates program,
        int channel,
        MessageShape message,
        int[] messageSlots,
        List<TraceValue> captured) {
      this.number = number;
      this.example = example;
      this.program = program;
      this.channel = channel;
      this.message = message;
      this.messageSlots = messageSlots;
      this.captured = captured;
      isOutput = example.isOutput();
      isReplicated = example.replicated;
      arity = example.arity;
      template = program.after(example.source()).number();
    }
  }

  public final int number;
  public final Guard[] guards;

  /** The {@link NameUses} of each slot. */
  public final int[] uses;

  /** The same, without the uses as the channel of a guard. */
  public final int[] laterUses;

  /** Whether a run that ends with this thread is stuck. */
  public final boolean blocks;

  ThreadShape(int number, Guard[] guards, int[] laterUses, boolean blocks) {
    this.number = number;
    this.guards = guards;
    this.laterUses = laterUses;
    this.blocks = blocks;
    uses = laterUses.clone();
    for (Guard guard : guards) {
      if (guard.channel >= 0) {
        uses[guard.channel] |= guard.isOutput ? NameUses.WRITTEN : NameUses.READ;
      }
    }
  }

  /**
   * Whether this thread is a replicated input, and the other is one copy of it, or the same again.
   */
  public boolean replicates(ThreadShape other) {
    Guard own = guards[0];
    Guard copy = other.guards[0];
    return own.isReplicated
        && other.guards.length == 1
        && !copy.isOutput
        && own.template == copy.template
        && own.channel == copy.channel
        && own.captured.equals(copy.captured);
  }

  public int slots() {
    return uses.length;
  }
}
