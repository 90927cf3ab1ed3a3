package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Primitive;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/** Parses expressions by precedence climbing. Only {@code ::} and {@code ++} group to the right. */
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
    return operation(Operator.CONS.precedence(), false);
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
      Expression right =
          operation(operator.precedence() + (operator.groupsRight() ? 0 : 1), inMessage);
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
    if (lexer.kind() == PiLexer.Kind.LITERAL) {
      return literal(lexer.literal());
    }
    if (lexer.take("true")) {
      return Datum.of(true);
    }
    if (lexer.take("false")) {
      return Datum.of(false);
    }
    if (lexer.take("data")) {
      return new Expression.IsData(name());
    }
    scope.descend(lexer);
    Expression nested = lexer.at("-") ? negation() : bracketed();
    scope.ascend(1);
    return nested;
  }

  private Expression negation() {
    int start = lexer.start();
    lexer.advance();
    if (lexer.kind() == PiLexer.Kind.NUMBER) {
      return number("-");
    } else if (lexer.kind() == PiLexer.Kind.LITERAL && lexer.literal() instanceof Double x) {
      return literal(-x);
    }
    Expression operand = operand();
    return new Expression.Operation(Operator.SUBTRACT, Datum.of(0), operand, lexer.since(start));
  }

  private Expression bracketed() {
    int start = lexer.start();
    if (lexer.take("(")) {
      List<Expression> parts = list(")");
      return parts.size() == 1 ? parts.get(0) : structure(Primitive.TUPLE, parts, start);
    } else if (lexer.take("[")) {
      return structure(Primitive.LIST, list("]"), start);
    } else if (lexer.take("{")) {
      return structure(Primitive.MAP, entries(), start);
    } else if (!lexer.take("@")) {
      throw lexer.expected("a value", "write a name, a literal, or a structure in brackets");
    }
    String word = lexer.text();
    lexer.advance();
    lexer.expect("(", "a primitive is called as in `@size(x)`");
    List<Expression> arguments = list(")");
    Span span = lexer.since(start);
    return new Expression.Builtin(
        PrimitiveCalls.named(word, arguments.size(), span), arguments, span);
  }

  /** The keys and values of a map, in turn. */
  private List<Expression> entries() {
    List<Expression> parts = new ArrayList<>();
    while (!lexer.take("}")) {
      if (!parts.isEmpty()) {
        lexer.expect(",", "separate the entries with `,` and end them with `}`");
      }
      parts.add(expression());
      lexer.expect("=", "a map is written `{\"key\" = 1}`");
      parts.add(expression());
    }
    return List.copyOf(parts);
  }

  private Expression structure(Primitive maker, List<Expression> parts, int start) {
    List<@Nullable Datum> literals = new ArrayList<>();
    parts.forEach(part -> literals.add(part instanceof Datum datum ? datum : null));
    Datum whole = PrimitiveCalls.literal(maker, literals);
    return whole != null ? whole : new Expression.Builtin(maker, parts, lexer.since(start));
  }

  private Datum literal(Object value) {
    lexer.advance();
    return new Datum(value);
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
    return Datum.integer(sign + digits);
  }
}
