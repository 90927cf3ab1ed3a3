package lampi.encoder.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PatternPrinter;
import lampi.calculus.text.DeepStack;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Term.Variable;

/**
 * Prints a term on one line, as text that parses to the same term. A binder keeps its name unless
 * that would hide another name or a literal; it then gets a number.
 */
public final class LambdaPrinter {
  private static final PrecedenceOf PRECEDENCE = new PrecedenceOf();

  /**
   * The names that mean something else before a brace, a text or a float: {@code fn x 1.5} is a
   * function with two parameters. In parentheses they are always variables.
   */
  private static final Set<String> DOUBTFUL = Set.of("case", "of", "import", "fun", "fn", "lambda");

  private final StringBuilder out = new StringBuilder();
  private final Map<Name, String> spellings = new HashMap<>();

  /** The texts in scope, each with the last number that was put after it. */
  private final Map<String, Integer> taken = new HashMap<>();

  private final FormPrinter forms = new FormPrinter();

  /** Whether the term has a literal or a bracket that could make a keyword of a name before it. */
  private boolean guardsWords;

  private LambdaPrinter() {}

  public static String print(Term term) {
    return DeepStack.call(() -> new LambdaPrinter().whole(term));
  }

  /**
   * Prints a whole term. A name whose binder lies outside the term is renamed if its text clashes
   * with that of a free name.
   */
  private String whole(Term term) {
    guardsWords = Terms.anywhere(term, LambdaPrinter::mayFollowKeyword);
    List<Name> free = FreeVariables.of(term);
    for (Name name : free) {
      if (name.isFree()) {
        taken.put(name.text(), 0);
      }
    }
    for (Name name : free) {
      if (!name.isFree()) {
        bind(name, new ShadowedEntries<>(spellings), new ShadowedEntries<>(taken));
      }
    }
    term(term, Precedence.OPEN_ENDED);
    return out.toString();
  }

  private static boolean mayFollowKeyword(Term term) {
    return term instanceof Term.Case
        || term instanceof Term.Builtin
        || (term instanceof Literal it
            && it.datum().kind() != ValueKind.INTEGER
            && it.datum().kind() != ValueKind.BOOLEAN);
  }

  /** Prints a term in a place that takes only what binds at least as tightly as {@code level}. */
  private void term(Term term, int level) {
    boolean parenthesised = term.accept(PRECEDENCE) < level;
    out.append(parenthesised ? "(" : "");
    term.accept(forms);
    out.append(parenthesised ? ")" : "");
  }

  private void after(String text, Term term) {
    out.append(text);
    term(term, Precedence.OPEN_ENDED);
  }

  /** Prints the parameters of a term, if it has any, then the separator and the body. */
  private void function(Term term, String lead, String separator) {
    ShadowedEntries<Name, String> names = new ShadowedEntries<>(spellings);
    ShadowedEntries<String, Integer> texts = new ShadowedEntries<>(taken);
    Term body = term;
    for (String gap = lead; body instanceof Abstraction abstraction; gap = " ") {
      out.append(gap).append(bind(abstraction.parameter(), names, texts));
      body = abstraction.body();
    }
    after(separator, body);
    names.undo();
    texts.undo();
  }

  private void printLet(Let let) {
    ShadowedEntries<Name, String> names = new ShadowedEntries<>(spellings);
    ShadowedEntries<String, Integer> texts = new ShadowedEntries<>(taken);
    for (Binding binding : let.bindings()) {
      bind(binding.name(), names, texts);
    }
    String lead = "let ";
    for (Binding binding : let.bindings()) {
      out.append(lead).append(spellings.get(binding.name()));
      function(binding.value(), " ", " = ");
      lead = "; ";
    }
    after(" in ", let.body());
    names.undo();
    texts.undo();
  }

  private void printArm(Term.Arm arm) {
    ShadowedEntries<Name, String> names = new ShadowedEntries<>(spellings);
    ShadowedEntries<String, Integer> texts = new ShadowedEntries<>(taken);
    out.append(
        PatternPrinter.print(
            arm.pattern(),
            name -> bind(name, name.text().equals("_") ? "_'" : hint(name), names, texts)));
    after(" -> ", arm.body());
    names.undo();
    texts.undo();
  }

