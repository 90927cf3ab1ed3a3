package lampi.encoder.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.UnreachableArms;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Binding;

/** Finds what parses, but was most likely meant otherwise. It looks at terms as they are parsed. */
final class TermNotes {
  /** The words with which other languages begin a definition. */
  static final Set<String> DEFINERS =
      Set.of("def", "define", "var", "val", "const", "fun", "fn", "func", "function");

  private TermNotes() {}

  /**
   * The definitions such as {@code def not = …}, whose name was meant as a keyword. Nothing uses
   * that name, and the first parameter is unused, or is needed as a name elsewhere.
   */
  static List<Binding> keywordDefinitions(LambdaParser.File file) {
    List<Binding> suspects = new ArrayList<>();
    for (Binding binding : file.definitions()) {
      if (DEFINERS.contains(binding.name().text())
          && binding.value() instanceof Abstraction function
          && NameResolver.isParameterOfDefinition(function)) {
        suspects.add(binding);
      }
    }
    if (suspects.isEmpty()) {
      return suspects;
    }
    Set<Name> used = new HashSet<>();
    file.parts().forEach(part -> used.addAll(FreeVariables.of(part)));
    Set<Name> undefined = new HashSet<>(used);
    file.definitions().forEach(binding -> undefined.remove(binding.name()));
    Set<Name> seen = new HashSet<>();
    suspects.removeIf(
        binding -> {
          Abstraction function = (Abstraction) binding.value();
          Name first = function.parameter();
          boolean idle =
              !first.text().startsWith("_") && !FreeVariables.of(function.body()).contains(first);
          boolean repeated = !seen.add(binding.name());
          return used.contains(binding.name()) || !(idle || repeated || undefined.contains(first));
        });
    return suspects;
  }

  static String keywordNote(Binding definition) {
    String word = definition.name().text();
    String meant = ((Abstraction) definition.value()).parameter().text();
    return definition
        .span()
        .note(
            "this defines `" + word + "`, with the parameter `" + meant + "`",
            "to define `" + meant + "`, leave out `" + word + "`");
  }

  static String continuationNote(Span endOfLine) {
    return endOfLine.note(
        "this line has no `;`, so the next is read as part of its definition",
        "add `;` if the definition ends here, or else indent the next line");
  }

  /** A note on parameters that belong to another notation. */
  static Optional<String> parameters(LambdaParser.File file) {
    List<Abstraction> functions = new ArrayList<>();
    List<Term> pending = new ArrayList<>(file.parts());
    boolean pure = true;
    while (!pending.isEmpty()) {
      Term term = pending.remove(pending.size() - 1);
      if (term instanceof Abstraction function) {
        functions.add(function);
      }
      pure &= !Terms.usesData(term);
      pending.addAll(Terms.parts(term));
    }
    if (functions.isEmpty()) {
      return Optional.empty();
    }
    Abstraction leftmost = functions.get(0);
    Abstraction packed = null;
    boolean textbook = pure;
    for (Abstraction function : functions) {
      String name = function.parameter().text();
      Span span = function.span();
      if (span.source().text().startsWith("\\lambda ", span.start())
          && !FreeVariables.of(function.body()).contains(function.parameter())) {
        return Optional.of(
            span.note("`lambda` is a parameter here", "for LaTeX's `\\lambda`, write only `\\`"));
      }
      leftmost = span.start() < leftmost.span().start() ? function : leftmost;
      if (textbook && TextbookNames.isUsualBinder(name)) {
        packed = packed == null || span.start() < packed.span().start() ? function : packed;
      } else if (textbook) {
        // A text with `\a b.` or `\count.` is not in textbook notation: its long names are meant.
        textbook =
            TextbookNames.letters(name).size() == 1 && !(function.body() instanceof Abstraction);
      }
    }
    if (pure && file.evidence().numberedBinders() == functions.size()) {
      return Optional.of(
          leftmost
              .span()
              .note(
                  "`" + leftmost.parameter().text() + "` is read as the name of a parameter",
                  SyntaxHints.DE_BRUIJN));
    }
    return textbook && packed != null
        ? Optional.of(lettersNote(packed.span(), packed.parameter().text()))
        : Optional.empty();
  }

  /** A note on the first {@code case} that has arms which are never taken. */
  static Optional<String> unreachableArms(LambdaParser.File file) {
    Deque<Term> pending = new ArrayDeque<>(file.parts());
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      if (term instanceof Term.Case it) {
        Optional<String> doubt =
            UnreachableArms.among(it.arms().stream().map(Term.Arm::pattern).toList());
        if (doubt.isPresent()) {
          return Optional.of(it.span().note(doubt.get(), UnreachableArms.HINT));
        }
      }
      pending.addAll(Terms.parts(term));
    }
    return Optional.empty();
  }

  static String lettersNote(Span span, String word) {
    return span.note("`" + word + "` is read as one name", SyntaxHints.letters(word));
  }
}
