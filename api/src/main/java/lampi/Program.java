package lampi;

import java.nio.file.Path;
import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.text.Source;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.load.LoadedProgram;

/** A λ-program or a π process. It never changes, and may be run any number of times. */
public final class Program {
  private final LoadedProgram loaded;

  private Program(LoadedProgram loaded) {
    this.loaded = loaded;
  }

  /**
   * Reads a closed λ-program. {@link ProgramReader} reads the other kinds.
   *
   * @throws InputException if the text is no such program
   */
  public static Program parse(String text) {
    return ProgramReader.create().parse(text);
  }

  /**
   * Reads a file in the language that its extension names.
   *
   * @throws InputException if it cannot be read, or holds no program
   */
  public static Program read(Path file) {
    return ProgramReader.create().read(file);
  }

  /** Internal, and may change. Wraps a program that the command line has loaded itself. */
  public static Program internal(LoadedProgram loaded) {
    return new Program(loaded);
  }

  /** Whether this is a π process. */
  public boolean isProcess() {
    return loaded instanceof LoadedProgram.Pi;
  }

  /**
   * Warnings about the program's text. Each gives a place that may not mean what its author meant,
   * and suggests an edit or another language. Most programs have none.
   */
  public List<String> notes() {
    return loaded.notes();
  }

  /** The free variables of a term, or the free names of a process. */
  public List<String> freeNames() {
    return loaded.free().stream().map(Name::text).toList();
  }

  /**
   * The process of a λ-program, which outputs its result on the name {@code p}. A process is its
   * own encoding.
   *
   * @throws InputException if a lazy encoding is given an order other than left
   */
  public Program encode(Encoding encoding, Order order) {
    return InputException.guard(
        () -> {
          var process =
              loaded.program(
                  EncodingKind.valueOf(encoding.name()), EvaluationOrder.valueOf(order.name()));
          Source text = new Source(loaded.source().name(), PiPrinter.print(process));
          return new Program(new LoadedProgram.Pi(text, process));
        });
  }

  LoadedProgram loaded() {
    return loaded;
  }

  /** The program as text that reads back as the same program. */
  @Override
  public String toString() {
    return loaded instanceof LoadedProgram.Pi pi
        ? PiPrinter.print(pi.process())
        : LambdaPrinter.print(loaded.term());
  }
}
