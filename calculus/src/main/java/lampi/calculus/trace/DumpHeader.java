package lampi.calculus.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a dump.
 *
 * @param version that of the format
 * @param digest tells whether a program is the one that ran
 * @param files the texts that events point into
 */
public record DumpHeader(int version, Run run, String digest, List<Source> files) {
  /** The newest format. An older one is written if it has all the values that can occur. */
  public static final int VERSION = 2;

  /**
   * What was run, and how. The words are those of the command line.
   *
   * @param encoding null for a hand-written process, and so is the order
   * @param adapter null unless something was added to the encoding so that data can go in and out
   * @param engine null if the trace comes from no run
   * @param seed null unless the context played at random
   * @param visibleOnly whether internal steps are left out
   */
  public record Run(
      String source,
      @Nullable String encoding,
      @Nullable String order,
      @Nullable String adapter,
      @Nullable String engine,
      Lts lts,
      @Nullable Long seed,
      boolean visibleOnly) {

    Run withoutSteps() {
      return new Run(source, encoding, order, adapter, engine, lts, seed, true);
    }
  }

  static DumpHeader of(int version, Run run, PiProgram program) {
    Set<Source> files = new LinkedHashSet<>();
    for (Process process : Subterms.of(program)) {
      Span span =
          process instanceof Process.Output output
              ? output.span()
              : process instanceof Process.Input input
                  ? input.span()
                  : process instanceof Process.Tau tau ? tau.span() : Span.NONE;
      if (span.isKnown()) {
        files.add(span.source());
      }
    }
    return new DumpHeader(version, run, digest(program), List.copyOf(files));
  }

  /** Whether the program is, to the letter of its printed form, the one that ran. */
  public boolean belongsTo(PiProgram program) {
    return digest.equals(digest(program));
  }

  private static String digest(PiProgram program) {
    try {
      byte[] text = PiPrinter.print(program).getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
