package lampi.calculus.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Prints a value as it is written in a program, on one line. {@link ValueReader} reads it back. */
public final class ValuePrinter {
  /** Punctuation that waits to be printed, which must not be taken for a text. */
  private record Mark(String text) {}

  /** The cells of a list after its first. */
  private record Rest(Object list) {}

  private static final Mark COMMA = new Mark(", ");
  private static final Mark EQUALS = new Mark(" = ");
  private static final Mark CONS = new Mark(" :: ");
  private static final Mark PARENTHESIS = new Mark(")");
  private static final Mark BRACE = new Mark("}");

  private final StringBuilder out = new StringBuilder();
  private final Deque<Object> todo = new ArrayDeque<>();
  private final Function<Object, String> names;
  private final int limit;

  private ValuePrinter(Function<Object, String> names, int limit) {
    this.names = names;
    this.limit = limit;
  }

  /** Prints each name as {@code _}. */
  public static String print(Object value) {
    return print(value, name -> "_");
  }

  /** The function spells the names, and meets them from left to right. */
  public static String print(Object value, Function<Object, String> names) {
    return print(value, names, Integer.MAX_VALUE);
  }

  /** Stops after about so many characters, and then ends with an ellipsis. */
  public static String print(Object value, Function<Object, String> names, int limit) {
    return new ValuePrinter(names, limit).whole(value);
  }

  private String whole(Object value) {
    Object next = value;
    for (; next != null && out.length() <= limit; next = todo.poll()) {
      step(next);
    }
    if (out.length() > limit) {
      out.setLength(Character.isLowSurrogate(out.charAt(limit)) ? limit - 1 : limit);
      out.append('…');
    }
    return out.toString();
  }

  private void step(Object next) {
    if (next instanceof Mark mark) {
      out.append(mark.text());
    } else if (next instanceof Rest rest) {
      element(rest.list(), ", ");
    } else if (next instanceof Cons list) {
      list(list);
    } else if (next instanceof Structure structure) {
      boolean isMap = structure instanceof OrderedMap;
      out.append(isMap ? '{' : '(');
      todo.push(isMap ? BRACE : PARENTHESIS);
      Object[] parts = structure.parts();
      for (int i = parts.length - 1; i >= 0; i--) {
        todo.push(parts[i]);
        if (i > 0) {
          todo.push(isMap && i % 2 == 1 ? EQUALS : COMMA);
        }
      }
    } else if (next instanceof String text) {
      TextLiteral.write(text.length() > limit ? text.substring(0, limit) : text, out);
    } else if (next instanceof Double x) {
      out.append(Numbers.print(x));
    } else {
      out.append(Values.isName(next) ? names.apply(next) : next.toString());
    }
  }

  /** A list that ends in a name has no brackets, and prints as {@code (1 :: 2 :: name)}. */
  private void list(Cons list) {
    List<Object> parts = new ArrayList<>();
    Object end = list;
    while (end instanceof Cons cell && cell.holdsNames()) {
      parts.add(cell.head);
      end = cell.tail;
    }
    if (Lists.isList(end)) {
      element(list, "[");
      return;
    }
    out.append('(');
    todo.push(PARENTHESIS);
    todo.push(end);
    for (int i = parts.size() - 1; i >= 0; i--) {
      todo.push(CONS);
      todo.push(parts.get(i));
    }
  }

  private void element(Object list, String before) {
    if (list instanceof Cons cell) {
      out.append(before);
      todo.push(new Rest(cell.tail));
      todo.push(cell.head);
    } else {
      out.append(']');
    }
  }
}
