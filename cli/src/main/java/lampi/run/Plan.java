package lampi.run;

import com.typesafe.config.Config;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import lampi.Form;
import lampi.Io;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Recorder;
import lampi.context.ChurchData;
import lampi.context.Context;
import lampi.context.Input;
import lampi.context.Listing;
import lampi.context.ReadBack;
import lampi.context.Streams;
import lampi.encoder.Encoder;
import lampi.encoder.Encoding;
import lampi.encoder.Order;
import lampi.encoder.syntax.Hints;
import lampi.load.Loaded;
import lampi.play.Adapter;
import lampi.play.Subject;
import lampi.runtime.session.Options;
import lampi.settings.Settings;
import lampi.settings.Words;
import org.jspecify.annotations.Nullable;

/** Everything that was chosen for a run. */
public record Plan(
    Config settings,
    Form form,
    @Nullable Io io,
    InputStream input,
    @Nullable OutputFile trace,
    Consumer<String> notes) {

  Encoding encoding() {
    return Settings.choice(settings, "lampi.encoding", Encoding.class);
  }

  Order order() {
    return Settings.choice(settings, "lampi.order", Order.class);
  }

  Options.Engine engine() {
    return Settings.choice(settings, "lampi.engine", Options.Engine.class);
  }

  Options options(Options.Context context, boolean traced) {
    int workers = Settings.read(settings, "lampi.workers", Words::smallCount);
    return new Options(engine(), workers, context, traced);
  }

  long maxSteps() {
    return Settings.read(settings, "lampi.max-steps", Words::limit);
  }

  Duration timeout() {
    return Settings.read(settings, "lampi.timeout", Words::duration);
  }

  /** The process to run, and the conversation that prints its result. */
  Context context(Loaded program, Input in) {
    if (program instanceof Loaded.Pi pi) {
      if (io != null || form != Form.TERM) {
        throw new BadInput(
            pi.source().name() + ": --io and --as are for λ-programs, and this is π");
      }
      return new Listing(pi.process());
    }
    if (io != null) {
      if (form != Form.TERM || !program.free().isEmpty()) {
        throw new BadInput("--io needs a closed program, and cannot go with --as");
      }
      return new Streams(program.term(), encoding(), order(), io, in);
    }
    if (form == Form.NAT) {
      List<Name> free = program.free();
      Name p = Encoder.continuation(free);
      var process = Encoder.encodeForData(program.term(), encoding(), order(), p);
      return new ChurchData(new Encoder.Encoded(process, p, free), encoding().isLazy(), form);
    }
    Encoder.Encoded encoded = Encoder.encode(program.term(), encoding(), order());
    return form == Form.BOOL
        ? new ChurchData(encoded, encoding().isLazy(), form)
        : ReadBack.of(encoded, encoding(), order(), readBackLimits(), it -> note(it, program));
  }

  private void note(String note, Loaded program) {
    notes.accept(note);
    if (note.equals(ReadBack.GOES_WRONG)) {
      Hints.numerals(program.term()).ifPresent(notes);
    }
  }

  /** Opens the dump of this process, if the run is traced. Runs make the plain system's steps. */
  @Nullable Recorder recorder(Loaded program, Program process) {
    if (trace == null) {
      return null;
    }
    Adapter adapter =
        io != null ? Adapter.valueOf(io.name()) : form == Form.NAT ? Adapter.DATA : null;
    Subject subject = Subject.of(program, encoding(), order(), Lts.PI, adapter);
    return Recorder.open(trace, subject.run(engine(), null, visibleOnly()), process);
  }

  Subject subject(Loaded program) {
    return Subject.of(program, encoding(), order(), null);
  }

  boolean visibleOnly() {
    return settings.getBoolean("lampi.trace.visible-only");
  }

  private ReadBack.Limits readBackLimits() {
    long steps = Settings.read(settings, "lampi.read-steps", Words::count);
    long aboutASecond = engine() == Options.Engine.FUSED ? 20_000_000 : 500_000;
    return new ReadBack.Limits(
        steps == 0 ? aboutASecond : steps,
        Settings.read(settings, "lampi.read-size", Words::smallCount));
  }
}
