package lampi.calculus.sorts;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.BadInput;

/**
 * The sorts of a program's free names. They determine the sort of every name that the program can
 * exchange with its context.
 */
public final class Sorts {
  private final Map<String, Sort> free;
  private final Sort others;

  private Sorts(Map<String, Sort> free, Sort others) {
    this.free = free;
    this.others = others;
  }

  /**
   * Throws {@link BadInput} if a channel is used with messages of two lengths, or if a match
   * compares values of different sorts.
   */
  public static void check(PiProgram program) {
    new SortInference(program).check();
  }

  /**
   * Checks a program and gives its sorts. If they fit those of an encoded λ-term with the
   * continuation {@code p}, the result is the sorts of that encoding.
   */
  public static Sorts infer(PiProgram program) {
    SortInference inference = new SortInference(program);
    inference.check();
    Map<String, Sort> inferred = inference.freeSorts();
    for (Sorts encoding : List.of(byValue("p"), lazy("p"))) {
      if (inferred.containsKey("p") && encoding.covers(inferred)) {
        return encoding;
      }
    }
    return new Sorts(inferred, Sort.UNUSED);
  }

  /**
   * Returns the sorts of a λ-term that is encoded by value, with this free name as its
   * continuation. A message on a continuation holds one value. A message on a value is a call, and
   * holds an argument value and a continuation.
   */
  public static Sorts byValue(String continuation) {
    Sort result = new Sort(true);
    Sort value = new Sort(false);
    result.carries(List.of(value));
    value.carries(List.of(value, result));
    value.holdsEverywhere(value);
    return new Sorts(Map.of(continuation, result), value);
  }

  /**
   * Returns the sorts of a lazily encoded λ-term. They are those of {@link #byValue}, except that a
   * variable, an argument or a name in a structure is a trigger, whose messages hold one
   * continuation.
   */
  public static Sorts lazy(String continuation) {
    Sort result = new Sort(true);
    Sort value = new Sort(false);
    Sort trigger = new Sort(false);
    result.carries(List.of(value));
    value.carries(List.of(trigger, result));
    trigger.carries(List.of(result));
    value.holdsEverywhere(trigger);
    trigger.holdsEverywhere(trigger);
    return new Sorts(Map.of(continuation, result), trigger);
  }

  public Sort of(String freeName) {
    return free.getOrDefault(freeName, others);
  }

  /** Whether every message of the inferred sorts is one that these sorts allow. */
  private boolean covers(Map<String, Sort> inferred) {
    Map<Sort, Sort> matched = new HashMap<>();
    Set<Sort> level = new HashSet<>();
    for (Map.Entry<String, Sort> entry : inferred.entrySet()) {
      if (!match(entry.getValue(), of(entry.getKey()), matched, level)) {
        return false;
      }
    }
    while (!level.isEmpty()) {
      Set<Sort> next = new HashSet<>();
      for (Sort sort : level) {
        Sort model = matched.getOrDefault(sort, Sort.UNUSED);
        for (Slot slot : sort.slots()) {
          if (!match(sort.part(slot), model.part(slot), matched, next)) {
            return false;
          }
        }
        for (int arity : sort.arities()) {
          for (int i = 0; i < arity; i++) {
            if (!match(sort.carried(arity, i), model.carried(arity, i), matched, next)) {
              return false;
            }
          }
        }
      }
      level = next;
    }
    return true;
  }

  private static boolean match(Sort sort, Sort model, Map<Sort, Sort> matched, Set<Sort> todo) {
    Sort earlier = matched.putIfAbsent(sort, model);
    if (earlier == null) {
      todo.add(sort);
    }
    return (earlier == null || earlier == model) && model.arities().containsAll(sort.arities());
  }
}
