package lampi.play;

import lampi.Io;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Program;
import lampi.calculus.trace.Header;
import lampi.calculus.trace.Lts;
import lampi.context.StreamProcess;
import lampi.encoder.Encoder;
import lampi.encoder.Encoding;
import lampi.encoder.Order;
import lampi.load.Loaded;
import lampi.runtime.session.Options;
import lampi.settings.Words;
import org.jspecify.annotations.Nullable;

/**
 * A process whose traces are wanted, with the transition system that they belong to.
 *
 * @param encoding null for a hand-written process, and so is the order
 */
public record Subject(
    String source,
    Program program,
    Sorts sorts,
    Lts lts,
    @Nullable Encoding encoding,
    @Nullable Order order,
    @Nullable Adapter adapter) {

  /** With no system given, a term gets that of its encoding, and a process the plain one. */
  public static Subject of(Loaded loaded, Encoding encoding, Order order, @Nullable Lts lts) {
    return of(loaded, encoding, order, lts, null);
  }

  /** The same, with an adapter around a term. */
  public static Subject of(
      Loaded loaded, Encoding encoding, Order order, @Nullable Lts lts, @Nullable Adapter adapter) {
    String source = loaded.source().name();
    if (loaded instanceof Loaded.Pi pi) {
      Sorts sorts = Sorts.infer(pi.process());
      return new Subject(source, pi.process(), sorts, lts == null ? Lts.PI : lts, null, null, null);
    }
    Name p = Encoder.continuation(loaded.free());
    Program program;
    if (adapter == null) {
      program = Encoder.encode(loaded.term(), encoding, order, p);
    } else if (adapter == Adapter.DATA) {
      program = Encoder.encodeForData(loaded.term(), encoding, order, p);
    } else {
      program = StreamProcess.of(loaded.term(), encoding, order, Io.valueOf(adapter.name()));
      p = StreamProcess.DONE;
    }
    return new Subject(
        source,
        program,
        encoding.sorts(p),
        lts != null ? lts : encoding.lts(),
        encoding,
        order,
        adapter);
  }

  public TransitionSystem system() {
    return encoding == null
        ? TransitionSystem.of(program, lts)
        : TransitionSystem.ofEncoded(program, sorts, lts);
  }

  /** What the header of a dump says of a run of this process. */
  public Header.Run run(Options.@Nullable Engine engine, @Nullable Long seed, boolean visibleOnly) {
    return new Header.Run(
        source, word(encoding), word(order), word(adapter), word(engine), lts, seed, visibleOnly);
  }

  private static @Nullable String word(@Nullable Enum<?> choice) {
    return choice == null ? null : Words.of(choice);
  }
}
