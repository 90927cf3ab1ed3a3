package lampi.calculus.syntax;

import java.util.List;
import lampi.calculus.text.DeepStack;

/**
 * Prints a program. What fits on a line stays on it. Indentation stops growing at a fixed depth, so
 * the text is linear in the size of the program.
 */
public final class PiPrinter {
  private static final int WIDTH = 100;
  private static final int DEEPEST_INDENT = 24;

  /** Deeper than this no one reads along, and indentation would be most of the text. */
  private static final int DEEPEST_LAYOUT = 200;

  private final Notation notation;
  private final PrintedNames spellings;
  private final StringBuilder out = new StringBuilder();
  private int lineStart;

  /** While a process is tried on one line: the length of the text at which the try has failed. */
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

  /** A process in a place where a parallel needs no parentheses. */
  private void process(Process process, int depth) {
    if (!(process instanceof Process.Parallel parallel) || parallel.parts().size() < 2) {
      term(process, depth);
    } else if (!fitted(process, false)) {
      parts(parallel.parts(), depth);
    }
  }

  /** Prints the process on the rest of the line, if it fits there. */
  private boolean fitted(Process process, boolean asTerm) {
    if (isTrying()) {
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

  private boolean isTrying() {
    return limit != Integer.MAX_VALUE;
  }

  private void parts(List<Process> parts, int depth) {
    for (int i = 0; i < parts.size() && out.length() < limit; i++) {
      if (i > 0 && isTrying()) {
        out.append(notation.bar);
      } else if (i > 0) {
        newline(depth);
        out.append(notation.bar.stripLeading());
      }
      term(parts.get(i), depth + 1);
    }
  }

  private void term(Process process, int depth) {
    if (out.length() >= limit) {
      return;
    }
    if (process instanceof Process.Output output) {
      out.append(notation.sender(spellings.name(output.channel())));
      list(notation.open, output.values(), notation.close);
      continuation(output.next(), depth);
    } else if (process instanceof Process.Input input) {
      input(input, depth);
    } else if (process instanceof Process.Restriction restriction) {
      if (!restriction.names().isEmpty()) {
        list(notation.restrict, restriction.names(), notation.dot);
      }
      term(restriction.body(), depth);
    } else if (process instanceof Process.Conditional conditional) {
      conditional(conditional, depth);
    } else if (process instanceof Process.Call call) {
      out.append(notation.word(spellings.constant(call.constant())));
      list("(", call.arguments(), ")");
    } else if (process instanceof Process.Parallel parallel && !parallel.parts().isEmpty()) {
      parallel(parallel, depth);
    } else {
      out.append(notation == Notation.LATEX ? "\\mathbf{0}" : "0");
    }
  }

  private void input(Process.Input input, int depth) {
    String channel = notation.name(spellings.name(input.channel()));
    boolean readAsConstant = input.channel().isFree() && PiLexer.isConstant(channel);
    out.append(!input.replicated() ? "" : notation == Notation.LATEX ? "{!}" : "!");
    out.append(readAsConstant && notation != Notation.LATEX ? "`" + channel + "`" : channel);
    list("(", input.parameters(), ")");
    continuation(input.body(), depth);
  }

  private void continuation(Process next, int depth) {
    if (!(next instanceof Process.Nil)) {
      out.append(notation.dot);
      if (!isTrying() && out.length() - lineStart > WIDTH) {
        newline(depth + 1);
      }
      term(next, depth);
    }
  }

  private void parallel(Process.Parallel parallel, int depth) {
    if (parallel.parts().size() == 1) {
      term(parallel.parts().get(0), depth);
    } else if (!fitted(parallel, true)) {
      out.append('(');
      if (!isTrying()) {
        newline(depth + 1);
      }
      parts(parallel.parts(), depth);
      out.append(')');
    }
  }

  private void conditional(Process.Conditional conditional, int depth) {
    if (fitted(conditional, true)) {
      return;
    }
    out.append(notation.word("if")).append(notation.space());
    expression(conditional.condition(), 0, false);
    branch("then", conditional.consequent(), depth + 1);
    branch("else", conditional.alternative(), depth + 1);
  }

  private void branch(String keyword, Process process, int depth) {
    if (isTrying()) {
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
    if (expression instanceof Name name) {
      out.append(notation.name(spellings.name(name)));
    } else if (expression instanceof Expression.IsData test) {
      out.append(notation.word("data")).append(notation.space());
      expression(test.name(), 0, inMessage);
    } else if (expression instanceof Expression.Operation operation) {
      int precedence = operation.operator().precedence();
      boolean enclosed = precedence < weakest || (inMessage && operation.operator().isComparison());
      out.append(enclosed ? "(" : "");
      expression(operation.left(), precedence, inMessage && !enclosed);
      out.append(' ').append(notation.operator(operation.operator())).append(' ');
      expression(operation.right(), precedence + 1, inMessage && !enclosed);
      out.append(enclosed ? ")" : "");
    } else if (expression instanceof Datum.Bool truth) {
      out.append(notation.word(truth.toString()));
    } else {
      out.append(expression);
    }
  }

  private void newline(int depth) {
    if (notation != Notation.LATEX && out.charAt(out.length() - 1) == ' ') {
      out.setLength(out.length() - 1);
    }
    lineStart = out.length() + 1;
    out.append(notation.newline(depth > DEEPEST_LAYOUT ? 0 : Math.min(2 * depth, DEEPEST_INDENT)));
  }
}