  private static String hint(Name name) {
    return NameResolver.isSpecial(name.text()) ? name.text() + "'" : name.text();
  }

  private String bind(
      Name name, ShadowedEntries<Name, String> names, ShadowedEntries<String, Integer> texts) {
    return bind(name, hint(name), names, texts);
  }

  private String bind(
      Name name,
      String hint,
      ShadowedEntries<Name, String> names,
      ShadowedEntries<String, Integer> texts) {
    String text = hint;
    int number = taken.getOrDefault(hint, 0);
    while (taken.containsKey(text)) {
      text = hint + (Character.isDigit(hint.charAt(hint.length() - 1)) ? "_" : "") + ++number;
    }
    texts.bind(text, 0);
    texts.bind(hint, number);
    names.bind(name, text);
    return text;
  }

  /** Prints a term without parentheses around it. */
  private final class FormPrinter implements Term.VoidVisitor {
    @Override
    public void variable(Variable variable) {
      String text = spellings.getOrDefault(variable.name(), variable.name().text());
      out.append(guardsWords && DOUBTFUL.contains(text) ? "(" + text + ")" : text);
    }

    @Override
    public void abstraction(Abstraction function) {
      out.append('\\');
      function(function, "", ". ");
    }

    @Override
    public void application(Application call) {
      term(call.function(), Precedence.APPLICATION);
      out.append(' ');
      term(call.argument(), Precedence.ATOM);
    }

    @Override
    public void literal(Literal literal) {
      out.append(literal.datum());
    }

    @Override
    public void operation(Operation operation) {
      int own = operation.operator().precedence();
      boolean groupsRight = operation.operator().groupsRight();
      term(operation.left(), groupsRight || operation.operator().isComparison() ? own + 1 : own);
      out.append(' ').append(operation.operator().symbol()).append(' ');
      term(operation.right(), groupsRight ? own : own + 1);
    }

    @Override
    public void conditional(Conditional conditional) {
      after("if ", conditional.condition());
      after(" then ", conditional.consequent());
      after(" else ", conditional.alternative());
    }

    @Override
    public void let(Let let) {
      printLet(let);
    }

    @Override
    public void builtin(Term.Builtin call) {
      out.append(call.primitive().opening());
      for (int i = 0; i < call.arguments().size(); i++) {
        after(call.primitive().separator(i), call.arguments().get(i));
      }
      out.append(call.primitive().closing());
    }

    @Override
    public void cases(Term.Case cases) {
      out.append("case ");
      term(cases.subject(), Precedence.OPEN_ENDED + 1);
      String lead = " of { ";
      for (Term.Arm arm : cases.arms()) {
        out.append(lead);
        printArm(arm);
        lead = "; ";
      }
      out.append(" }");
    }
  }

  /** Tells how tightly the outermost construct of a term binds. */
  private static final class PrecedenceOf implements Term.Visitor<Integer> {
    @Override
    public Integer variable(Variable variable) {
      return Precedence.ATOM;
    }

    @Override
    public Integer abstraction(Abstraction function) {
      return Precedence.OPEN_ENDED;
    }

    @Override
    public Integer application(Application call) {
      return Precedence.APPLICATION;
    }

    @Override
    public Integer literal(Literal literal) {
      return Math.min(literal.datum().precedence(), Precedence.ATOM);
    }

    @Override
    public Integer operation(Operation operation) {
      return operation.operator().precedence();
    }

    @Override
    public Integer conditional(Conditional conditional) {
      return Precedence.OPEN_ENDED;
    }

    @Override
    public Integer let(Let let) {
      return Precedence.OPEN_ENDED;
    }

    @Override
    public Integer builtin(Term.Builtin call) {
      return Precedence.ATOM;
    }

    @Override
    public Integer cases(Term.Case cases) {
      return Precedence.OPEN_ENDED;
    }
  }
}
