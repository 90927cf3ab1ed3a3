package lampi.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.BiConsumer;
import lampi.Io;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.encoder.Encoder;
import lampi.encoder.Encoding;
import lampi.encoder.Order;
import lampi.encoder.Pi;
import lampi.encoder.syntax.Scope;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Port;
import lampi.runtime.session.Value;
import lampi.settings.Words;
import org.jspecify.annotations.Nullable;

/**
 * Applies a program to its input as a list, and prints the list that it gives as that comes.
 *
 * <p>The context cannot know when a program has done with a cell of its input. So the cells are
 * made by a process beside the program, {@code streams.lam}, and are collected like any others.
 */
public final class Streams implements Context {
  /** The continuation of the whole process. */
  public static final Name DONE = Name.free("done");

  private static final String ADAPTER = "streams.lam";
  private static final Value END_OF_LIST = integer(-1);

  /** Input up to here is kept while nothing has been printed, so that the run can be repeated. */
  private static final long REPEATABLE_BYTES = 1 << 20;

  /** A call of {@code read} that waits for input. */
  private record Request(long position, Port continuation) {}

  private final Program program;
  private final boolean lazy;
  private final boolean pure;
  private final Io io;
  private final Input in;
  private @Nullable Request request;
  private long written;

  /** The term must be closed. */
  public Streams(Term term, Encoding encoding, Order order, Io io, Input in) {
    this.lazy = encoding.isLazy();
    this.pure = !Terms.holdsData(term);
    this.io = io;
    this.in = in;
    this.program = process(term, encoding, order, io);
  }

  /** The term's process beside the adapter's. */
  public static Program process(Term term, Encoding encoding, Order order, Io io) {
    Name p = Name.fresh("p");
    Program encoded = Encoder.encodeForData(term, encoding, order, p);
    return new Program(encoded.definitions(), adapted(encoded.main(), p, encoding.isLazy(), io));
  }

  /**
   *
   *
   * <pre>
   * by value: new q. ([[ADAPTER]]q | new p. ([[M]]p | p(x). q(f). f<x,done>))
   * lazily:   new q. ([[ADAPTER]]q | new x. (x(p). [[M]]p | q(f). f<x,done>))
   * </pre>
   */
  private static Process adapted(Process main, Name p, boolean lazy, Io io) {
    Name q = Name.fresh("q");
    Name f = Name.fresh("f");
    Name x = Name.fresh("x");
    Process call = Pi.receive(Span.NONE, q, f, Pi.send(Span.NONE, f, x, DONE));
    Process applied =
        lazy
            ? Pi.restrict(x, Pi.receive(Span.NONE, x, p, main), call)
            : Pi.restrict(p, main, Pi.receive(Span.NONE, p, x, call));
    Encoding encoding = lazy ? Encoding.NEED : Encoding.MILNER;
    return Pi.restrict(
        q, Encoder.encode(adapter(lazy, io), encoding, Order.LEFT, q).main(), applied);
  }

  private static Term adapter(boolean lazy, Io io) {
    // By value a list is put off by η-expansion.
    String delay = lazy ? "delay f x = f x;" : "delay f x z = f x z;";
    try (InputStream file = Objects.requireNonNull(Streams.class.getResourceAsStream(ADAPTER))) {
      String text = delay + new String(file.readAllBytes(), UTF_8) + Words.of(io);
      return Scope.EMPTY.open(true).parse(Source.of(ADAPTER, text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Program program() {
    return program;
  }

  @Override
  public void converse(Dialogue dialogue, Output out) throws InterruptedException {
    Answer answer = new Answer();
    dialogue.once(dialogue.free(DONE.text()), answer);
    define(dialogue, "write", (n, k) -> dialogue.send(k, truth(write(out, n))));
    define(dialogue, "read", (n, k) -> read(dialogue, out, new Request(integerOf(n), k)));
    Outcome.Quiescent end = run(dialogue);
    for (Request waiting = request; waiting != null; waiting = request) {
      out.flush();
      in.fill();
      read(dialogue, out, waiting);
      end = run(dialogue);
    }
    if (answer.value == null) {
      throw new Halt(end);
    }
    if (!END_OF_LIST.equals(answer.value)) {
      throw misshapen();
    }
  }

  private Outcome.Quiescent run(Dialogue dialogue) {
    try {
      return dialogue.run();
    } catch (Halt halt) {
      if (halt.outcome() instanceof Outcome.Wrong wrong && isAboutShape(wrong)) {
        throw misshapen();
      }
      throw halt;
    }
  }

  /** A result of another shape has the adapter misuse it, or misuses the adapter's integers. */
  private boolean isAboutShape(Outcome.Wrong wrong) {
    return pure || wrong.span().source().name().equals(ADAPTER);
  }

  /** Makes a free variable of the adapter a function of the context. */
  private void define(Dialogue dialogue, String variable, BiConsumer<Value, Port> function) {
    Port name = lazy ? dialogue.fresh() : dialogue.free(variable);
    dialogue.serve(
        name,
        call -> {
          Port k = Dialogue.port(call, 1);
          if (lazy) {
            Port forced = dialogue.once(dialogue.fresh(), value -> function.accept(value, k));
            dialogue.send(Dialogue.port(call, 0), forced);
          } else {
            function.accept(call.values().get(0), k);
          }
        });
    if (lazy) {
      dialogue.trigger(dialogue.free(variable), name);
    }
  }

  /** A read that would block is left for the driving thread, as that can be interrupted. */
  private void read(Dialogue dialogue, Output out, Request asked) {
    long position = asked.position();
    request = in.has(position) ? null : asked;
    if (request == null) {
      // Lazily a cell remembers its element. By value it may read it again.
      if (lazy && (out.hasStarted() || position > REPEATABLE_BYTES)) {
        in.release(position);
      }
      dialogue.send(asked.continuation(), integer(in.at(position)));
    }
  }

  private boolean write(Output out, Value element) {
    long n = integerOf(element) - (io == Io.BYTES ? 256 : 0);
    if (n < 0 || n > 255) {
      return false;
    }
    out.write((byte) (io == Io.BITS ? '0' + n : n));
    written++;
    return true;
  }

  private Halt misshapen() {
    String elements =
        switch (io) {
          case BITS -> "bits";
          case BYTES -> "bytes, each a list of eight bits";
          case NUMERALS -> "Church numerals below 256";
        };
    return Halt.misshapen(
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
