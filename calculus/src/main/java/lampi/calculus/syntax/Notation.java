package lampi.calculus.syntax;

/** How a process is written. The parser reads {@link #PI} and {@link #UNICODE}. */
public enum Notation {
  PI("<", ">", "new ", ". ", " | "),
  UNICODE("⟨", "⟩", "ν", ". ", " | "),
  /** An {@code align*} environment, which needs the package amsmath. */
  LATEX("\\langle ", "\\rangle", "\\nu ", ".\\, ", " \\mid ");

  final String open;
  final String close;
  final String restrict;
  final String dot;
  final String bar;

  Notation(String open, String close, String restrict, String dot, String bar) {
    this.open = open;
    this.close = close;
    this.restrict = restrict;
    this.dot = dot;
    this.bar = bar;
  }

  String name(String text) {
    if (this == LATEX) {
      return text.length() == 1 && PiLexer.isPlainName(text) && text.charAt(0) != '_'
          ? escape(text)
          : "\\mathit{" + escape(text) + "}";
    }
    return PiLexer.isPlainName(text) ? text : "`" + text + "`";
  }

  String sender(String text) {
    return this == LATEX ? "\\overline{" + name(text) + "}" : name(text);
  }

  /** A keyword, a truth value or a constant. */
  String word(String text) {
    return this == LATEX ? "\\mathsf{" + escape(text) + "}" : text;
  }

  /** A literal, or a bracket. */
  String literal(String text) {
    return this != LATEX || text.matches("[-0-9.,=() ]*") ? text : "\\mathtt{" + escape(text) + "}";
  }

  String arrow() {
    return this == LATEX ? " \\to " : " -> ";
  }

  String tau() {
    return switch (this) {
      case PI -> "tau";
      case UNICODE -> "τ";
      case LATEX -> "\\tau";
    };
  }

  String bang() {
    return this == LATEX ? "{!}" : "!";
  }

  String space() {
    return this == LATEX ? "\\ " : " ";
  }

  String newline(int indent) {
    return this == LATEX ? " \\\\\n&\\hspace{" + indent / 2 + "em} " : "\n" + " ".repeat(indent);
  }

  String operator(Operator operator) {
    if (this == PI) {
      return operator.symbol();
    }
    boolean latex = this == LATEX;
    return switch (operator) {
      case UNEQUAL -> latex ? "\\neq" : "≠";
      case AT_MOST -> latex ? "\\leq" : "≤";
      case AT_LEAST -> latex ? "\\geq" : "≥";
      case AND -> latex ? "\\land" : "∧";
      case OR -> latex ? "\\lor" : "∨";
      case EQUAL -> latex ? "=" : "==";
      case APPEND -> latex ? "\\mathbin{+\\!+}" : "++";
      case MULTIPLY -> latex ? "\\times" : "*";
      case REMAINDER -> latex ? "\\bmod" : "%";
      default -> operator.symbol();
    };
  }

  /** Keeps a name from being read as LaTeX, whatever its characters. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (c < 128 && (Character.isLetterOrDigit(c) || c == '\'')) {
        escaped.append((char) c);
      } else if ("_#$%&{}".indexOf(c) >= 0) {
        escaped.append('\\').append((char) c);
      } else if (c < 128) {
        escaped.append("\\text{\\symbol{").append(c).append("}}");
      } else {
        escaped.append("\\text{").appendCodePoint(c).append('}');
      }
    }
    return escaped.toString();
  }
}
