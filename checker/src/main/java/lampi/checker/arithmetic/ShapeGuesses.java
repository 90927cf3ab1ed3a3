package lampi.checker.arithmetic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import lampi.calculus.data.Lists;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerm.Kind;
import lampi.encoder.tree.NamelessTerms;

/**
 * Values to try for a variable that a program matches against patterns, or compares with data. Each
 * has the shape of one pattern, with new variables for its parts. They do not cover all values, so
 * they can show a difference but never prove that there is none.
 */
public final class ShapeGuesses {
  /** A list is tried with up to so many elements beyond those that its pattern spells out. */
  private static final int MORE_ELEMENTS = 4;

  private final NamelessTerms nodes;
  private final PathCondition condition;
  private final IntPredicate live;
  private int next;

  public ShapeGuesses(NamelessTerms nodes, PathCondition condition, IntPredicate live) {
    this.nodes = nodes;
    this.condition = condition;
    this.live = live;
  }

  /** Each guess gives a value to one variable of an opaque focus. */
  public List<Map<Integer, NamelessTerm>> at(NamelessTerm focus) {
    Set<Map<Integer, NamelessTerm>> guesses = new LinkedHashSet<>();
    if (focus.kind() == Kind.CASE) {
      focus.patterns().forEach(pattern -> guess(focus.part(0).value(), pattern, guesses));
    } else if (focus.kind() == Kind.OPERATION && focus.operator() == Operator.EQUAL) {
      for (int i = 0; i < 2; i++) {
        if (isUnconstrained(focus.part(i).value()) && focus.part(1 - i).kind() == Kind.LITERAL) {
          guesses.add(Map.of(focus.part(i).number(), focus.part(1 - i)));
        }
      }
    }
    return List.copyOf(guesses);
  }

  private void guess(Object subject, Pattern pattern, Set<Map<Integer, NamelessTerm>> guesses) {
    if (isUnconstrained(subject)) {
      for (int more = 0; more <= MORE_ELEMENTS; more++) {
        next = nodes.variables().size();
        guesses.add(Map.of(((NamelessTerm) subject).number(), nodes.node(value(pattern, more))));
      }
    } else if (pattern instanceof Pattern.Compound compound) {
      Object[] parts = compound.open(subject);
      for (int i = 0; parts != null && i < parts.length; i++) {
        if (!compound.parts().get(i).fitsAll()) {
          guess(parts[i], compound.parts().get(i), guesses);
        }
      }
    }
  }

  private boolean isUnconstrained(Object value) {
    return Operands.isUnknown(value)
        && new Operands(condition).kind(value).isOpen()
        && !condition.constrains(((NamelessTerm) value).number());
  }

  private Object value(Pattern pattern, int more) {
    if (pattern instanceof Pattern.Constant constant) {
      return constant.datum().value();
    }
    if (!(pattern instanceof Pattern.Compound compound)) {
      return variable();
    }
    if (compound.kind() == ValueKind.LIST) {
      return list(compound.parts().get(0), compound.parts().get(1), more);
    }
    List<Object> parts = new ArrayList<>();
    for (int i = 0; i < compound.parts().size(); i++) {
      if (compound.kind() == ValueKind.MAP) {
        parts.add(compound.keys().get(i).value());
      }
      parts.add(value(compound.parts().get(i), more));
    }
    return (compound.kind() == ValueKind.MAP ? Primitive.MAP : Primitive.TUPLE)
        .apply(parts.toArray());
  }

  private Object list(Pattern head, Pattern tail, int more) {
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i <= (tail.fitsAll() ? more : 0); i++) {
      elements.add(value(head, more));
    }
    Object rest = tail.fitsAll() ? Lists.of(List.of()) : value(tail, more);
    return Lists.isList(rest) ? Lists.append(Lists.of(elements), rest) : Lists.of(elements);
  }

  private NamelessTerm variable() {
    while (live.test(next) || condition.variables().contains(next)) {
      next++;
    }
    return nodes.variable(next++);
  }

  /** The new variables of a guess, from left to right. */
  public static List<Integer> variablesOf(NamelessTerm guess) {
    return Values.names(guess.value()).stream().map(it -> ((NamelessTerm) it).number()).toList();
  }
}
