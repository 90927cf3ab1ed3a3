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
      return parts[1] == answer && parts[0] != answer && parts[0] >= 0;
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

  /** A list cell can only go wrong at the hole, so the last cell's site serves for them all. */
  private static void save(Object first, int lastSite, Routine routine, ExecutionContext context) {
    List<Object> cells = new ArrayList<>();
    for (Object cell = first;
        cell != null;
        cell = cell instanceof Cons it ? it.tail : ((Closure) cell).a) {
      cells.add(cell);
    }
    Instruction[] code = routine.body().code();
    Liveness liveness = requireNonNull(routine.liveness());
    int site = lastSite;
    for (int i = cells.size() - 1; i >= 0; i--) {
      Object cell = cells.get(i);
      while (cell instanceof Closure closure
          && (code[site + 1].isCall() || code[site + 1].routine() != closure.entry.routine())) {
        site = (site + 1) % (code.length - 1);
      }
      SavedFrames frame = context.saveDuring(routine, site);
      for (int slot : liveness.layout(site, true).live()) {
        frame.with(
            cell instanceof Closure closure
                ? captureIn(closure, code[site + 1], slot)
                : ((Cons) cell).head);
      }
    }
  }

  private static @Nullable Object captureIn(Closure closure, Instruction close, int slot) {
    int capture = 0;
    while (close.operands()[capture] != slot) {
      capture++;
    }
    return closure.get(capture);
  }
}
