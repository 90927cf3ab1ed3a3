package lampi.encoder.tree;

import lampi.calculus.data.Undefined;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.encoder.reduction.Desugaring;
import lampi.encoder.reduction.Strategy;
import lampi.encoder.syntax.Term;
import lampi.encoder.tree.NamelessTerm.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one comparison, and the rules that reduce them. Call it within {@code DeepStack}.
 */
public final class NamelessTerms {
  private final Map<NamelessTerm, NamelessTerm> table = new HashMap<>();
  private final List<Name> variables;
  private long size;

  /** These variables get the first numbers. */
  public NamelessTerms(List<Name> variables) {
    this.variables = variables;
  }

  public List<Name> variables() {
    return variables;
  }

  /** A measure of the memory taken, in nodes. */
  public long size() {
    return size;
  }

  public Redex of(Term term) {
    NamelessConversion conversion = new NamelessConversion(this, (application, node) -> {});
    return plug(EvaluationContext.EMPTY, conversion.of(Desugaring.of(term, Strategy.VALUE)));
  }

  public NamelessTerm variable(int number) {
    return make(Kind.FREE, number);
  }

  /**
   * The lowest-numbered variable that is free neither in these terms nor in the original ones.
   * Always taking the lowest makes terms equal that would otherwise differ only in this choice.
   */
  public NamelessTerm fresh(Redex left, Redex right) {
    BigInteger used = NamelessTerm.union(left.introduced(), right.introduced());
    return variable(variables.size() + used.not().getLowestSetBit());
  }

  /** The numbers of the variables that are free in these terms, in order. */
  public static List<Integer> freeIn(Redex... terms) {
    List<NamelessTerm> todo = new ArrayList<>();
    for (Redex term : terms) {
      todo.add(term.focus());
      for (EvaluationContext context = term.context();
          context.depth() > 0;
          context = context.outer()) {
        todo.add(context.frame());
      }
    }
    Set<NamelessTerm> seen = new HashSet<>();
    SortedSet<Integer> numbers = new TreeSet<>();
    while (!todo.isEmpty()) {
      NamelessTerm node = todo.remove(todo.size() - 1);
      if (node.kind() == Kind.FREE) {
        numbers.add(node.number());
      } else if (seen.add(node)) {
        Collections.addAll(todo, node.parts);
      }
    }
    return List.copyOf(numbers);
  }

  /** {@code function argument} */
  public Redex apply(NamelessTerm function, NamelessTerm argument) {
    return plug(EvaluationContext.EMPTY, make(Kind.APPLICATION, null, function, argument));
  }

  /** E[M], taken apart again at the place where evaluation goes on. */
  public Redex plug(EvaluationContext around, NamelessTerm term) {
    EvaluationContext context = around;
    NamelessTerm node = term;
    if (node.isValue() && context.depth() > 0) {
      NamelessTerm frame = context.frame();
      node = replace(frame, frame.part(0).kind() == Kind.HOLE ? 0 : 1, node);
      context = context.outer();
    }
    for (int next = unevaluated(node); next >= 0; next = unevaluated(node)) {
      context = new EvaluationContext(replace(node, next, NamelessTerm.HOLE), context);
      node = node.part(next);
    }
    return new Redex(context, node);
  }

  /** The part that must become a value first, or -1. */
  private static int unevaluated(NamelessTerm node) {
    return switch (node.kind()) {
      case FREE, BOUND, LITERAL, ABSTRACTION, HOLE -> -1;
      case CONDITIONAL -> node.part(0).isValue() ? -1 : 0;
      case APPLICATION, OPERATION -> !node.part(0).isValue() ? 0 : node.part(1).isValue() ? -1 : 1;
    };
  }

  /** What the focus of a redex becomes in one step, or null if it cannot step. */
  public @Nullable NamelessTerm contract(NamelessTerm focus) {
    return switch (focus.kind()) {
      case FREE, BOUND, LITERAL, ABSTRACTION, HOLE -> null;
      case APPLICATION ->
          focus.part(0).kind() == Kind.ABSTRACTION
              ? substitute(focus.part(0).part(0), 0, focus.part(1))
              : null;
      case CONDITIONAL ->
          focus.part(0).kind() == Kind.LITERAL && focus.part(0).datum() instanceof Datum.Bool b
              ? focus.part(b.value() ? 1 : 2)
              : null;
      case OPERATION -> operate(focus.operator(), focus.part(0), focus.part(1));
    };
  }

  private @Nullable NamelessTerm operate(Operator operator, NamelessTerm left, NamelessTerm right) {
    if (left.kind() != Kind.LITERAL || right.kind() != Kind.LITERAL) {
      return null;
    }
    try {
      return make(Kind.LITERAL, operator.apply(left.datum(), right.datum()));
    } catch (Undefined e) {
      return null;
    }
  }

  /**
   * Substitutes a value for a bound variable. The value refers to no enclosing binder, so nothing
   * is captured and no index has to change.
   */
  private NamelessTerm substitute(NamelessTerm node, int binder, NamelessTerm value) {
    if (node.loose <= binder) {
      return node;
    }
    if (node.kind() == Kind.BOUND) {
      return value;
    }
    NamelessTerm[] parts = new NamelessTerm[node.parts.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          substitute(node.part(i), node.kind() == Kind.ABSTRACTION ? binder + 1 : binder, value);
    }
    return make(node.kind(), node.label, parts);
  }

  private NamelessTerm replace(NamelessTerm node, int index, NamelessTerm part) {
    NamelessTerm[] parts = node.parts.clone();
    parts[index] = part;
    return make(node.kind(), node.label, parts);
  }

  NamelessTerm make(Kind kind, @Nullable Object label, NamelessTerm... parts) {
    int bit = kind == Kind.FREE && label instanceof Integer number ? number - variables.size() : -1;
    NamelessTerm node =
        new NamelessTerm(
            kind, label, bit < 0 ? BigInteger.ZERO : BigInteger.ZERO.setBit(bit), parts);
    NamelessTerm known = table.putIfAbsent(node, node);
    if (known != null) {
      return known;
    }
    int bits = label instanceof Datum.Int n ? n.value().bitLength() : node.introduced.bitLength();
    size += 1 + bits / 64;
    return node;
  }
}
