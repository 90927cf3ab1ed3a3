package lampi.runtime.flow;

import static java.util.Objects.requireNonNull;
import static lampi.runtime.routine.Instruction.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.text.Span;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Instruction.Kind;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/** Gives one handler's variables their slots and its statements their addresses. */
final class Layout {
  private final Units.Setting setting;
  private final Map<Variable, Integer> operands = new HashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<Instruction> code = new ArrayList<>();
  private int slots;

  private Layout(Units.Setting setting) {
    this.setting = setting;
  }

  /** Defines the routine of a pruned handler, and those of the handlers in it. */
  static void define(Handler handler, Units.Setting setting) {
    new Layout(setting).define(handler);
  }

  private void define(Handler handler) {
    if (handler.name.constant == null) {
      operands.put(handler.name, 0);
    }
    slots = 1;
    List<Variable> captures = captures(handler);
    for (List<Variable> given : List.of(handler.parameters, captures)) {
      for (Variable variable : given) {
        operands.put(variable, slots++);
      }
    }
    for (Statement statement : handler.body) {
      statement.address = code.size();
      if (statement.kind == Kind.CLOSE) {
        close(statement.group);
      } else if (!statement.dropped) {
        code.add(instruction(statement, NONE));
      }
    }
    List<Routine.Branch> branches = new ArrayList<>();
    for (Statement statement : handler.body) {
      if (statement.target != null) {
        code.set(statement.address, instruction(statement, statement.target.address));
      }
      if (statement.from != null) {
        branches.add(new Routine.Branch(statement.from.address, statement.address));
      }
    }
    Instruction[] instructions = code.toArray(new Instruction[0]);
    requireNonNull(handler.routine)
        .define(
            new Routine.Body(instructions, constants.toArray(), captures.size(), slots, branches));
  }

  private static List<Variable> captures(Handler handler) {
    List<Variable> captures = new ArrayList<>();
    for (Variable variable : handler.free) {
      if (variable.constant == null || handler.ready != null) {
        captures.add(variable);
      }
    }
    return captures;
  }

  private Instruction instruction(Statement it, int target) {
    int[] inputs = new int[it.operands.size()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = operand(it.operands.get(i));
    }
    int result = it.result == null ? NONE : operand(it.result);
    return new Instruction(
        it.kind, result, inputs, target, it.operator, callee(it), it.place, it.span);
  }

  /** A thunk changes its entry as it runs, so only a replicated handler is a known callee. */
  private static @Nullable Routine callee(Statement it) {
    if (it.kind != Kind.CALL && it.kind != Kind.TAIL_CALL) {
      return null;
    }
    Handler known = it.operands.get(0).handler;
    return known != null && !known.once && known.parameters.size() == it.operands.size() - 1
        ? known.routine
        : null;
  }

  private void close(List<Handler> group) {
    if (group.isEmpty()) {
      return;
    }
    List<Handler> needed = new ArrayList<>();
    for (Handler handler : group) {
      if (handler.needed) {
        needed.add(handler);
        handler.routine =
            handler.ready != null
                ? Routine.READY
                : setting.library().add(handler.parameters.size(), handler.once);
      }
    }
    if (setting.anonymous()) {
      Hoisting.hoist(needed);
    }
    List<Instruction> ties = new ArrayList<>();
    for (Handler handler : needed) {
      if (handler.ready == null) {
        define(handler, setting);
      }
      if (handler.name.constant == null) {
        close(handler, ties);
      }
    }
    code.addAll(ties);
  }

  private void close(Handler handler, List<Instruction> ties) {
    List<Variable> captures = captures(handler);
    int[] inputs = new int[captures.size()];
    int closure = operand(handler.name);
    for (int i = 0; i < inputs.length; i++) {
      Variable captured = captures.get(i);
      inputs[i] = operand(captured);
      Handler other = captured.handler;
      if (other != null && other.group == handler.group && inputs[i] >= 0 && !other.closed) {
        ties.add(plain(Kind.TIE, NONE, new int[] {closure, inputs[i]}, i, null));
        inputs[i] = NONE;
      }
    }
    handler.closed = true;
    Kind kind = handler.forwards && inputs.length == 1 ? Kind.SHARE : Kind.CLOSE;
    code.add(plain(kind, closure, inputs, NONE, handler.routine));
  }

  private static Instruction plain(
      Kind kind, int result, int[] inputs, int target, @Nullable Routine routine) {
    return new Instruction(kind, result, inputs, target, null, routine, null, Span.NONE);
  }

  private int operand(Variable variable) {
    Integer operand = operands.get(variable);
    if (operand == null) {
      if (variable.constant == null) {
        operand = slots++;
      } else {
        operand = ~constants.size();
        constants.add(variable.constant);
      }
      operands.put(variable, operand);
    }
    return operand;
  }
}
