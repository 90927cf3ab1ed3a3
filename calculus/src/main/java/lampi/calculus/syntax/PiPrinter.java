package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.text.DeepStack;

/**
 * Prints a program. What fits on a line stays on it. Indentation stops growing at a fixed depth, so
 * the text is linear in the size of the program.
 */
public final class PiPrinter {
  private static final int WIDTH = 100;
  private static final int DEEPEST_INDENT = 24;

  /**
   * Processes nested deeper than this are not indented, as indentation would be most of the text.
   */
  private static final int DEEPEST_LAYOUT = 200;

  private final Notation notation;
  private final PrintedNames spellings;
  private final StringBuilder out = new StringBuilder();
  private int lineStart;

  /**
   * While the printer tries to fit a process on one line, the length of the output at which it no
   * longer fits. At other times it is {@link Integer#MAX_VALUE}.
   */
  private int limit = Integer.MAX_VALUE;

  private PiPrinter(PiProgram program, Notation notation) {
    this.notation = notation;
    this.spellings = new PrintedNames(program);
  }

  /** The program as text that {@link PiParser} reads back, without a last line end. */
  public static String print(PiProgram program) {
    return print(program, Notation.PI);
  }

  public static String print(PiProgram program, Notation notation) {
    return DeepStack.call(() -> new PiPrinter(program, notation).program(program));
  }

  /** A free name as the parser reads it. */
  public static String name(String text) {
    return Notation.PI.name(text);
  }

  private String program(PiProgram program) {
    out.append(notation == Notation.LATEX ? "\\begin{align*}\n&" : "");
    for (Definition definition : program.definitions()) {
      spellings.forgetBound();
      out.append(notation.word("def")).append(notation.space());
      out.append(notation.word(spellings.constant(definition.constant())));
      list("(", definition.parameters(), ")");
      out.append(" = ");
      process(definition.body(), 1);
      out.append(';');
      newline(0);
    }
    spellings.forgetBound();
    process(program.main(), 0);
    return out.append(notation == Notation.LATEX ? "\n\\end{align*}" : "").toString();
  }

  /** A process in a place where a parallel or a choice needs no parentheses. */
  private void process(Process process, int depth) {
    if (process instanceof Process.Choice choice) {
      if (!printIfFits(choice, false)) {
        branches(choice.branches(), depth);
      }
    } else if (!(process instanceof Process.Parallel parallel) || parallel.parts().size() < 2) {
      term(process, depth);
    } else if (!printIfFits(process, false)) {
      parts(parallel.parts(), depth);
    }
  }

  /** Prints the process on the rest of the line, if it fits there. */
  private boolean printIfFits(Process process, boolean asTerm) {
    if (isFitting()) {
      return false;
    }
    int start = out.length();
    limit = lineStart + (notation == Notation.LATEX ? 3 * WIDTH : WIDTH);
    if (asTerm) {
      term(process, 0);
    } else {
      process(process, 0);
    }
    boolean fits = out.length() < limit;
    limit = Integer.MAX_VALUE;
    if (!fits) {
      out.setLength(start);
    }
    return fits;
  }

  private boolean isFitting() {
    return limit != Integer.MAX_VALUE;
  }

  private void parts(List<Process> parts, int depth) {
    for (int i = 0; i < parts.size() && out.length() < limit; i++) {
      if (i > 0 && isFitting()) {
        out.append(notation.bar);
      } else if (i > 0) {
        newline(depth);
        out.append(notation.bar.stripLeading());
      }
      if (parts.get(i) instanceof Process.Choice choice) {
        process(choice, depth + 1);
      } else {
        term(parts.get(i), depth + 1);
      }
    }
  }

  private void branches(List<Process> branches, int depth) {
    for (int i = 0; i < branches.size() && out.length() < limit; i++) {
      if (i > 0 && isFitting()) {
        out.append(" + ");
      } else if (i > 0) {
        newline(depth);
        out.append("+ ");
      }
      term(branches.get(i), depth + 1);
    }
  }

  private void term(Process process, int depth) {
    if (out.length() < limit) {
      process.accept(new TermPrinter(depth));
    }
  }

