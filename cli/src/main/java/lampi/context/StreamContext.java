package lampi.context;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import lampi.Io;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;

/**
 * The context of a {@link StreamProcess}: it serves the input, and prints the output as it comes.
 */
public final class StreamContext implements RunContext {
  private static final Value END_OF_LIST = integer(-1);

  /** Input up to here is kept while nothing has been printed, so that the run can be repeated. */
  private static final long REPEATABLE_BYTES = 1 << 20;

  /** A call of {@code read} that waits for input. */
  private record Request(long position, Port continuation) {}

  private final PiProgram program;
  private final boolean lazy;
  private final boolean pure;
  private final Io io;
  private final InputBuffer in;

  /** There are several only in parallel order. */
  private final List<Request> blocked = new ArrayList<>();

  private long written;

  /** The term must be closed. */
  public StreamContext(
      Term term, EncodingKind encoding, EvaluationOrder order, Io io, InputBuffer in) {
    this.lazy = encoding.isLazy();
    this.pure = !Terms.holdsData(term);
    this.io = io;
    this.in = in;
    this.program = StreamProcess.of(term, encoding, order, io);
  }

  @Override
  public PiProgram program() {
    return program;
  }

  @Override
  public void converse(ContextSession dialogue, OutputBuffer out) throws InterruptedException {
    PendingAnswer answer = new PendingAnswer();
    dialogue.once(dialogue.free(StreamProcess.DONE.text()), answer);
    serve(dialogue, StreamProcess.WRITE, (n, k) -> dialogue.send(k, truth(write(out, n))));
    serve(
        dialogue, StreamProcess.READ, (n, k) -> read(dialogue, out, new Request(integerOf(n), k)));
    Outcome.Quiescent end = run(dialogue);
    while (!blocked.isEmpty()) {
      out.flush();
      in.fill();
      List<Request> waiting = List.copyOf(blocked);
      blocked.clear();
      waiting.forEach(request -> read(dialogue, out, request));
      end = run(dialogue);
    }
    if (answer.value == null) {
      throw new RunHalted(end);
    }
    if (!END_OF_LIST.equals(answer.value)) {
      throw misshapen();
    }
  }

  private Outcome.Quiescent run(ContextSession dialogue) {
    try {
      return dialogue.run();
    } catch (RunHalted halt) {
      if (halt.outcome() instanceof Outcome.Wrong wrong && isAboutShape(wrong)) {
        throw misshapen();
      }
      throw halt;
    }
  }

  /** A result of another shape has the adapter misuse it, or misuses the adapter's integers. */
  private boolean isAboutShape(Outcome.Wrong wrong) {
    return pure || wrong.span().source().name().equals(StreamProcess.ADAPTER);
  }

  private static void serve(
      ContextSession dialogue, Name channel, BiConsumer<Value, Port> function) {
    dialogue.serve(
        dialogue.free(channel.text()),
        call -> function.accept(call.values().get(0), ContextSession.port(call, 1)));
  }

  /** A read that would block is left for the driving thread, as that can be interrupted. */
  private void read(ContextSession dialogue, OutputBuffer out, Request asked) {
    long position = asked.position();
    if (!in.has(position)) {
      blocked.add(asked);
    } else {
      // Lazily a cell remembers its element. By value it may read it again.
      if (lazy && (out.hasStarted() || position > REPEATABLE_BYTES)) {
        in.release(position);
      }
      dialogue.send(asked.continuation(), integer(in.at(position)));
    }
  }

  private boolean write(OutputBuffer out, Value element) {
    long n = integerOf(element) - (io == Io.BYTES ? 256 : 0);
    if (n < 0 || n > 255) {
      return false;
    }
    out.write((byte) (io == Io.BITS ? '0' + n : n));
    written++;
    return true;
  }

  private RunHalted misshapen() {
    String elements =
        switch (io) {
          case BITS -> "bits";
          case BYTES -> "bytes, each a list of eight bits";
          case NUMERALS -> "Church numerals below 256";
        };
    return RunHalted.misshapen(
        "the result is not a list of " + elements + ": element " + (written + 1) + " is amiss",
        "a program is written for one of --io bits, bytes and numerals; is this the one?");
  }

  /** The value as a count, or -1 if it is none. */
  private static long integerOf(Value value) {
    return value instanceof Value.Data data
            && data.datum() instanceof Datum.Int n
            && n.value().bitLength() < Long.SIZE
        ? n.value().longValue()
        : -1;
  }

  private static Value integer(long n) {
    return new Value.Data(Datum.Int.of(n));
  }

  private static Value truth(boolean value) {
    return new Value.Data(new Datum.Bool(value));
  }
}
