package lampi;

import java.nio.file.Path;
import java.util.List;
import lampi.run.DefinitionTable;

/**
 * The definitions of a λ text, for {@link Lampi#load}. The text needs no final term, and one that
 * it has is left out, as it is by an {@code import}. They never change.
 */
public final class Definitions {
  private final DefinitionTable table;

  Definitions(DefinitionTable table) {
    this.table = table;
  }

  /**
   * Reads a text with no free variables. {@link ProgramReader} reads the other kinds.
   *
   * @throws InputException if it is not valid, or defines nothing
   */
  public static Definitions parse(String text) {
    return ProgramReader.create().parseDefinitions(text);
  }

  /** The same for a file. */
  public static Definitions read(Path file) {
    return ProgramReader.create().readDefinitions(file);
  }

  /** The names that the text itself defines, in its order. */
  public List<String> names() {
    return table.names();
  }

  /** Warnings about the text, as {@link Program#notes} gives them. */
  public List<String> notes() {
    return table.program().notes();
  }

  DefinitionTable table() {
    return table;
  }
}
