package lampi.calculus.lts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.trace.Origin;
import lampi.calculus.trace.TraceValue;

/**
 * A configuration as text, without the prefixes that can never fire and with its private names
 * numbered in order of appearance. A search uses it to recognise a state that it has seen.
 *
 * <p>Equal texts mean equal processes. The converse nearly always holds: prefixes are ordered by a
 * hash of their surroundings, and only a tie between prefixes that are not interchangeable can give
 * one process two texts. That makes a search slower, but never changes its answer.
 */
final class NormalForm {
  private static final int REFINEMENTS = 3;

  /** A prefix, with its channel and what it holds as the context would call them. */
  private static final class Row {
    final long shape;
    final List<TraceValue> values = new ArrayList<>();

    /** The values, with each structure followed by the names in it. */
    final List<TraceValue> labels = new ArrayList<>();

    long hash;

    /** The branches of one choice share a last label, which is numbered as a private name is. */
    Row(Prefix prefix, PublicNames publicNames, boolean isBranch) {
      shape = prefix.shape();
      hash = shape;
      add(publicNames.outside(prefix.channel));
      for (TraceValue held : prefix.held()) {
        add(publicNames.outside(held));
      }
      if (isBranch) {
        add(new TraceValue.Private("+", prefix.choice()));
      }
    }

    private void add(TraceValue value) {
      values.add(value);
      labels.add(value);
      if (value instanceof TraceValue.Data) {
        labels.addAll(value.names());
      }
    }
  }

  private final Configuration configuration;
  private final List<Row> rows = new ArrayList<>();
  private final boolean renaming;

  /** With {@code renaming}, the form also ignores how the bound names of the trace are numbered. */
  NormalForm(Configuration configuration, boolean renaming) {
    this.configuration = configuration;
    this.renaming = renaming;
    configuration.collect();
    List<Prefix> prefixes = configuration.prefixes();
    // A choice with one branch left after collection is the same as a lone prefix.
    Map<Origin, Integer> branches = new HashMap<>();
    for (Prefix prefix : prefixes) {
      if (prefix.isBranch()) {
        branches.merge(prefix.choice(), 1, Integer::sum);
      }
    }
    for (Prefix prefix : prefixes) {
      configuration.budget().spend(SearchBudget.NAME * (1L + prefix.weight()));
      boolean isBranch = prefix.isBranch() && branches.getOrDefault(prefix.choice(), 0) > 1;
      rows.add(new Row(prefix, configuration.publicNames, isBranch));
    }
    for (int i = 0; i < REFINEMENTS; i++) {
      refine();
    }
    rows.sort(Comparator.comparingLong(row -> row.hash));
  }

  static String of(Configuration configuration) {
    return new NormalForm(configuration, false).text(new HashMap<>());
  }

  /** A hash that is the same for equal processes. */
  long hash() {
    return rows.stream().mapToLong(row -> row.hash).sum();
  }

  /** The text, with bound names numbered by a table that several forms may share. */
  String text(Map<TraceValue, Integer> bound) {
    Map<TraceValue, Integer> restricted = new HashMap<>();
    StringBuilder text = new StringBuilder();
    for (Row row : rows) {
      int start = text.length();
      text.append(Long.toString(row.shape, Character.MAX_RADIX));
      for (TraceValue value : row.values) {
        if (value instanceof TraceValue.Data) {
          configuration.budget().spendOnCopy(value.plain());
          text.append(' ')
              .append(
                  ValuePrinter.print(
                      value.plain(),
                      name ->
                          spell((TraceValue) name, restricted, bound, new StringBuilder())
                              .toString()));
        } else {
          spell(value, restricted, bound, text);
        }
      }
      text.append('|');
      configuration.budget().spend((text.length() - start) / 2);
    }
    return text.toString();
  }

  private StringBuilder spell(
      TraceValue label,
      Map<TraceValue, Integer> restricted,
      Map<TraceValue, Integer> bound,
      StringBuilder text) {
    if (label instanceof TraceValue.Private) {
      return text.append('#').append(number(label, restricted));
    } else if (label instanceof TraceValue.Bound name) {
      text.append('@').append(renaming ? number(label, bound) : name.number());
      return text.append(':').append(configuration.publicNames.sort(label).number());
    }
    return text.append(' ').append(label);
  }

  private static int number(TraceValue name, Map<TraceValue, Integer> numbers) {
    Integer known = numbers.putIfAbsent(name, numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }

  /** Colours each name by the rows that hold it, and then each row by the colours of its names. */
  private void refine() {
    Map<TraceValue, Long> colours = new HashMap<>();
    for (Row row : rows) {
      for (int i = 0; i < row.labels.size(); i++) {
        if (!(row.labels.get(i) instanceof TraceValue.Data)) {
          colours.merge(row.labels.get(i), mix(row.hash, i), Long::sum);
        }
      }
    }
    for (Row row : rows) {
      for (TraceValue label : row.labels) {
        boolean anonymous =
            label instanceof TraceValue.Private || (renaming && label instanceof TraceValue.Bound);
        row.hash = mix(row.hash, anonymous ? colours.getOrDefault(label, 0L) : label.hashCode());
      }
    }
  }

  private static long mix(long a, long b) {
    long mixed = (a * 0x9E3779B97F4A7C15L + b + 1) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 29);
  }
}
