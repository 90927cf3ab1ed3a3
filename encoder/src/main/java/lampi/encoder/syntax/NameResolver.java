package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import lampi.calculus.data.ScalarLiteral;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Term.Variable;

/**
 * Says what each name of a parsed term means. In order, it is: the nearest binder before it; a
 * literal; a later binding of a list that it stands in; a free variable.
 */
final class NameResolver implements UnaryOperator<Term> {
  private final Map<String, Name> visible;
  private final Map<String, Name> later = new HashMap<>();

  /** The fresh name of each hidden one. See {@link PatternSugar}. */
  private final Map<Name, Name> hidden = new HashMap<>();

  private final boolean open;
  private final LambdaNotation notation;
  private final int firstIndex;
  private final boolean dense;

  /** The parameters in scope, the innermost last. In de Bruijn notation, those of the λs alone. */
  private final List<Name> binders = new ArrayList<>();

  private final Set<String> free = new HashSet<>();
  private Optional<String> note = Optional.empty();
  private int depth;
  private final Rules rules = new Rules();

  /**
   * Top-level definitions are added to {@code visible}. {@link LambdaParser.NotationEvidence}
   * explains the rest.
   */
  NameResolver(
      Map<String, Name> visible,
      boolean open,
      LambdaNotation notation,
      int firstIndex,
      boolean dense) {
    this.visible = visible;
    this.open = open;
    this.notation = notation;
    this.firstIndex = firstIndex;
    this.dense = dense;
  }

  /** A note on the first free variable that looks like several names run together. */
  Optional<String> note() {
    return note;
  }

  /** A file's own definitions hide what it imports, from its first line on. */
  List<Binding> definitions(List<Binding> parsed) {
    for (Binding binding : parsed) {
      if (!isSpecial(binding.name().text()) && !PatternSugar.isHidden(binding.name())) {
        visible.remove(binding.name().text());
      }
    }
    return bindings(parsed, new ShadowedEntries<>(visible));
  }

  @Override
  public Term apply(Term parsed) {
    if (parsed instanceof Variable variable) {
      return resolveVariable(variable);
    }
    if (++depth > DeepStack.NESTING_LIMIT) {
      throw tooDeep(parsed.span());
    }
    Term term = parsed.accept(rules);
    depth--;
    return term;
  }

  private List<Binding> bindings(List<Binding> parsed, ShadowedEntries<String, Name> scope) {
    refusePatterns(parsed);
    List<Name> names = new ArrayList<>();
    for (Binding binding : parsed) {
      names.add(Name.fresh(binding.name().text()));
    }
    ShadowedEntries<String, Name> ahead = new ShadowedEntries<>(later);
    for (int i = names.size() - 1; i >= 0; i--) {
      bind(parsed.get(i).name(), names.get(i), ahead);
    }
    List<Binding> bindings = new ArrayList<>();
    for (Binding binding : parsed) {
      Name name = names.get(bindings.size());
      bind(binding.name(), name, scope);
      bindings.add(new Binding(name, apply(binding.value()), binding.span()));
    }
    ahead.undo();
    return bindings;
  }

  private void bind(Name parsed, Name fresh, ShadowedEntries<String, Name> scope) {
    if (PatternSugar.isHidden(parsed)) {
      hidden.put(parsed, fresh);
    } else {
      scope.bind(fresh.text(), fresh);
    }
  }

  private Term resolveVariable(Variable parsed) {
    if (PatternSugar.isHidden(parsed.name())) {
      return new Variable(Objects.requireNonNull(hidden.get(parsed.name())), parsed.span());
    }
    String text = parsed.name().text();
    if (notation == LambdaNotation.DEBRUIJN && isNumber(text)) {
      return index(parsed);
    }
    Name name = visible.get(text);
    if (name == null && isLiteral(text)) {
      Datum datum = isNumber(text) ? Datum.integer(text) : Datum.of(text.equals("true"));
      return new Literal(datum, parsed.span());
    }
    if (name == null) {
      name = later.get(text);
    }
    if (name != null) {
      return new Variable(name, parsed.span());
    }
    Optional<String> word =
        notation == LambdaNotation.LAMBDA && note.isEmpty() && free.add(text)
            ? TextbookNames.runTogether(text, binders, visible.keySet(), dense, open)
            : Optional.empty();
    if (open) {
      word.ifPresent(it -> note = Optional.of(TermNotes.lettersNote(parsed.span(), it)));
      return parsed;
    }
    Optional<String> cut =
        notation == LambdaNotation.TEXTBOOK && !StandardLibrary.isLikelyMeant(text)
            ? SyntaxHints.cutFromWord(parsed.span())
            : Optional.empty();
    throw new BadInput(
        parsed.span(),
        "`" + Phrases.brief(text) + "` is not defined",
        SyntaxHints.meantAsDefinition(parsed.span())
            .or(() -> SyntaxHints.command(parsed.span()))
            .or(() -> cut)
            .orElseGet(() -> SyntaxHints.undefined(text, known(), word)));
  }

  /** An index that points past all binders is a free variable: v1 if just past them, then v2. */
  private Term index(Variable parsed) {
    int outwards = Integer.parseInt(parsed.name().text()) - firstIndex;
    if (outwards < binders.size()) {
      return new Variable(binders.get(binders.size() - 1 - outwards), parsed.span());
    } else if (open) {
      return new Variable(Name.free("v" + (outwards - binders.size() + 1)), parsed.span());
    }
    throw new BadInput(
        parsed.span(),
        "counted from %s, this index points past the %s around it"
            .formatted(firstIndex, Phrases.count(binders.size(), "binder")),
        "lower it, or allow free variables with --open");
  }

