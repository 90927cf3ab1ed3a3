package lampi.cli;

import java.util.List;
import lampi.load.LoadedProgram;

/** Prints the notes on texts that were accepted, but may not mean what their authors meant. */
final class NotePrinter {
  private static final int MOST_PRINTED = 10;

  private NotePrinter() {}

  /** The notes of programs that a command has loaded. */
  static void of(Invocation io, List<LoadedProgram> programs) {
    print(io, programs.stream().flatMap(program -> program.notes().stream()).toList());
  }

  /** Programs that import the same file have the same notes on it, which are printed once. */
  static void print(Invocation io, List<String> notes) {
    List<String> distinct = notes.stream().distinct().toList();
    distinct.stream().limit(MOST_PRINTED).forEach(io.err()::println);
    if (distinct.size() > MOST_PRINTED) {
      io.err().println("and more notes: " + (distinct.size() - MOST_PRINTED));
    }
  }
}
