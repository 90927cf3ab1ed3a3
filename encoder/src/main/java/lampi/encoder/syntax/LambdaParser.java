package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;
import lampi.encoder.syntax.Term.Binding;
import org.jspecify.annotations.Nullable;

/**
 * Parses λ text. Every name comes out free, numbers too: {@link NameResolver} finds their binders.
 * {@link TermParser} has the grammar of terms and bindings.
 *
 * <pre>
 * file = { ("import" MODULE | binding) ";" } [ term [";"] ]
 * </pre>
 *
 * <p>When it parses by lines, a line that is not indented also ends a definition or a term that is
 * complete. Terms may then stand among the definitions, and a definition may begin with a keyword.
 */
final class LambdaParser {
  /** The definitions and terms of a text, and the start of whatever follows the first term. */
  record File(
      List<Binding> definitions,
      List<Term> terms,
      @Nullable Span afterTerm,
      NotationEvidence evidence) {
    /** The values of the definitions, and the terms. */
    List<Term> parts() {
      List<Term> parts = new ArrayList<>();
      for (Binding binding : definitions) {
        parts.add(binding.value());
      }
      parts.addAll(terms);
      return parts;
    }
  }

  /**
   * What a text shows of the way in which it was written.
   *
   * @param continuedLine the end of a line at which the last definition is complete, and goes on
   *     without being indented
   * @param dense whether there is no operator, and no name is applied to a name
   * @param numberedBinders how many λs have a number for their parameter, and no dot
   * @param firstIndex 0 if a de Bruijn index is 0; else 1 if one would be free when counted from 0
   * @param boundIndex the first de Bruijn index that is under a λ
   */
  record NotationEvidence(
      @Nullable Span continuedLine,
      boolean dense,
      int numberedBinders,
      @Nullable Integer firstIndex,
      @Nullable Span boundIndex) {}

  /** The parameter of a λ in de Bruijn notation. */
  static final Name NAMELESS = Name.free("");

  private final TokenCursor in;
  private final LambdaNotation notation;
  private final Set<String> definers;
  private final Set<String> wholeWords = new HashSet<>();
  private final BoundKeywords keywords = new BoundKeywords();
  private final TextOutline outline;
  private final TermParser parser;

  /** With {@code byLines}, a definition may begin with one of the {@code definers}. */
  LambdaParser(
      Span range,
      Collection<String> visible,
      LambdaNotation notation,
      boolean byLines,
      Set<String> definers) {
    this.notation = notation;
    this.definers = definers;
    in = new TokenCursor(range, byLines);
    outline =
        byLines || notation == LambdaNotation.TEXTBOOK ? TextOutline.of(range) : TextOutline.NONE;
    Set<Integer> caseKeywords = CaseKeywords.in(range);
    parser = new TermParser(in, notation, keywords, caseKeywords);
    see(visible);
    if (notation == LambdaNotation.TEXTBOOK) {
      wholeWords.addAll(outline.defined());
      wholeWords.addAll(BoundKeywords.WORDS);
      wholeWords.addAll(List.of("let", "in", "import", "true", "false", "lambda"));
      wholeWords.addAll(caseKeywords.isEmpty() ? List.of() : List.of("case", "of"));
      in.lexer.cutIntoLetters(wholeWords);
    }
  }

  /** Whether the parser has come to the end, so that an error means that more text is needed. */
  boolean isAtEnd() {
    return in.isAtEnd();
  }

  /** How far the parser has come. */
  int position() {
    return in.position();
  }

  /** Parses the whole range. The importer is told of each import, and gives the names it brings. */
  File file(BiFunction<String, Span, Collection<String>> importer) {
    in.begin();
    List<Binding> definitions = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    Span afterTerm = null;
    while (!isAtEnd()) {
      afterTerm = afterTerm == null && !terms.isEmpty() ? in.span(in.token()) : afterTerm;
      parser.beginItem();
      if (in.isWord("import") && in.next().kind() == Kind.MODULE) {
        in.advance();
        Token module = in.advance();
        see(importer.apply(module.text(), in.span(module)));
      } else if (skipDefiner() || startsDefinition()) {
        definitions.addAll(parser.binding(keywords.scope()));
      } else {
        terms.add(parser.term());
        endTerm();
        continue;
      }
      if (!isAtEnd() && !(startsItem() && !in.is(Kind.SEMICOLON))) {
        in.expect(Kind.SEMICOLON, "`;`", "a definition or an import ends with `;`");
      }
    }
    return new File(definitions, terms, afterTerm, parser.evidence());
  }

  private boolean startsItem() {
    return in.byLines && in.startsLine(in.token());
  }

  private void endTerm() {
    boolean ended = in.accept(Kind.SEMICOLON);
    if (!isAtEnd() && !startsItem()) {
      throw in.unexpected(
          "the end of the program",
          ended
              ? "one term comes last, after all definitions"
              : in.token().kind().closes()
                  ? "no `" + "([{".charAt(")]}".indexOf(in.token().text())) + "` is open here"
                  : "remove it");
    }
  }

  /** Passes the keyword of {@code def x = M}, or of a {@code let x = M} that has no {@code in}. */
  private boolean skipDefiner() {
    boolean found =
        in.byLines
            && (outline.letsWithoutIn().contains(in.token().start())
                || (definers.contains(in.token().text())
                    && startsDefinition()
                    && in.next().kind() == Kind.NAME));
    if (found) {
      in.advance();
      if (in.isWord("rec") && in.next().kind() == Kind.NAME) {
        in.advance();
      }
    }
    return found;
  }

  private boolean startsDefinition() {
    return in.startsPlainDefinition() || PatternLookahead.findsDefinition(in);
  }

  /** Takes note of names that are in scope. They hide keywords, and are not cut into letters. */
  private void see(Collection<String> visible) {
    if (notation == LambdaNotation.TEXTBOOK) {
      wholeWords.addAll(visible);
    }
    keywords.see(visible);
  }
}
