package lampi.play;

import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.trace.DumpHeader;
import lampi.calculus.trace.Lts;
import lampi.context.AppliedProcess;
import lampi.context.DataAdapter;
import lampi.context.StreamProcess;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.load.LoadedProgram;
import lampi.runtime.session.SessionOptions;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;

/**
 * A process whose traces are wanted, with the transition system that they belong to.
 *
 * @param encoding null for a hand-written process, and so is the order
 */
public record TracedProcess(
    String source,
    PiProgram program,
    Sorts sorts,
    Lts lts,
    @Nullable EncodingKind encoding,
    @Nullable EvaluationOrder order,
    @Nullable DataAdapter adapter) {

  /**
   * If {@code lts} is null, a term gets the transition system of its encoding, and a process gets
   * the plain one.
   */
  public static TracedProcess of(
      LoadedProgram loaded, EncodingKind encoding, EvaluationOrder order, @Nullable Lts lts) {
    return of(loaded, encoding, order, lts, null);
  }

  /** The same, with an adapter around a term. */
  public static TracedProcess of(
      LoadedProgram loaded,
      EncodingKind encoding,
      EvaluationOrder order,
      @Nullable Lts lts,
      @Nullable DataAdapter adapter) {
    String source = loaded.source().name();
    if (loaded instanceof LoadedProgram.Pi pi) {
      Sorts sorts = Sorts.infer(pi.process());
      return new TracedProcess(
          source, pi.process(), sorts, lts == null ? Lts.PI : lts, null, null, null);
    }
    Name p = Encoder.continuation(loaded.free());
    PiProgram program;
    if (adapter == null) {
      program = Encoder.encode(loaded.term(), encoding, order, p);
    } else if (adapter == DataAdapter.DATA) {
      program = Encoder.encodeForData(loaded.term(), encoding, order, p);
    } else if (adapter == DataAdapter.ARGUMENTS || adapter == DataAdapter.FUNCTIONS) {
      program = AppliedProcess.of(loaded.term(), encoding, order, adapter).encoded().program();
    } else {
      program = StreamProcess.of(loaded.term(), encoding, order, adapter);
      p = StreamProcess.DONE;
    }
    return new TracedProcess(
        source,
        program,
        encoding.sorts(p),
        lts != null ? lts : encoding.lts(),
        encoding,
        order,
        adapter);
  }

  /** The same process in another transition system. */
  TracedProcess in(Lts other) {
    return new TracedProcess(source, program, sorts, other, encoding, order, adapter);
  }

  public TransitionSystem system() {
    return encoding == null
        ? TransitionSystem.of(program, lts)
        : TransitionSystem.ofEncoded(program, sorts, lts);
  }

  /** What the header of a dump says of a run of this process. */
  public DumpHeader.Run run(
      SessionOptions.@Nullable Engine engine, @Nullable Long seed, boolean visibleOnly) {
    return new DumpHeader.Run(
        source, word(encoding), word(order), word(adapter), word(engine), lts, seed, visibleOnly);
  }

  private static @Nullable String word(@Nullable Enum<?> choice) {
    return choice == null ? null : SettingValues.of(choice);
  }
}
