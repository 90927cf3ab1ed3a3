package lampi.encoder.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.Whitespace;

/**
 * Reads binary λ-calculus: {@code 00 M} is an abstraction, {@code 01 M N} an application, and n
 * ones and a zero the nth binder out.
 */
public abstract class Blc {
  /** A closed term, and what followed it in its file, which is the start of its input. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Program(Term term, byte[] input) {}

  private final List<Name> binders = new ArrayList<>();

  private Blc() {}

  /** Reads the digits 0 and 1. White space is ignored, in the input too. */
  public static Program ascii(Source source) {
    return new Ascii(source).program();
  }

  /** Reads bytes, the most significant bit first. The input starts at the next whole byte. */
  public static Program packed(String name, byte[] bytes) {
    return new Packed(name, bytes).program();
  }

  abstract boolean bit();

  /** The position of the next bit. */
  abstract int position();

  abstract Span since(int start);

  abstract BadInput error(int start, String cause, String hint);

  abstract byte[] rest();

  final Program program() {
    return DeepStack.call(() -> new Program(term(0), rest()));
  }

  private Term term(int depth) {
    int start = position();
    if (depth > DeepStack.NESTING_LIMIT) {
      String cause = "the term is nested more than " + DeepStack.NESTING_LIMIT + " deep";
      throw error(start, cause, "is this file binary λ-calculus?");
    }
    if (bit()) {
      return variable(start);
    }
    if (bit()) {
      return new Term.Application(term(depth + 1), term(depth + 1), since(start));
    }
    Name parameter = Name.fresh(letter(binders.size()));
    binders.add(parameter);
    Term body = term(depth + 1);
    binders.remove(binders.size() - 1);
    return new Term.Abstraction(parameter, body, since(start));
  }

  /** The name by which to print a nameless parameter that has so many binders around it. */
  static String letter(int binders) {
    return String.valueOf((char) ('a' + binders % 26));
  }

  private Term variable(int start) {
    int index = 1;
    while (bit()) {
      index++;
    }
    if (index > binders.size()) {
      throw error(
          start,
          "this variable means binder " + index + " of the " + binders.size() + " around it",
          "a program must be closed; is the file in the other form, packed or ASCII?");
    }
    return new Term.Variable(binders.get(binders.size() - index), since(start));
  }

  final BadInput cutShort() {
    return error(position(), "the file ends in the middle of the term", "is it complete?");
  }

  private static final class Ascii extends Blc {
    private final Source source;
    private final String text;
    private int next;

    Ascii(Source source) {
      this.source = source;
      this.text = source.text();
    }

    @Override
    boolean bit() {
      int at = position();
      if (at == text.length()) {
        throw cutShort();
      }
      if (text.charAt(at) != '0' && text.charAt(at) != '1') {
        throw error(at, "expected the digit 0 or 1", "a packed file has the extension .blc8");
      }
      next = at + 1;
      return text.charAt(at) == '1';
    }

    @Override
    int position() {
      int at = next;
      while (at < text.length() && Whitespace.isBlank(text.charAt(at))) {
        at++;
      }
      return at;
    }

    @Override
    Span since(int start) {
      return new Span(source, start, next);
    }

    @Override
    BadInput error(int start, String cause, String hint) {
      int end = Math.min(text.length(), Math.max(next, start + 1));
      return new BadInput(new Span(source, start, end), cause, hint);
    }

    @Override
    byte[] rest() {
      StringBuilder rest = new StringBuilder();
      for (int i = next; i < text.length(); i++) {
        if (!Whitespace.isBlank(text.charAt(i))) {
          rest.append(text.charAt(i));
        }
      }
      return rest.toString().getBytes(StandardCharsets.UTF_8);
    }
  }

  private static final class Packed extends Blc {
    private final String name;
    private final byte[] bytes;
    private int next;

    Packed(String name, byte[] bytes) {
      this.name = name;
      this.bytes = bytes;
    }

    @Override
    boolean bit() {
      if (next / 8 == bytes.length) {
        throw cutShort();
      }
      int at = next++;
      return (bytes[at / 8] & (0x80 >> (at % 8))) != 0;
    }

    @Override
    int position() {
      return next;
    }

    @Override
    Span since(int start) {
      return Span.NONE;
    }

    @Override
    BadInput error(int start, String cause, String hint) {
      return new BadInput(
          name
              + ": byte "
              + (start / 8 + 1)
              + ", bit "
              + (start % 8 + 1)
              + ": "
              + cause
              + "\n  "
              + hint);
    }

    @Override
    byte[] rest() {
      return Arrays.copyOfRange(bytes, (next + 7) / 8, bytes.length);
    }
  }
}