  private Set<String> known() {
    Set<String> known = new TreeSet<>(visible.keySet());
    known.addAll(later.keySet());
    known.addAll(List.of("true", "false"));
    return known;
  }

  /** In Haskell's {@code f [] = 0; f (x :: xs) = …}, the second f would hide the first. */
  private static void refusePatterns(List<Binding> parsed) {
    for (int i = 1; i < parsed.size(); i++) {
      if (parsed.get(i).name().equals(parsed.get(i - 1).name())) {
        for (Binding clause : parsed.subList(i - 1, i + 1)) {
          for (Term t = clause.value(); t instanceof Abstraction a; t = a.body()) {
            refuseClause(a);
          }
        }
      }
    }
  }

  private static void refuseClause(Abstraction clause) {
    String hint = "write one definition, with `case` or with `if`";
    Span span = clause.span();
    if (isLiteral(clause.parameter().text()) && isParameterOfDefinition(clause)) {
      throw new BadInput(
          span,
          "a definition has one clause, so `"
              + clause.parameter().text()
              + "` would be a name here",
          hint);
    } else if (PatternSugar.isHidden(clause.parameter())
        && "([{\":".indexOf(span.source().text().charAt(span.start())) >= 0) {
      throw new BadInput(
          span, "a definition has one clause, so one of these would hide the other", hint);
    }
  }

  /** Whether it is written {@code f x = M}, and not with a λ. */
  static boolean isParameterOfDefinition(Abstraction function) {
    Span span = function.span();
    return span.source().text().startsWith(function.parameter().text(), span.start());
  }

  /** Whether a name means something without a binder. */
  static boolean isSpecial(String text) {
    return isLiteral(text) || BoundKeywords.WORDS.contains(text);
  }

  private static boolean isLiteral(String text) {
    return isNumber(text) || text.equals("true") || text.equals("false");
  }

  static boolean isNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  static BadInput tooDeep(Span span) {
    return new BadInput(
        span,
        "the term is nested more than " + DeepStack.NESTING_LIMIT + " deep",
        "give its parts names of their own");
  }

  /** Resolves the names in each form of term. */
  private final class Rules implements Term.Visitor<Term> {
    @Override
    public Term variable(Variable variable) {
      return resolveVariable(variable);
    }

    @Override
    public Term abstraction(Abstraction function) {
      ShadowedEntries<String, Name> scope = new ShadowedEntries<>(visible);
      boolean nameless = function.parameter().equals(LambdaParser.NAMELESS);
      Name parameter =
          Name.fresh(nameless ? Blc.letter(binders.size()) : function.parameter().text());
      if (!nameless) {
        bind(function.parameter(), parameter, scope);
      }
      boolean counts = nameless || notation != LambdaNotation.DEBRUIJN;
      if (counts) {
        binders.add(parameter);
      }
      Term body = apply(function.body());
      if (counts) {
        binders.remove(binders.size() - 1);
      }
      scope.undo();
      return new Abstraction(parameter, body, function.span());
    }

    @Override
    public Term application(Term.Application call) {
      return Terms.map(call, NameResolver.this);
    }

    @Override
    public Term literal(Literal literal) {
      return literal;
    }

    @Override
    public Term operation(Operation operation) {
      Term left = apply(operation.left());
      Term right = apply(operation.right());
      // The only integer that the parser makes is the zero of a negation.
      if (operation.left() instanceof Literal zero
          && zero.datum().kind() == ValueKind.INTEGER
          && right instanceof Literal literal
          && literal.datum().kind().isNumber()) {
        return new Literal(
            new Datum(ScalarLiteral.negate(literal.datum().value())), operation.span());
      }
      return new Operation(operation.operator(), left, right, operation.span());
    }

    @Override
    public Term conditional(Term.Conditional conditional) {
      return Terms.map(conditional, NameResolver.this);
    }

    @Override
    public Term let(Let let) {
      ShadowedEntries<String, Name> scope = new ShadowedEntries<>(visible);
      Term term = new Let(bindings(let.bindings(), scope), apply(let.body()), let.span());
      scope.undo();
      return term;
    }

    @Override
    public Term builtin(Term.Builtin call) {
      int outer = depth;
      List<Term> arguments = new ArrayList<>();
      for (Term parsed : call.arguments()) {
        Term argument = apply(parsed);
        arguments.add(argument);
        // In a process, what follows an argument is nested in the input that waits for its value.
        if (!(argument instanceof Literal) && ++depth > DeepStack.NESTING_LIMIT) {
          throw tooDeep(parsed.span());
        }
      }
      depth = outer;
      return Terms.builtin(call.primitive(), arguments, call.span());
    }

    @Override
    public Term cases(Term.Case cases) {
      Term subject = apply(cases.subject());
      List<Term.Arm> arms = new ArrayList<>();
      for (Term.Arm arm : cases.arms()) {
        ShadowedEntries<String, Name> scope = new ShadowedEntries<>(visible);
        Pattern pattern = arm.pattern().renamed(name -> Name.fresh(name.text()));
        for (Name binder : pattern.binders()) {
          scope.bind(binder.text(), binder);
        }
        arms.add(new Term.Arm(pattern, apply(arm.body())));
        scope.undo();
      }
      return new Term.Case(subject, arms, cases.span());
    }
  }
}
