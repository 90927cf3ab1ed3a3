package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lampi.calculus.lts.DumpCheck;
import lampi.calculus.lts.TransitionSystem;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.text.FileKind;
import lampi.calculus.text.OutputFile;
import lampi.calculus.trace.DumpHeader;
import lampi.calculus.trace.DumpRecorder;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.Step;

/** Checks the steps of a traced run as {@code trace check} does. */
final class TraceCheck {
  private TraceCheck() {}

  static void assertLegal(PiProgram program, List<Step> steps) {
    for (int i = 0; i < steps.size(); i++) {
      assertThat(steps.get(i).number()).as("the number of a step").isEqualTo(i + 1);
    }
    try {
      Path dump = Files.createTempFile("lampi", ".jsonl");
      try {
        record(program, steps, dump);
        DumpCheck check = DumpCheck.of(dump, TransitionSystem.of(program, Lts.PI), true);
        assertThat(check.reasons().get(0)).endsWith("each a legal transition");
      } finally {
        Files.delete(dump);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void record(PiProgram program, List<Step> steps, Path dump) {
    DumpHeader.Run run = new DumpHeader.Run("test.pi", null, null, null, null, Lts.PI, null, false);
    try (DumpRecorder recorder =
        DumpRecorder.open(OutputFile.named(dump, FileKind.DUMP, true), run, program)) {
      steps.forEach(recorder::step);
    }
  }
}
