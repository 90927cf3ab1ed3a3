package lampi.context;

import java.math.BigInteger;
import java.util.function.Consumer;
import lampi.Form;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.encoder.Encoder.Encoded;
import lampi.runtime.session.Message;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import org.jspecify.annotations.Nullable;

/** Learns a Church numeral or boolean, by giving it two arguments that belong to the context. */
public final class ChurchData implements RunContext {
  /** By value a numeral counts up from here, where no literal of its own is likely to be. */
  private static final BigInteger ZERO = BigInteger.valueOf(0x1A3B_5C7D_0000_0000L);

  /** Every count below a billion starts with these digits. */
  private static final String COUNT_PREFIX = ZERO.toString().substring(0, 9);

  private final Encoded encoded;
  private final boolean lazy;
  private final Form form;
  private long calls;

  /** For a numeral, the encoding's links must let integers through. */
  public ChurchData(Encoded encoded, boolean lazy, Form form) {
    this.encoded = encoded;
    this.lazy = lazy;
    this.form = form;
  }

  @Override
  public PiProgram program() {
    return encoded.program();
  }

  @Override
  public void converse(ContextSession dialogue, OutputBuffer out) {
    for (Name variable : encoded.freeVariables()) {
      Port name = dialogue.free(variable.text());
      if (lazy) {
        dialogue.trigger(name, dialogue.fresh());
      }
    }
    PendingAnswer answer = new PendingAnswer();
    dialogue.once(dialogue.free(encoded.continuation().text()), answer);
    Outcome.Quiescent end = dialogue.run();
    if (answer.value == null && encoded.freeVariables().isEmpty()) {
      throw new RunHalted(end);
    }
    dialogue.beginReadBack();
    if (answer.value instanceof Port function) {
      out.line(form == Form.NAT ? numeral(dialogue, function) : truth(dialogue, function));
    } else if (answer.value instanceof Value.Data data
        && data.datum() instanceof Datum.Int == (form == Form.NAT)) {
      out.line(data.datum().toString());
    } else {
      throw misshapen();
    }
  }

  private String truth(ContextSession dialogue, Port function) {
    Port yes = dialogue.fresh();
    Port no = dialogue.fresh();
    if (apply(dialogue, function, yes, no) instanceof Port result) {
      Port chosen = dialogue.follow(result);
      if (chosen == yes || chosen == no) {
        return String.valueOf(chosen == yes);
      }
    }
    throw misshapen();
  }

  private String numeral(ContextSession dialogue, Port function) {
    if (lazy) {
      Port zero = dialogue.fresh();
      Port successor = dialogue.serve(dialogue.fresh(), call -> countAndPass(dialogue, call));
      if (apply(dialogue, function, successor, zero) == zero) {
        return String.valueOf(calls);
      }
    } else {
      Port successor = dialogue.serve(dialogue.fresh(), call -> addOne(dialogue, call));
      BigInteger count = counted(apply(dialogue, function, successor, integer(ZERO)));
      if (count != null) {
        return count.toString();
      }
    }
    throw misshapen();
  }

  /** Lazily, a successor is called only if it is in the normal form, so calls can be counted. */
  private void countAndPass(ContextSession dialogue, Message call) {
    calls++;
    dialogue.send(ContextSession.port(call, 0), ContextSession.port(call, 1));
  }

  /** By value a successor's result may be dropped, so the count travels with the value. */
  private void addOne(ContextSession dialogue, Message call) {
    BigInteger count = counted(call.values().get(0));
    if (count != null) {
      calls++;
      dialogue.send(ContextSession.port(call, 1), integer(ZERO.add(count).add(BigInteger.ONE)));
    }
  }

  /** How many successors made this value, or null if they cannot have. */
  private @Nullable BigInteger counted(@Nullable Value value) {
    if (value instanceof Value.Data data && data.datum() instanceof Datum.Int n) {
      BigInteger count = n.value().subtract(ZERO);
      return count.signum() >= 0 && count.compareTo(BigInteger.valueOf(calls)) <= 0 ? count : null;
    }
    return null;
  }

  private @Nullable Value apply(ContextSession dialogue, Port function, Value first, Value second) {
    PendingAnswer answer = new PendingAnswer();
    call(dialogue, function, first, partial -> call(dialogue, partial, second, answer));
    try {
      dialogue.run();
    } catch (RunHalted halt) {
      if (halt.outcome() instanceof Outcome.Wrong wrong) {
        throw mentionsACount(wrong)
            ? misshapen()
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

  private void call(ContextSession dialogue, Value function, Value argument, Consumer<Value> then) {
    if (function instanceof Port name) {
      Value passed = lazy ? dialogue.trigger(dialogue.fresh(), argument) : argument;
      dialogue.send(name, passed, dialogue.once(dialogue.fresh(), then));
    }
  }

  private static Value integer(BigInteger n) {
    return new Value.Data(new Datum.Int(n));
  }

  private String expected() {
    return form == Form.NAT ? "a Church numeral" : "a Church boolean";
  }

  private RunHalted misshapen() {
    return RunHalted.misshapen(
        "the result is not " + expected(), "without --as it prints as a term");
  }
}
