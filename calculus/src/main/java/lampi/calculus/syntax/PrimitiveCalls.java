package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.calculus.text.SpellingSuggestions;
import org.jspecify.annotations.Nullable;

/** What both parsers do with {@code @word(a, b)} and with the brackets of a structure. */
public final class PrimitiveCalls {
  private PrimitiveCalls() {}

  /** The primitive that is called by this word, with so many arguments. Throws {@link BadInput}. */
  public static Primitive named(String word, int arguments, Span place) {
    Primitive primitive = Primitive.named(word);
    if (primitive == null) {
      throw new BadInput(
          place,
          "there is no primitive `@" + Phrases.printable(Phrases.brief(word)) + "`",
          SpellingSuggestions.suggestion(word, Primitive.words())
              .orElse("docs/modules.md lists them"));
    } else if (!primitive.takes(arguments)) {
      throw new BadInput(
          place,
          "`@"
              + word
              + "` takes "
              + Phrases.count(primitive.arity(), "argument")
              + ", but is given "
              + arguments,
          "give them all at once, with `,` between them");
    }
    return primitive;
  }

  /**
   * The one literal that a structure of literals is. It is null if some part is null, which stands
   * for a part that is no literal.
   */
  public static @Nullable Datum literal(Primitive maker, List<@Nullable Datum> parts) {
    Object[] values = new Object[parts.size()];
    for (int i = 0; i < values.length; i++) {
      Datum part = parts.get(i);
      if (part == null) {
        return null;
      }
      values[i] = part.value();
    }
    return maker.hasNotation() ? new Datum(maker.apply(values)) : null;
  }
}
