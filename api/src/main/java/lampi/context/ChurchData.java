package lampi.context;

import java.math.BigInteger;
import java.util.function.Consumer;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/** Decodes a Church numeral or boolean, by applying it to two arguments that the context serves. */
public final class ChurchData implements RunContext {
  /** What the result is decoded as. */
  public enum Kind {
    NUMERAL,
    BOOLEAN
  }

  /**
   * Under call by value, a numeral is applied to a successor and this integer. It is so large that
   * the program is unlikely to hold it as a literal.
   */
  private static final BigInteger ZERO = BigInteger.valueOf(0x1A3B_5C7D_0000_0000L);

  /** Every count below a billion starts with these digits. */
  private static final String COUNT_PREFIX = ZERO.toString().substring(0, 9);

  private final ProgramCall program;
  private final boolean lazy;
  private final Kind kind;
  private long calls;

  /** To decode a numeral, the process must be encoded with links that pass integers on. */
  public ChurchData(ProgramCall program, boolean lazy, Kind kind) {
    this.program = program;
    this.lazy = lazy;
    this.kind = kind;
  }

  @Override
  public PiProgram program() {
    return program.program();
  }

  @Override
  public void runAndPrint(ContextSession session, OutputBuffer out) {
    for (Name variable : program.freeVariables()) {
      Port name = session.free(variable.text());
      if (lazy) {
        session.trigger(name, session.fresh());
      }
    }
    PendingAnswer answer = program.start(session);
    Outcome.Quiescent end = session.run();
    if (answer.value == null && program.freeVariables().isEmpty()) {
      throw new RunHalted(end);
    }
    session.beginReadBack();
    Object result = answer.value == null ? null : answer.value.plain();
    if (result instanceof Port function) {
      result =
          kind == Kind.NUMERAL ? numeral(session, function) : (Object) truth(session, function);
    } else if (result == null
        || ValueKind.of(result) != (kind == Kind.NUMERAL ? ValueKind.INTEGER : ValueKind.BOOLEAN)) {
      throw wrongShape();
    }
    out.setResult(result);
    out.line(result.toString());
  }

  private boolean truth(ContextSession session, Port function) {
    Port yes = session.fresh();
    Port no = session.fresh();
    if (apply(session, function, yes, no) instanceof Port result) {
      Port chosen = session.follow(result);
      if (chosen == yes || chosen == no) {
        return chosen == yes;
      }
    }
    throw wrongShape();
  }

  private Object numeral(ContextSession session, Port function) {
    if (lazy) {
      Port zero = session.fresh();
      Port successor = session.serve(session.fresh(), call -> countAndPass(session, call));
      if (apply(session, function, successor, zero) == zero) {
        return calls;
      }
    } else {
      Port successor = session.serve(session.fresh(), call -> addOne(session, call));
      BigInteger count = counted(apply(session, function, successor, integer(ZERO)));
      if (count != null) {
        return Values.integer(count);
      }
    }
    throw wrongShape();
  }

  /**
   * The successor under a lazy encoding. It is called only where it occurs in the normal form, so
   * the number of calls is the numeral.
   */
  private void countAndPass(ContextSession session, Message call) {
    calls++;
    session.send(ContextSession.port(call, 0), ContextSession.port(call, 1));
  }

  /**
   * The successor under call by value. The result of a call may be dropped, so counting calls would
   * be wrong. The integer itself carries the count.
   */
  private void addOne(ContextSession session, Message call) {
    BigInteger count = counted(call.values().get(0));
    if (count != null) {
      calls++;
      session.send(ContextSession.port(call, 1), integer(ZERO.add(count).add(BigInteger.ONE)));
    }
  }

  /** How many calls of the successor made this value, or null if they cannot have made it. */
  private @Nullable BigInteger counted(@Nullable Value value) {
    if (value != null && ValueKind.of(value.plain()) == ValueKind.INTEGER) {
      BigInteger count = Values.big(value.plain()).subtract(ZERO);
      return count.signum() >= 0 && count.compareTo(BigInteger.valueOf(calls)) <= 0 ? count : null;
    }
    return null;
  }

  private @Nullable Value apply(ContextSession session, Port function, Value first, Value second) {
    PendingAnswer answer = new PendingAnswer();
    call(session, function, first, partial -> call(session, partial, second, answer));
    try {
      session.run();
    } catch (RunHalted halt) {
      if (halt.outcome() instanceof Outcome.Wrong wrong) {
        throw mentionsACount(wrong)
            ? wrongShape()
            : new RunHalted(wrong, "while the result was read as " + expected());
      }
      throw halt;
    }
    return answer.value;
  }

  /** Whether the term misused one of our integers, which would mean nothing to the user. */
  private static boolean mentionsACount(Outcome.Wrong wrong) {
    return wrong.cause().contains(COUNT_PREFIX);
  }

  private void call(ContextSession session, Value function, Value argument, Consumer<Value> then) {
    if (function instanceof Port name) {
      Value passed = lazy ? session.trigger(session.fresh(), argument) : argument;
      session.send(name, passed, session.once(session.fresh(), then));
    }
  }

  private static Value integer(BigInteger n) {
    return new Value.Data(Datum.of(n));
  }

  private String expected() {
    return kind == Kind.NUMERAL ? "a Church numeral" : "a Church boolean";
  }

  private RunHalted wrongShape() {
    return RunHalted.wrongShape(
        "the result is not " + expected(), "without --as it prints as a term");
  }
}
