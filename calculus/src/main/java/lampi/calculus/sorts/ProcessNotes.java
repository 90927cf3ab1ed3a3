package lampi.calculus.sorts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.syntax.UnreachableArms;
import lampi.calculus.text.Span;

/** Notes on a process that is legal, but most likely not what its author meant. */
public final class ProcessNotes {
  /**
   * The most notes that are given. More would repeat the same advice, and finding the place of each
   * takes time proportional to the length of its line.
   */
  private static final int MOST = 10;

  /** A likely mistake, with its place and the edit that fixes it. */
  record Note(Span span, String cause, String hint) {}

  private ProcessNotes() {}

  /** Each note has its place, its line and a hint, and no final line end. */
  public static List<String> of(PiProgram program) {
    return Stream.of(
            InputsOnConstants.in(program),
            InputsOfLiterals.in(program),
            unreachableArms(program),
            UnguardedRecursion.in(program),
            NamesOutOfScope.in(program))
        .flatMap(List::stream)
        .limit(MOST)
        .map(note -> note.span().describe(note.cause(), note.hint()))
        .toList();
  }

  private static List<Note> unreachableArms(PiProgram program) {
    List<Note> notes = new ArrayList<>();
    for (Process process : Subterms.of(program)) {
      if (process instanceof Process.Case it) {
        UnreachableArms.among(it.arms().stream().map(Process.Arm::pattern).toList())
            .ifPresent(cause -> notes.add(new Note(it.span(), cause, UnreachableArms.HINT)));
      }
    }
    return notes;
  }
}
