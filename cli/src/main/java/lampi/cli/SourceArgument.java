package lampi.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;

/** A SOURCE as it was typed: a file's name, {@code -}, or the text after {@code -e}. */
record SourceArgument(String word, boolean isText) {
  private static final String TEXT = "<text>";
  private static final String STANDARD_INPUT = "<stdin>";

  boolean isStandardInput() {
    return !isText && word.equals("-");
  }

  boolean isFile() {
    return !isText && !isStandardInput();
  }

  /** Reads the program, and prints its notes. */
  LoadedProgram load(Invocation io, ProgramLoader loader) {
    LoadedProgram program = loadQuietly(io, loader);
    NotePrinter.of(io, List.of(program));
    return program;
  }

  /** Reads the program, and leaves its notes to the caller. */
  LoadedProgram loadQuietly(Invocation io, ProgramLoader loader) {
    try {
      // Read on another thread, so that an interrupt ends the wait even if the read blocks.
      return isText
          ? loader.parse(Source.of(TEXT, word))
          : DeepStack.call(
              () ->
                  isFile()
                      ? loader.read(Path.of(word))
                      : loader.decode(STANDARD_INPUT, Source.bytes(STANDARD_INPUT, io.in())));
    } catch (BadInput e) {
      throw new BadInput(e.getMessage() + advice(String.valueOf(e.getMessage())));
    }
  }

  /** A line on how to type the argument, if that is the likely mistake. */
  private String advice(String error) {
    if (isText) {
      return word.matches("\\w+\\.\\S+") && !word.matches("[0-9].*")
          ? "\nIf the shell took a backslash, add quotes: -e '\\x. x'. A file needs no -e."
          : "";
    } else if (error.endsWith("no such file")
        && (word.matches("(?s).*[\\\\λ( ].*") || word.matches("\\w+"))) {
      return "\nIf this is the program itself, put -e before it.";
    }
    return word.matches(".*\\.jsonl(\\.gz)?")
        ? "\nIf this is a dump, `lampi trace --help` lists what reads one."
        : "";
  }

  List<LoadedProgram> loadLines(Invocation io, ProgramLoader loader) {
    List<LoadedProgram> programs = read(io, loader, (source, beside) -> beside.parseLines(source));
    NotePrinter.of(io, programs);
    return programs;
  }

  /** Gives the text to a reader, with the loader for the programs within it. */
  <T> T read(Invocation io, ProgramLoader loader, BiFunction<Source, ProgramLoader, T> reader) {
    if (isText) {
      return reader.apply(Source.of(TEXT, word), loader);
    }
    return DeepStack.call(
        () ->
            isFile()
                ? reader.apply(Source.read(Path.of(word)), loader.beside(Path.of(word)))
                : reader.apply(
                    Source.decode(STANDARD_INPUT, Source.bytes(STANDARD_INPUT, io.in())), loader));
  }
}
