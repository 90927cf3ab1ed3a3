package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;

/** Prints a pattern as {@link PatternParser} reads it. */
public final class PatternPrinter {
  private final StringBuilder out = new StringBuilder();
  private final Function<Name, String> names;
  private final UnaryOperator<String> rest;

  private PatternPrinter(Function<Name, String> names, UnaryOperator<String> rest) {
    this.names = names;
    this.rest = rest;
  }

  /** The function spells the binders, and must not give {@code _}. */
  public static String print(Pattern pattern, Function<Name, String> names) {
    return print(pattern, names, UnaryOperator.identity());
  }

  /** The last function escapes all that is not a binder. */
  static String print(Pattern pattern, Function<Name, String> names, UnaryOperator<String> rest) {
    PatternPrinter printer = new PatternPrinter(names, rest);
    printer.pattern(pattern, false);
    return printer.out.toString();
  }

  private void text(String text) {
    out.append(rest.apply(text));
  }

  private void pattern(Pattern pattern, boolean isHead) {
    if (pattern instanceof Pattern.Binder binder) {
      out.append(names.apply(binder.name()));
    } else if (!(pattern instanceof Pattern.Compound compound)) {
      text(pattern instanceof Pattern.Constant constant ? constant.datum().toString() : "_");
    } else if (compound.kind() == ValueKind.LIST) {
      list(compound, isHead);
    } else {
      boolean isMap = compound.kind() == ValueKind.MAP;
      parts(isMap ? Primitive.MAP : Primitive.TUPLE, compound.keys(), compound.parts());
    }
  }

  private void list(Pattern.Compound cell, boolean isHead) {
    List<Pattern> heads = new ArrayList<>();
    Pattern end = cell;
    while (end instanceof Pattern.Compound next && next.kind() == ValueKind.LIST) {
      heads.add(next.parts().get(0));
      end = next.parts().get(1);
    }
    if (end instanceof Pattern.Constant constant && constant.fits(EmptyList.INSTANCE)) {
      parts(Primitive.LIST, List.of(), heads);
      return;
    }
    text(isHead ? "(" : "");
    for (Pattern head : heads) {
      pattern(head, true);
      text(" :: ");
    }
    pattern(end, false);
    text(isHead ? ")" : "");
  }

  private void parts(Primitive brackets, List<Datum> keys, List<Pattern> parts) {
    text(brackets.opening());
    for (int i = 0; i < parts.size(); i++) {
      text((i == 0 ? "" : ", ") + (keys.isEmpty() ? "" : keys.get(i) + " = "));
      pattern(parts.get(i), false);
    }
    text(brackets.closing());
  }
}
