package lampi.cli;

import lampi.load.LoadedProgram;

/** What {@code --each-line} says of a term that has no result. */
final class EachLineOutput {
  private EachLineOutput() {}

  /** The message, with the term's line in front unless it has a place already. */
  static String placed(LoadedProgram program, String message) {
    String file = program.source().name() + ":";
    return message.startsWith(file)
        ? message
        : file + program.term().span().line() + ": " + message;
  }

  /** Prints a placeholder, so that the nth line of output still belongs to the nth term. */
  static void skip(Invocation io) {
    io.out().println("…");
    io.out().flush();
  }
}
