package lampi.context;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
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

  /** A call of {@code read} that waits for input. */
  private record Request(long position, Port continuation) {}

  private final PiProgram program;
  private final boolean lazy;
  private final boolean pure;
  private final DataAdapter io;
  private final InputBuffer in;

  /** The reads that wait for input. There is more than one only in parallel order. */
  private final List<Request> blocked = new ArrayList<>();

  private long written;

  /** The term must be closed, and {@code io} must be one of the adapters of {@code --io}. */
  public StreamContext(
      Term term, EncodingKind encoding, EvaluationOrder order, DataAdapter io, InputBuffer in) {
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
  public void runAndPrint(ContextSession session, OutputBuffer out) throws InterruptedException {
    PendingAnswer answer = new PendingAnswer();
    session.once(session.free(StreamProcess.DONE.text()), answer);
    serve(session, StreamProcess.WRITE, (n, k) -> session.send(k, truth(write(out, n))));
    serve(session, StreamProcess.READ, (n, k) -> read(session, new Request(integerOf(n), k)));
    Outcome.Quiescent end = run(session);
    while (!blocked.isEmpty()) {
      out.flush();
      in.fill();
      List<Request> waiting = List.copyOf(blocked);
      blocked.clear();
      waiting.forEach(request -> read(session, request));
      end = run(session);
    }
    if (answer.value == null) {
      throw new RunHalted(end);
    }
    if (!END_OF_LIST.equals(answer.value)) {
      throw wrongShape();
    }
  }

  private Outcome.Quiescent run(ContextSession session) {
    try {
      return session.run();
    } catch (RunHalted halt) {
      if (halt.outcome() instanceof Outcome.Wrong wrong && isAboutShape(wrong)) {
        throw wrongShape();
      }
      throw halt;
    }
  }

  /**
   * Whether a fault means that the result is not the expected list. Then either the adapter goes
   * wrong on the result, or a term with no data of its own goes wrong on the adapter's integers.
   */
  private boolean isAboutShape(Outcome.Wrong wrong) {
    return pure || wrong.span().source().name().equals(StreamProcess.ADAPTER);
  }

  private static void serve(
      ContextSession session, Name channel, BiConsumer<Value, Port> function) {
    session.serve(
        session.free(channel.text()),
        call -> function.accept(call.values().get(0), ContextSession.port(call, 1)));
  }

  /**
   * Answers a read. One that would block is left to the thread that drives the run, since that
   * thread can be interrupted.
   */
  private void read(ContextSession session, Request asked) {
    long position = asked.position();
    if (!in.has(position)) {
      blocked.add(asked);
    } else {
      // A lazy list cell keeps its element, so the byte may go. By value it may be read again.
      if (lazy) {
        in.release(position);
      }
      session.send(asked.continuation(), integer(in.at(position)));
    }
  }

  private boolean write(OutputBuffer out, Value element) {
    long n = integerOf(element) - (io == DataAdapter.BYTES ? 256 : 0);
    if (n < 0 || n > 255) {
      return false;
    }
    out.write((byte) (io == DataAdapter.BITS ? '0' + n : n));
    written++;
    return true;
  }

  private RunHalted wrongShape() {
    String elements =
        switch (io) {
          case BITS -> "bits";
          case BYTES -> "bytes, each a list of eight bits";
          case NUMERALS -> "Church numerals below 256";
          case DATA, ARGUMENTS, FUNCTIONS ->
              throw new IllegalStateException("this adapter has no streams");
        };
    return RunHalted.wrongShape(
        "the result is not a list of " + elements + ": element " + (written + 1) + " is amiss",
        "a program is written for one of --io bits, bytes and numerals; is this the one?");
  }

  /** The value as a count, or -1 if it is none. */
  private static long integerOf(Value value) {
    return value.plain() instanceof Long n ? n : -1;
  }

  private static Value integer(long n) {
    return new Value.Data(Datum.of(n));
  }

  private static Value truth(boolean value) {
    return new Value.Data(Datum.of(value));
  }
}
