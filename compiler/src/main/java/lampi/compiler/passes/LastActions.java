package lampi.compiler.passes;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import org.jspecify.annotations.Nullable;

/**
 * Finds the output or the call in which a process would pass on its continuation, if it were a
 * computation. That tells which name the continuation is, before the process is looked at closely.
 */
final class LastActions {
  private final IdentityHashMap<Code, Optional<Code>> known = new IdentityHashMap<>();

  /**
   * Returns the name that is likely to be the process's continuation. It is the channel of the last
   * output if {@code isContinuation} accepts that output, and otherwise the last value of the last
   * output or call.
   */
  @Nullable Name continuation(Code process, Predicate<Code.Send> isContinuation) {
    Code last = last(process);
    if (last instanceof Code.Send output) {
      return isContinuation.test(output) ? output.channel() : lastName(output.values());
    }
    return last instanceof Code.Unfold call ? lastName(call.arguments()) : null;
  }

  static @Nullable Name lastName(List<Expression> values) {
    return !values.isEmpty() && values.get(values.size() - 1) instanceof Name name ? name : null;
  }

  static boolean isServer(Code.Receive input) {
    return input.isReplicated() || InputShapes.thunk(input) != null;
  }

  private @Nullable Code last(Code process) {
    if (process instanceof Code.Send || process instanceof Code.Unfold) {
      return process;
    }
    Optional<Code> last = known.get(process);
    if (last == null) {
      Code found = null;
      for (Code inner : alternatives(process)) {
        found = found == null ? last(inner) : found;
      }
      last = Optional.ofNullable(found);
      known.put(process, last);
    }
    return last.orElse(null);
  }

  /** An alternative may have no last action, because it only goes wrong. The next is then tried. */
  private static List<Code> alternatives(Code process) {
    if (process instanceof Code.If conditional) {
      return List.of(conditional.consequent(), conditional.alternative());
    } else if (process instanceof Code.Case cases) {
      return cases.arms().stream().map(Code.Arm::body).toList();
    }
    Code inner = towardsLast(process);
    return inner == null ? List.of() : List.of(inner);
  }

  private static @Nullable Code towardsLast(Code process) {
    if (process instanceof Code.Parallel parallel) {
      Code branch = null;
      for (Code part : parallel.parts()) {
        if (!(part instanceof Code.Receive input)) {
          branch = part;
        } else if (!isServer(input)) {
          return input;
        }
      }
      return branch;
    } else if (process instanceof Code.Restrict restriction) {
      return restriction.body();
    }
    return process instanceof Code.Receive input ? input.body() : null;
  }
}
