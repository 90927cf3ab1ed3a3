package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PatternParser;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;
import org.jspecify.annotations.Nullable;

/**
 * Reads patterns and lists of parameters at a cursor, by the {@link PatternParser} that π uses too.
 */
final class PatternReader {
  /**
   * A pattern and its place. A name on its own is a binder, even if it is {@code _} or a number.
   */
  record Placed(Pattern pattern, Span span) {}

  private final TokenCursor in;

  PatternReader(TokenCursor in) {
    this.in = in;
  }

  /** Reads a whole pattern, as an arm or the left of a binding has it. */
  Placed pattern() {
    return read(true);
  }

  /** Reads the parameters that come next, of which there may be none. */
  List<Placed> parameters() {
    List<Placed> parameters = new ArrayList<>();
    boolean hasPatterns = false;
    while (in.is(Kind.NAME) || startsPattern()) {
      if (in.is(Kind.NAME)) {
        parameters.add(name());
      } else {
        parameters.add(read(false));
        hasPatterns = true;
      }
      in.limit(parameters.size());
    }
    if (hasPatterns) {
      refuseRepeats(parameters);
    }
    return parameters;
  }

  /** Whether a pattern that is more than a name comes next. */
  boolean startsPattern() {
    return in.token().kind().opens() || in.is(Kind.LITERAL);
  }

  /** Takes the name that comes next as a parameter. */
  Placed name() {
    Token name = in.advance();
    return new Placed(new Pattern.Binder(Name.free(name.text())), in.span(name));
  }

  private Placed read(boolean whole) {
    int start = in.token().start();
    PatternParser parser = new PatternParser(in.lexer.span(start, in.range.end()), this::word);
    Pattern pattern;
    try {
      pattern = whole ? parser.pattern() : parser.simple();
    } catch (BadInput error) {
      // The lexer may have a better hint, and a prompt must learn whether the text has ended.
      while (!in.isAtEnd() && in.token().end() <= parser.position()) {
        in.advance();
      }
      throw error;
    }
    in.skipTo(parser.position());
    return new Placed(pattern, in.since(start));
  }

  private PatternParser.@Nullable Word word(int offset) {
    Token token = in.lexer.at(offset);
    return token.kind() == Kind.NAME ? new PatternParser.Word(token.text(), token.end()) : null;
  }

  private static void refuseRepeats(List<Placed> parameters) {
    Set<Name> bound = new HashSet<>();
    for (Placed parameter : parameters) {
      for (Name name : parameter.pattern().binders()) {
        if (!bound.add(name) && !name.text().equals("_")) {
          throw new BadInput(
              parameter.span(),
              "`" + Phrases.brief(name.text()) + "` is bound twice here",
              "rename one of the two");
        }
      }
    }
  }
}
