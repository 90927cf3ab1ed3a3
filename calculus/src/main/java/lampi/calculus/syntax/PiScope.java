package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/** The binders that enclose the parser's position, and how deeply that position is nested. */
final class PiScope {
  private final Map<String, Name> bound = new HashMap<>();
  private final List<@Nullable Name> shadowed = new ArrayList<>();
  private int depth;

  boolean binds(String text) {
    return bound.containsKey(text);
  }

  Name resolve(String text) {
    Name name = bound.get(text);
    return name == null ? Name.free(text) : name;
  }

  void bind(List<Name> names) {
    for (Name name : names) {
      shadowed.add(bound.put(name.text(), name));
    }
  }

  /** Undoes the latest {@link #bind}. */
  void unbind(List<Name> names) {
    for (int i = names.size() - 1; i >= 0; i--) {
      Name outer = shadowed.remove(shadowed.size() - 1);
      if (outer == null) {
        bound.remove(names.get(i).text());
      } else {
        bound.put(outer.text(), outer);
      }
    }
  }

  void descend(PiLexer lexer) {
    if (++depth > PiParser.NESTING_LIMIT) {
      Span span = lexer.span();
      throw new BadInput(
          span,
          "the process nests more than " + PiParser.NESTING_LIMIT + " deep",
          "move parts of it into constants, with `def`");
    }
  }

  void ascend(int levels) {
    depth -= levels;
  }
}
