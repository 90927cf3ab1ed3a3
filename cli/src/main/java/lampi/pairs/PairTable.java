package lampi.pairs;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads a table of pairs as a spreadsheet saves it. Its header is the first line with the columns
 * {@code left} and {@code right}, and tells whether tabs, commas or semicolons separate the cells.
 */
public final class PairTable {
  /**
   * A pair, with a cell for each column. {@code header} is the file and line of the table's header.
   */
  public record Row(
      String place,
      String name,
      LoadedProgram left,
      LoadedProgram right,
      String header,
      List<Cell> cells) {}

  /** The heading is in lower case. */
  public record Cell(String heading, String text) {}

  private static final List<Character> SEPARATORS = List.of('\t', ',', ';');

  private final Source source;
  private final ProgramLoader loader;
  private final List<String> headings;
  private final char separator;
  private final int headerEnd;

  private PairTable(
      Source source, ProgramLoader loader, List<String> headings, char separator, int headerEnd) {
    this.source = source;
    this.loader = loader;
    this.headings = headings;
    this.separator = separator;
    this.headerEnd = headerEnd;
  }

  /** Reads every row, or throws {@link BadInput}. */
  public static List<Row> read(Source source, ProgramLoader loader) {
    String text = source.text();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      int lineEnd = text.indexOf('\n', start);
      end = lineEnd < 0 ? text.length() : lineEnd;
      for (char separator : SEPARATORS) {
        List<String> headings = headings(text.substring(start, end), separator);
        if (headings.contains("left") && headings.contains("right")) {
          return new PairTable(source, loader, headings, separator, end).rows();
        }
      }
    }
    throw new BadInput(
        source.name()
            + ": no line names the columns `left` and `right`;"
            + " put such a header first, with tabs, commas or semicolons between the names");
  }

  private static List<String> headings(String line, char separator) {
    List<String> headings = new ArrayList<>();
    try (CSVParser parser = parser(line, separator, true)) {
      for (CSVRecord record : parser) {
        record.forEach(cell -> headings.add(trim(cell).toLowerCase(Locale.ROOT)));
      }
    } catch (IOException | UncheckedIOException noHeader) {
      return List.of();
    }
    return headings;
  }

  private static CSVParser parser(String text, char separator, boolean quoting) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setQuote(quoting ? Character.valueOf('"') : null)
        .setIgnoreSurroundingSpaces(true)
        .get()
        .parse(new StringReader(text));
  }

  /**
   * Reads the rows. Some programs save tab-separated files without quoting, so if such a file does
   * not parse, it is read again with quotes as ordinary text.
   */
  private List<Row> rows() {
    for (String column : List.of("left", "right")) {
      if (headings.indexOf(column) != headings.lastIndexOf(column)) {
        throw new BadInput(place(line(headerEnd)) + ": two columns are called `" + column + "`");
      }
    }
    try {
      return rows(true);
    } catch (BadInput quoted) {
      if (separator != '\t') {
        throw quoted;
      }
      try {
        return rows(false);
      } catch (BadInput unquoted) {
        throw quoted;
      }
    }
  }

  private List<Row> rows(boolean quoting) {
    String body = source.text().substring(headerEnd);
    List<String> lines = body.lines().toList();
    List<Row> rows = new ArrayList<>();
    int header = line(headerEnd);
    int done = 0;
    try (CSVParser parser = parser(body, separator, quoting)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(PairTable::trim).toList();
        int end = Math.min((int) parser.getCurrentLineNumber(), lines.size());
        if (end - done > 1 && joinsRows(lines.subList(done, end), isBlankOrComment(cells))) {
          throw new BadInput(
              place(header + done)
                  + ": a quote opens a cell that takes in the rows down to line "
                  + (header + end - 1)
                  + "; put the cell in quotes and double its own, as in \"\"\"5 inch\","
                  + " or write it on one line if it is one cell");
        } else if (!isBlankOrComment(cells) && !repeatsHeader(cells)) {
          rows.add(row(header + done, cells));
        }
        done = end;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInput(
          place(header + done)
              + ": a cell that starts with a quote must end with one, and double any within");
    }
    if (rows.isEmpty()) {
      throw new BadInput(source.name() + ": there is no pair below the header");
    }
    return rows;
  }

  /**
   * Whether a record of several lines is really several rows, which two stray quotes have joined.
   */
  private boolean joinsRows(List<String> lines, boolean comment) {
    // A remark of several lines may hold commas, but hardly as many as a row has.
    int fewest = comment || separator == '\t' ? 0 : split(lines.get(0)).size();
    return (comment || isPair(split(lines.get(0))))
        && lines.stream()
            .skip(1)
            .map(this::split)
            .anyMatch(cells -> cells.size() >= fewest && isPair(cells));
  }

  private List<String> split(String line) {
    return Stream.of(line.split(String.valueOf(separator), -1))
        .map(cell -> trim(cell).replaceAll("^\"|\"$", ""))
        .toList();
  }

  private boolean isPair(List<String> cells) {
    try {
      program(0, cells, "left");
      program(0, cells, "right");
      return true;
    } catch (BadInput noPair) {
      return false;
    }
  }

  private static boolean isBlankOrComment(List<String> cells) {
    // A table that was copied from Markdown may end with its fence.
    return cells.get(0).startsWith("# ") || String.join("", cells).matches("(```)?");
  }

  /**
   * Whether a row repeats the header, as where two tables were joined. It must be skipped, or
   * `left` and `right` would be compared as variables.
   */
  private boolean repeatsHeader(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList().equals(headings);
  }

  private Row row(int line, List<String> values) {
    if (values.stream().skip(headings.size()).anyMatch(value -> !value.isEmpty())) {
      throw new BadInput(
          place(line)
              + ": the row has more cells than the header; put quotes around a cell that holds "
              + (separator == '\t' ? "a tab" : "`" + separator + "`"));
    }
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      cells.add(new Cell(headings.get(i), cell(values, i)));
    }
    String name = cell(values, headings.indexOf("name")).replaceAll("\\s+", " ");
    return new Row(
        place(line),
        name.isEmpty() ? "line " + line : name,
        program(line, values, "left"),
        program(line, values, "right"),
        place(line(headerEnd)),
        List.copyOf(cells));
  }

  private static String cell(List<String> values, int column) {
    return column >= 0 && column < values.size() ? values.get(column) : "";
  }

  private LoadedProgram program(int line, List<String> values, String column) {
    String text = cell(values, headings.indexOf(column));
    if (text.isEmpty()) {
      throw new BadInput(place(line) + ": the column `" + column + "` is empty");
    }
    try {
      return loader.parse(Source.of(column, text));
    } catch (BadInput e) {
      throw new BadInput(
          place(line)
              + ": in the column `"
              + column
              + "`, at "
              + String.valueOf(e.getMessage()).replaceFirst("^" + column + ":", ""));
    }
  }

  private int line(int position) {
    return new Span(source, position, position).line();
  }

  private String place(int line) {
    return source.name() + ":" + line;
  }

  private static String trim(String cell) {
    return cell.replace('\u00A0', ' ').strip();
  }
}
