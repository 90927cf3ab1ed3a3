package lampi.calculus.trace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;

/**
 * Chooses the format version of a dump, which is written before any value is known. Version 1 has
 * only integers, booleans and names. It is kept wherever it suffices, since older releases read it.
 */
final class DumpVersion {
  private DumpVersion() {}

  /** The version for a program whose context sends only what version 1 has. */
  static int of(PiProgram program) {
    Deque<Expression> todo = new ArrayDeque<>();
    Subterms.of(program).forEach(process -> todo.addAll(passedOn(process)));
    while (!todo.isEmpty()) {
      Expression next = todo.pop();
      if (next instanceof Expression.Builtin
          || (next instanceof Datum datum && !isInVersionOne(datum.value()))) {
        return 2;
      } else if (next instanceof Expression.Operation operation) {
        if (operation.operator().groupsRight()) {
          return 2;
        }
        todo.push(operation.left());
        todo.push(operation.right());
      }
    }
    return 1;
  }

  /** The expressions whose values may get into a message. */
  private static List<Expression> passedOn(Process process) {
    if (process instanceof Process.Output output) {
      return output.values();
    } else if (process instanceof Process.Call call) {
      return call.arguments();
    }
    return process instanceof Process.Case cases ? List.of(cases.subject()) : List.of();
  }

  static boolean isInVersionOne(Object value) {
    ValueKind kind = ValueKind.of(value);
    return kind == ValueKind.INTEGER || kind == ValueKind.BOOLEAN || kind == ValueKind.NAME;
  }
}