  private void printInput(Process.Input input, int depth) {
    String channel = notation.name(spellings.name(input.channel()));
    boolean readAsConstant = input.channel().isFree() && PiLexer.isConstant(channel);
    out.append(input.replicated() ? notation.bang() : "");
    out.append(readAsConstant && notation != Notation.LATEX ? "`" + channel + "`" : channel);
    list("(", input.parameters(), ")");
    continuation(input.body(), depth);
  }

  private void continuation(Process next, int depth) {
    if (!(next instanceof Process.Nil)) {
      out.append(notation.dot);
      if (!isFitting() && out.length() - lineStart > WIDTH) {
        newline(depth + 1);
      }
      term(next, depth);
    }
  }

  private void printParallel(Process.Parallel parallel, int depth) {
    if (parallel.parts().isEmpty()) {
      term(Process.NIL, depth);
    } else if (parallel.parts().size() == 1) {
      term(parallel.parts().get(0), depth);
    } else if (!printIfFits(parallel, true)) {
      out.append('(');
      if (!isFitting()) {
        newline(depth + 1);
      }
      parts(parallel.parts(), depth);
      out.append(')');
    }
  }

  private void printConditional(Process.Conditional conditional, int depth) {
    if (printIfFits(conditional, true)) {
      return;
    }
    out.append(notation.word("if")).append(notation.space());
    expression(conditional.condition(), 0, false);
    branch("then", conditional.consequent(), depth + 1);
    branch("else", conditional.alternative(), depth + 1);
  }

  private void printCase(Process.Case cases, int depth) {
    out.append(notation.word("case")).append(notation.space());
    expression(cases.subject(), 0, false);
    out.append(notation.space()).append(notation.word("of")).append(notation.space());
    out.append(notation.literal("{"));
    for (int i = 0; i < cases.arms().size() && out.length() < limit; i++) {
      Process.Arm arm = cases.arms().get(i);
      out.append(i == 0 ? "" : ";");
      if (isFitting()) {
        out.append(notation.space());
      } else {
        newline(depth + 1);
      }
      out.append(PatternPrinter.print(arm.pattern(), this::binder, notation::literal));
      out.append(notation.arrow());
      process(arm.body(), depth + 2);
    }
    out.append(notation.space()).append(notation.literal("}"));
  }

  /** In a pattern, a name that is spelt {@code _} needs backquotes. */
  private String binder(Name name) {
    String text = notation.name(spellings.name(name));
    return text.equals("_") ? "`_`" : text;
  }

  private void branch(String keyword, Process process, int depth) {
    if (isFitting()) {
      out.append(notation.space());
    } else {
      newline(depth);
    }
    out.append(notation.word(keyword)).append(notation.space());
    term(process, depth);
  }

  private void list(String open, List<? extends Expression> values, String close) {
    out.append(open);
    for (int i = 0; i < values.size() && out.length() < limit; i++) {
      out.append(i == 0 ? "" : ", ");
      expression(values.get(i), 0, !open.equals("("));
    }
    out.append(close);
  }

  private void expression(Expression expression, int weakest, boolean inMessage) {
    expression.accept(new ExpressionPrinter(weakest, inMessage));
  }

  private void newline(int depth) {
    if (notation != Notation.LATEX && out.charAt(out.length() - 1) == ' ') {
      out.setLength(out.length() - 1);
    }
    lineStart = out.length() + 1;
    out.append(notation.newline(depth > DEEPEST_LAYOUT ? 0 : Math.min(2 * depth, DEEPEST_INDENT)));
  }

  /** Prints a process in a place where a parallel composition or a choice needs parentheses. */
  private final class TermPrinter implements Process.VoidVisitor {
    private final int depth;

    TermPrinter(int depth) {
      this.depth = depth;
    }

    @Override
    public void nil(Process.Nil nil) {
      out.append(notation == Notation.LATEX ? "\\mathbf{0}" : "0");
    }

    @Override
    public void output(Process.Output output) {
      out.append(notation.sender(spellings.name(output.channel())));
      list(notation.open, output.values(), notation.close);
      continuation(output.next(), depth);
    }

    @Override
    public void input(Process.Input input) {
      printInput(input, depth);
    }

