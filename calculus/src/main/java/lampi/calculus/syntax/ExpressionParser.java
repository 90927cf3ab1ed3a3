package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses expressions by precedence climbing. Every operator groups to the left. */
final class ExpressionParser {
  private static final Operator[] OPERATORS = Operator.values();

  private final PiLexer lexer;
  private final PiScope scope;

  ExpressionParser(PiLexer lexer, PiScope scope) {
    this.lexer = lexer;
    this.scope = scope;
  }

  Expression expression() {
    return operation(1, false);
  }

  /** Parses one side of a match. A comparison there needs parentheses, as {@code !=} ends it. */
  Expression matchOperand() {
    return operation(Operator.ADD.precedence(), false);
  }

  /** Parses expressions that are separated by commas, and then the closing bracket. */
  List<Expression> list(String closing) {
    if (lexer.take(closing)) {
      return List.of();
    }
    List<Expression> values = new ArrayList<>();
    do {
      values.add(operation(1, closing.equals(">")));
    } while (lexer.take(","));
    lexer.expect(closing, "separate values with `,` and end them with `" + closing + "`");
    return List.copyOf(values);
  }

  /** In a message, a {@code >} outside parentheses is the closing bracket. */
  private Expression operation(int weakest, boolean inMessage) {
    int start = lexer.start();
    Expression left = operand();
    int levels = 0;
    for (Operator operator = operator(inMessage);
        operator != null && operator.precedence() >= weakest;
        operator = operator(inMessage)) {
      scope.descend(lexer);
      levels++;
      lexer.advance();
      Expression right = operation(operator.precedence() + 1, inMessage);
      left = new Expression.Operation(operator, left, right, lexer.since(start));
    }
    scope.ascend(levels);
    return left;
  }

  private @Nullable Operator operator(boolean inMessage) {
    for (Operator operator : OPERATORS) {
      if (lexer.at(operator.symbol())) {
        return inMessage && operator == Operator.GREATER ? null : operator;
      }
    }
    return null;
  }

  private Expression operand() {
    if (lexer.atName()) {
      return name();
    }
    if (lexer.kind() == PiLexer.Kind.NUMBER) {
      return number("");
    }
    if (lexer.take("true")) {
      return new Datum.Bool(true);
    }
    if (lexer.take("false")) {
      return new Datum.Bool(false);
    }
    if (lexer.take("data")) {
      return new Expression.IsData(name());
    }
    scope.descend(lexer);
    Expression nested = lexer.at("-") ? negation() : parenthesised();
    scope.ascend(1);
    return nested;
  }

  private Expression negation() {
    int start = lexer.start();
    lexer.advance();
    if (lexer.kind() == PiLexer.Kind.NUMBER) {
      return number("-");
    }
    Expression operand = operand();
    return new Expression.Operation(
        Operator.SUBTRACT, Datum.Int.of(0), operand, lexer.since(start));
  }

  private Expression parenthesised() {
    if (!lexer.take("(")) {
      throw lexer.expected("a value", "write a name, a number, `true` or `false`");
    }
    Expression inner = expression();
    lexer.expect(")", "close the parenthesis");
    return inner;
  }

  Name name() {
    if (!lexer.atName()) {
      throw lexer.expected("a name", "a name begins with a letter, or stands in backquotes");
    }
    Name name = scope.resolve(lexer.text());
    lexer.advance();
    return name;
  }

  private Datum number(String sign) {
    String digits = lexer.text();
    lexer.advance();
    return Datum.Int.parse(sign + digits);
  }
}
