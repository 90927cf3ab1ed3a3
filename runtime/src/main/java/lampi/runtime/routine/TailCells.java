package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Lists;
import lampi.calculus.syntax.Operator;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/**
 * Tail recursion modulo cons. If a routine only puts the answer of a recursive call in a new
 * <i>cell</i>, as {@code map} does, compiled code makes that cell first and turns the call into a
 * jump. A cell is a list cell, or a closure with the answer as its first capture. The cells form a
 * chain whose last one has a hole, which the routine's final value fills.
 *
 * <p>Nothing else ever sees the hole. If the stack unwinds, each cell becomes the frame that would
 * have waited to make it.
 */
public final class TailCells {
  private TailCells() {}

  /** The addresses of the calls that can become jumps. Their cells are all of one kind. */
  public static BitSet sites(Routine routine) {
    Instruction[] code = routine.body().code();
    BitSet sites = new BitSet();
    for (int pc = 0; pc + 2 < code.length; pc++) {
      Instruction cell = code[pc + 1];
      if (code[pc].kind() == Instruction.Kind.CALL
          && code[pc].routine() == routine
          && code[pc].operands()[0] <= 0
          && holdsOnce(cell, code[pc].result())
          && code[pc + 2].kind() == Instruction.Kind.RETURN
          && code[pc + 2].operands()[0] == cell.result()
          && (sites.isEmpty() || code[sites.length()].kind() == cell.kind())) {
        sites.set(pc);
      }
    }
    return sites;
  }

  private static boolean holdsOnce(Instruction cell, int answer) {
    int[] parts = cell.operands();
    if (cell.operator() == Operator.CONS) {
      return parts[1] == answer && parts[0] != answer;
    }
    return cell.kind() == Instruction.Kind.CLOSE
        && !cell.requiredRoutine().once()
        && parts.length > 0
        && parts[0] == answer
        && Arrays.stream(parts).skip(1).noneMatch(it -> it == answer || it == Instruction.NONE);
  }

  /**
   * Fills the hole with the routine's final value, and gives the first cell. If that value is null,
   * this goes on as any caller would.
   *
   * @param site the address of the call that the last cell stands for
   */
  public static @Nullable Object finish(
      @Nullable Object value,
      Object first,
      Object last,
      int site,
      Routine routine,
      ExecutionContext context,
      int depth) {
    Object end = value == null ? context.bounce(depth) : value;
    if (end == null) {
      save(first, site, routine, context);
      return null;
    } else if (last instanceof Closure cell) {
      cell.a = end;
    } else if (Lists.isList(end)) {
      ((Cons) last).tail = end;
    } else {
      throw new WentWrong(Lists.badTail(end).cause(), routine.body().code()[site + 1].span());
    }
    return first;
  }

  private static void save(Object first, int lastSite, Routine routine, ExecutionContext context) {
    List<Object> cells = new ArrayList<>();
    for (Object cell = first;
        cell != null;
        cell = cell instanceof Cons it ? it.tail : ((Closure) cell).a) {
      cells.add(cell);
    }
    for (int i = cells.size() - 1; i >= 0; i--) {
      if (cells.get(i) instanceof Closure closure) {
        save(closure, routine, context);
      } else if (i < cells.size() - 1) {
        context.saveDuring(context.routines.support.listCell, 0).with(((Cons) cells.get(i)).head);
      } else {
        // Only the last cell can go wrong, so it alone needs its own place.
        SavedFrames frame = context.saveDuring(routine, lastSite);
        if (routine.body().code()[lastSite + 1].operands()[0] >= 0) {
          frame.with(((Cons) cells.get(i)).head);
        }
      }
    }
  }

  private static void save(Closure cell, Routine routine, ExecutionContext context) {
    Instruction[] code = routine.body().code();
    int close = 0;
    while (code[close].kind() != Instruction.Kind.CLOSE
        || code[close].routine() != cell.entry.routine()) {
      close++;
    }
    SavedFrames frame = context.saveDuring(routine, close - 1);
    for (int slot : requireNonNull(routine.liveness()).layout(close - 1, true).live()) {
      int capture = 0;
      while (code[close].operands()[capture] != slot) {
        capture++;
      }
      frame.with(cell.get(capture));
    }
  }
}