    @Override
    public void restriction(Process.Restriction restriction) {
      if (!restriction.names().isEmpty()) {
        list(notation.restrict, restriction.names(), notation.dot);
      }
      term(restriction.body(), depth);
    }

    @Override
    public void parallel(Process.Parallel parallel) {
      printParallel(parallel, depth);
    }

    @Override
    public void conditional(Process.Conditional conditional) {
      printConditional(conditional, depth);
    }

    @Override
    public void cases(Process.Case cases) {
      if (!printIfFits(cases, true)) {
        printCase(cases, depth);
      }
    }

    @Override
    public void choice(Process.Choice choice) {
      if (!printIfFits(choice, true)) {
        out.append('(');
        if (!isFitting()) {
          newline(depth + 1);
        }
        branches(choice.branches(), depth);
        out.append(')');
      }
    }

    @Override
    public void tau(Process.Tau tau) {
      out.append(notation.tau());
      if (tau.next() instanceof Process.Nil) {
        out.append(notation.dot);
        term(tau.next(), depth);
      } else {
        continuation(tau.next(), depth);
      }
    }

    @Override
    public void match(Process.Match match) {
      out.append('[');
      expression(match.left(), Operator.CONS.precedence(), false);
      out.append(' ').append(match.equal() ? "=" : notation.operator(Operator.UNEQUAL)).append(' ');
      expression(match.right(), Operator.CONS.precedence(), false);
      out.append(']').append(notation.space());
      term(match.body(), depth);
    }

    @Override
    public void replication(Process.Replication replication) {
      // Without parentheses, the text would be read back as a replicated input.
      boolean enclosed =
          replication.body() instanceof Process.Call
              || (replication.body() instanceof Process.Input input && !input.replicated());
      out.append(notation.bang()).append(enclosed ? "(" : "");
      term(replication.body(), depth);
      out.append(enclosed ? ")" : "");
    }

    @Override
    public void call(Process.Call call) {
      out.append(notation.word(spellings.constant(call.constant())));
      list("(", call.arguments(), ")");
    }
  }

  /**
   * Prints an expression, in parentheses if its operator binds less tightly than {@code weakest}.
   */
  private final class ExpressionPrinter implements Expression.Visitor<StringBuilder> {
    private final int weakest;
    private final boolean inMessage;

    ExpressionPrinter(int weakest, boolean inMessage) {
      this.weakest = weakest;
      this.inMessage = inMessage;
    }

    @Override
    public StringBuilder name(Name name) {
      return out.append(notation.name(spellings.name(name)));
    }

    @Override
    public StringBuilder datum(Datum datum) {
      boolean enclosed =
          datum.value() instanceof Double x && !Double.isFinite(x) && datum.precedence() < weakest;
      // Only so much of a long literal is printed as shows that it does not fit.
      String text =
          ValuePrinter.print(datum.value(), name -> "_", Math.max(1, limit - out.length()));
      return out.append(enclosed ? "(" : "")
          .append(datum.value() instanceof Boolean ? notation.word(text) : notation.literal(text))
          .append(enclosed ? ")" : "");
    }

    @Override
    public StringBuilder builtin(Expression.Builtin call) {
      out.append(notation.literal(call.primitive().opening()));
      for (int i = 0; i < call.arguments().size() && out.length() < limit; i++) {
        out.append(call.primitive().separator(i));
        expression(call.arguments().get(i), 0, false);
      }
      return out.append(notation.literal(call.primitive().closing()));
    }

    @Override
    public StringBuilder operation(Expression.Operation operation) {
      int precedence = operation.operator().precedence();
      boolean enclosed = precedence < weakest || (inMessage && operation.operator().isComparison());
      out.append(enclosed ? "(" : "");
      boolean right = operation.operator().groupsRight();
      expression(operation.left(), right ? precedence + 1 : precedence, inMessage && !enclosed);
      out.append(' ').append(notation.operator(operation.operator())).append(' ');
      expression(operation.right(), right ? precedence : precedence + 1, inMessage && !enclosed);
      return out.append(enclosed ? ")" : "");
    }

    @Override
    public StringBuilder isData(Expression.IsData test) {
      out.append(notation.word("data")).append(notation.space());
      return name(test.name());
    }
  }
}
