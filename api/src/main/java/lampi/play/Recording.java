package lampi.play;

import java.nio.file.Path;
import java.util.Objects;
import lampi.calculus.lts.Replay;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.DumpHeader;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.RecordedEnding;
import org.jspecify.annotations.Nullable;

/** A play that may be recorded in a dump. Each new start replaces the previous run and its dump. */
public final class Recording implements AutoCloseable {
  private final PlaySettings playSettings;
  private final TracedProcess subject;
  private final @Nullable OutputFile file;
  private final DumpHeader.Run run;
  private volatile @Nullable DumpRecorder recorder;
  private @Nullable ContextPlayer player;

  /** With no file, nothing is traced. The seed is only for the header. */
  public Recording(
      PlaySettings playSettings,
      TracedProcess subject,
      @Nullable Path file,
      @Nullable Long seed,
      boolean visibleOnly) {
    this(
        playSettings,
        subject,
        file == null ? null : OutputFile.named(file, FileKind.DUMP, false),
        seed,
        visibleOnly);
  }

  /** With no file, nothing is traced. The seed is only for the header. */
  public Recording(
      PlaySettings playSettings,
      TracedProcess subject,
      @Nullable OutputFile file,
      @Nullable Long seed,
      boolean visibleOnly) {
    this.playSettings = playSettings;
    this.subject = subject;
    this.file = file;
    this.run = subject.run(playSettings.engine(), seed, visibleOnly);
  }

  /**
   * Starts a run. The file is opened only once the process is set up, which can fail on a cluster.
   */
  public ContextPlayer start() {
    close();
    OutputFile dump = file;
    player =
        dump == null
            ? ContextPlayer.start(playSettings, subject, null)
            : ContextPlayer.start(
                playSettings,
                subject,
                step -> Objects.requireNonNull(recorder).step(step),
                () -> recorder = DumpRecorder.open(dump, run, subject.program()));
    return player;
  }

  /** The player of the latest start. */
  public ContextPlayer player() {
    return Objects.requireNonNull(player);
  }

  /** Writes the footer of the dump, for a play with this result. */
  public void end(Replay replay) {
    if (recorder != null) {
      recorder.end(
          replay instanceof Replay.Refused refused
              ? new RecordedEnding(
                  RecordedEnding.Reason.STUCK, "action " + (refused.index() + 1) + " was refused")
              : player().ending());
    }
  }

  @Override
  public void close() {
    if (player != null) {
      player.close();
    }
    if (recorder != null) {
      recorder.close();
    }
  }
}
