package lampi.check;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.load.Loaded;
import lampi.load.Loader;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads a table of pairs as a spreadsheet saves it. Its header is the first line with the columns
 * {@code left} and {@code right}, and tells whether tabs, commas or semicolons separate the cells.
 */
public final class PairTable {
  /** A pair, with the cells of its row under their headings, which are in lower case. */
  public record Row(
      String place, String name, Loaded left, Loaded right, Map<String, String> cells) {}

  private static final List<Character> SEPARATORS = List.of('\t', ',', ';');

  private final Source source;
  private final Loader loader;
  private final List<String> headings;
  private final char separator;

  private PairTable(Source source, Loader loader, List<String> headings, char separator) {
    this.source = source;
    this.loader = loader;
    this.headings = headings;
    this.separator = separator;
  }

  /** Every row is read, or it is a {@link BadInput}. */
  public static List<Row> read(Source source, Loader loader) {
    String text = source.text();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      int lineEnd = text.indexOf('\n', start);
      end = lineEnd < 0 ? text.length() : lineEnd;
      for (char separator : SEPARATORS) {
        List<String> headings = headings(text.substring(start, end), separator);
        if (headings.contains("left") && headings.contains("right")) {
          return new PairTable(source, loader, headings, separator).rows(end);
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
    try (CSVParser parser = parser(line, separator)) {
      for (CSVRecord record : parser) {
        record.forEach(cell -> headings.add(trim(cell).toLowerCase(Locale.ROOT)));
      }
    } catch (IOException | UncheckedIOException noHeader) {
      return List.of();
    }
    return headings;
  }

  private static CSVParser parser(String text, char separator) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get()
        .parse(new StringReader(text));
  }

  /** The rows below the header, which ends at this position. */
  private List<Row> rows(int headerEnd) {
    for (String column : List.of("left", "right")) {
      if (headings.indexOf(column) != headings.lastIndexOf(column)) {
        throw new BadInput(place(line(headerEnd)) + ": two columns are called `" + column + "`");
      }
    }
    List<Row> rows = new ArrayList<>();
    int header = line(headerEnd);
    int next = header;
    try (CSVParser parser = parser(source.text().substring(headerEnd), separator)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(PairTable::trim).toList();
        if (!isBlankOrComment(cells)) {
          rows.add(row(next, cells));
        }
        next = header + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInput(
          place(next)
              + ": a cell that starts with a quote must end with one, and double any within");
    }
    if (rows.isEmpty()) {
      throw new BadInput(source.name() + ": there is no pair below the header");
    }
    return rows;
  }

  private static boolean isBlankOrComment(List<String> cells) {
    return cells.get(0).startsWith("# ") || cells.stream().allMatch(String::isEmpty);
  }

  private Row row(int line, List<String> values) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      if (i < headings.size()) {
        cells.putIfAbsent(headings.get(i), values.get(i));
      } else if (!values.get(i).isEmpty()) {
        throw new BadInput(
            place(line)
                + ": the row has more cells than the header; put quotes around a cell that holds "
                + (separator == '\t' ? "a tab" : "`" + separator + "`"));
      }
    }
    String name = cells.getOrDefault("name", "").replaceAll("\\s+", " ");
    return new Row(
        place(line),
        name.isEmpty() ? "line " + line : name,
        program(line, cells, "left"),
        program(line, cells, "right"),
        cells);
  }

  private Loaded program(int line, Map<String, String> cells, String column) {
    String text = cells.getOrDefault(column, "");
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
