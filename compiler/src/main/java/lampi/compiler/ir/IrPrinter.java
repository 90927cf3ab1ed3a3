package lampi.compiler.ir;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PatternPrinter;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.text.DeepStack;

/**
 * Prints a program of the intermediate language, one form on each line. Lines at one indentation
 * run from top to bottom. A block under a colon runs later, or only under a condition.
 */
public final class IrPrinter implements Code.Visitor<IrPrinter>, Expression.Visitor<String> {
  /** Indentation stops growing here, so that the text is linear in the size of the program. */
  private static final int DEEPEST_INDENT = 40;

  private final StringBuilder out = new StringBuilder();
  private final Map<Name, String> spellings = new HashMap<>();
  private final Map<String, Integer> timesUsed = new HashMap<>();
  private int depth;

  private IrPrinter() {}

  /**
   * Returns the program as text in which every line has a line end. Different names that the source
   * spells alike get the suffixes #2, #3 and so on.
   */
  public static String print(IrProgram program) {
    return DeepStack.call(() -> new IrPrinter().program(program));
  }

  private String program(IrProgram program) {
    program.free().forEach(this::name);
    for (IrConstant constant : program.constants()) {
      block("constant " + constant.name() + tuple(constant.parameters()), constant.body());
    }
    program.functions().forEach(this::function);
    Name result = program.result();
    block(result == null ? "main" : "main, answering on " + name(result), program.main());
    return out.toString();
  }

  private IrPrinter line(String text) {
    out.append("  ".repeat(Math.min(depth, DEEPEST_INDENT))).append(text).append('\n');
    return this;
  }

  private IrPrinter block(String heading, Code body) {
    line(heading + ":");
    depth++;
    body.accept(this);
    depth--;
    return this;
  }

  private IrPrinter prefix(String text, Code next) {
    return Code.isNothing(next) ? line(text) : block(text, next);
  }

  private void function(IrFunction function) {
    String kind = function.kind().name().toLowerCase(Locale.ROOT);
    boolean curried = function.kind() == IrFunction.Kind.CURRIED;
    block(
        (curried ? "function" : kind)
            + " "
            + name(function.name())
            + messages(function.parameters(), curried),
        function.body());
  }

  /** {@code (a, b)} for one message, and {@code (a)(b)} for a message for each value. */
  private String messages(List<? extends Expression> values, boolean curried) {
    return curried
        ? values.stream().map(value -> tuple(List.of(value))).collect(joining())
        : tuple(values);
  }

  private String list(List<? extends Expression> values) {
    return values.stream().map(value -> value.accept(this)).collect(joining(", "));
  }

  private String tuple(List<? extends Expression> values) {
    return "(" + list(values) + ")";
  }

  @Override
  public IrPrinter parallel(Code.Parallel code) {
    code.parts().forEach(part -> part.accept(this));
    return code.parts().isEmpty() ? line("stop") : this;
  }

  @Override
  public IrPrinter restrict(Code.Restrict code) {
    return code.body().accept(line("new " + list(code.names())));
  }

  @Override
  public IrPrinter send(Code.Send code) {
    return prefix(
        (code.idle() ? "supply " : "send ") + name(code.channel()) + tuple(code.values()),
        code.next());
  }

  @Override
  public IrPrinter receive(Code.Receive code) {
    String word =
        switch (code.mode()) {
          case ONCE -> "receive ";
          case IDLE -> "await ";
          case REPLICATED -> "serve ";
        };
    String input = word + name(code.channel()) + tuple(code.parameters());
    return prefix(
        code.link() == null ? input : input + ", a link to " + name(code.link()), code.body());
  }

  @Override
  public IrPrinter choose(Code.Choose code) {
    return block(
        code.idle() ? "await one of" : "choose one of", new Code.Parallel(code.branches()));
  }

  @Override
  public IrPrinter match(Code.Match code) {
    String relation = code.equal() ? " is " : " is not ";
    return block(
        "if " + code.left().accept(this) + relation + code.right().accept(this), code.body());
  }

  @Override
  public IrPrinter unfold(Code.Unfold code) {
    return line("unfold " + code.constant() + tuple(code.arguments()));
  }

  @Override
  public IrPrinter conditional(Code.If code) {
    return block("if " + code.condition().accept(this), code.consequent())
        .block("else", code.alternative());
  }

  @Override
  public IrPrinter cases(Code.Case code) {
    line("case " + code.subject().accept(this) + ":");
    depth++;
    for (Code.Arm arm : code.arms()) {
      block("when " + PatternPrinter.print(arm.pattern(), this::name), arm.body());
    }
    depth--;
    return this;
  }

  @Override
  public IrPrinter define(Code.Define code) {
    code.functions().forEach(this::function);
    return code.body().accept(this);
  }

  @Override
  public IrPrinter let(Code.Let code) {
    String start = "let " + name(code.name());
    if (code.value() instanceof Code.Return answer) {
      line(start + " = " + answer.value().accept(this));
    } else if (code.value() instanceof Code.Call call) {
      line(start + " = " + text(call));
    } else if (code.value() instanceof Code.Join join) {
      line(start + " = join " + name(join.handle()));
    } else {
      block(start, code.value());
    }
    return code.body().accept(this);
  }

  @Override
  public IrPrinter fork(Code.Fork code) {
    return code.body().accept(block("fork " + name(code.handle()), code.branch()));
  }

  @Override
  public IrPrinter join(Code.Join code) {
    return line("join " + name(code.handle()));
  }

  @Override
  public IrPrinter inspect(Code.Inspect code) {
    Shape shape = code.shape();
    String test =
        shape.isConstructor()
            ? " is constructor "
                + (shape.selected() + 1)
                + " of "
                + shape.parameters()
                + " "
                + tuple(code.fields())
            : " takes " + shape.parameters() + " or more";
    return block("if " + code.subject().accept(this) + test, code.consequent())
        .block("else", code.alternative());
  }

  @Override
  public IrPrinter call(Code.Call code) {
    return line(text(code));
  }

  private String text(Code.Call code) {
    return "call " + code.callee().accept(this) + messages(code.arguments(), code.isCurried());
  }

  @Override
  public IrPrinter answer(Code.Return code) {
    return line("return " + code.value().accept(this));
  }

  @Override
  public String name(Name name) {
    return spellings.computeIfAbsent(
        name,
        unseen -> {
          int times = timesUsed.merge(name.text(), 1, Integer::sum);
          return PiPrinter.name(name.text()) + (times == 1 ? "" : "#" + times);
        });
  }

  @Override
  public String datum(Datum datum) {
    return datum.toString();
  }

  @Override
  public String operation(Expression.Operation operation) {
    StringBuilder text = new StringBuilder();
    append(operation, text);
    return text.toString();
  }

  private void append(Expression.Operation operation, StringBuilder text) {
    appendOperand(operation.left(), text);
    text.append(' ').append(operation.operator().symbol()).append(' ');
    appendOperand(operation.right(), text);
  }

  private void appendOperand(Expression operand, StringBuilder text) {
    if (operand instanceof Expression.Operation nested) {
      append(nested, text.append('('));
      text.append(')');
    } else {
      text.append(operand.accept(this));
    }
  }

  @Override
  public String builtin(Expression.Builtin call) {
    StringBuilder text = new StringBuilder(call.primitive().opening());
    for (int i = 0; i < call.arguments().size(); i++) {
      text.append(call.primitive().separator(i)).append(call.arguments().get(i).accept(this));
    }
    return text.append(call.primitive().closing()).toString();
  }

  @Override
  public String isData(Expression.IsData test) {
    return "data " + name(test.name());
  }
}
