package lampi.encoder.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Undefined;
import lampi.calculus.data.ValueKind;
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
  /**
   * Shared parts can give a small structure very many names. One with more than this counts in full
   * towards the size, so that the limit on that stops it before anything lists them.
   */
  private static final int MOST_SHARED_NAMES = 100_000;

  private final Map<NamelessTerm, NamelessTerm> table = new HashMap<>();

  /**
   * The node of each structure with names, so that a list is not walked again for each new cell.
   */
  private final IdentityHashMap<Structure, NamelessTerm> structures = new IdentityHashMap<>();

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
   * A number that is computed from one or more variables. No rule here looks inside it.
   *
   * @param weight the memory that the formula takes, in nodes
   */
  public NamelessTerm computed(Object formula, int weight, Collection<Integer> numbers) {
    NamelessTerm[] parts = numbers.stream().map(this::variable).toArray(NamelessTerm[]::new);
    long before = size;
    NamelessTerm node = make(Kind.FREE, formula, parts);
    size += size > before ? weight : 0;
    return node;
  }

  /** Whether a variable is free in the original terms, or in one of these two. */
  public IntPredicate liveIn(Redex left, Redex right) {
    BigInteger used = NamelessTerm.union(left.introduced(), right.introduced());
    return number -> number < variables.size() || used.testBit(number - variables.size());
  }

  /**
   * The lowest-numbered variable that is free neither in these terms nor in the original ones.
   * Always taking the lowest makes terms equal that would otherwise differ only in this choice.
   */
  public NamelessTerm fresh(Redex left, Redex right) {
    BigInteger used = NamelessTerm.union(left.introduced(), right.introduced());
    return variable(variables.size() + used.not().getLowestSetBit());
  }

  /** So many of the lowest-numbered variables that are fresh in that sense. */
  public List<NamelessTerm> fresh(Redex left, Redex right, int count) {
    BigInteger used = NamelessTerm.union(left.introduced(), right.introduced());
    List<NamelessTerm> fresh = new ArrayList<>();
    for (int bit = 0; fresh.size() < count; bit++) {
      if (!used.testBit(bit)) {
        fresh.add(variable(variables.size() + bit));
      }
    }
    return fresh;
  }

  /** The body of one arm, with these values for the names that its pattern binds. */
  public NamelessTerm arm(NamelessTerm cases, int index, List<NamelessTerm> values) {
    NamelessTerm body = cases.part(1 + index);
    for (NamelessTerm value : values) {
      body = substitute(body.part(0), 0, value);
    }
    return body;
  }

  /** The node of a value whose names are nodes. */
  public NamelessTerm node(Object value) {
    if (value instanceof NamelessTerm name) {
      return name;
    }
    if (!(value instanceof Structure structure && structure.holdsNames())) {
      return make(Kind.LITERAL, new Datum(value));
    }
    NamelessTerm node = structures.get(structure);
    if (node == null) {
      Object[] values = structure.parts();
      NamelessTerm[] parts = new NamelessTerm[values.length];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = node(values[i]);
      }
      node =
          intern(
              new NamelessTerm(
                  Kind.STRUCTURE, ValueKind.of(value), structure, BigInteger.ZERO, parts));
      structures.put(structure, node);
      size += node.leaves > MOST_SHARED_NAMES ? node.leaves : 1;
    }
    return node;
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
      if (node.kind() == Kind.FREE && !node.isComputed()) {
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
      node = fill(context.frame(), node);
      context = context.outer();
    }
    for (int next = unevaluated(node); next >= 0; next = unevaluated(node)) {
      context = new EvaluationContext(replace(node, next, NamelessTerm.HOLE), context);
      node = node.part(next);
    }
    return new Redex(context, node);
  }

  /** E[R] as one node. */
  public NamelessTerm whole(Redex term) {
    NamelessTerm node = term.focus();
    for (EvaluationContext around = term.context(); around.depth() > 0; around = around.outer()) {
      node = fill(around.frame(), node);
    }
    return node;
  }

  private NamelessTerm fill(NamelessTerm frame, NamelessTerm part) {
    int hole = 0;
    while (frame.part(hole).kind() != Kind.HOLE) {
      hole++;
    }
    return replace(frame, hole, part);
  }

  /** A node of the same form with other parts. */
  public NamelessTerm withParts(NamelessTerm node, NamelessTerm... parts) {
    return node.value() instanceof Structure structure && node.kind() == Kind.STRUCTURE
        ? node(structure.withParts(Arrays.stream(parts).map(NamelessTerm::value).toArray()))
        : make(node.kind(), node.label, parts);
  }

  /** The part that must become a value first, or -1. */
  private static int unevaluated(NamelessTerm node) {
    return switch (node.kind()) {
      case FREE, BOUND, LITERAL, ABSTRACTION, STRUCTURE, HOLE -> -1;
      case CONDITIONAL, CASE -> node.part(0).isValue() ? -1 : 0;
      case APPLICATION, OPERATION, BUILTIN -> {
        int next = 0;
        while (next < node.size() && node.part(next).isValue()) {
          next++;
        }
        yield next < node.size() ? next : -1;
      }
    };
  }

  /** What the focus of a redex becomes in one step, or null if it cannot step. */
  public @Nullable NamelessTerm contract(NamelessTerm focus) {
    return switch (focus.kind()) {
      case FREE, BOUND, LITERAL, ABSTRACTION, STRUCTURE, HOLE -> null;
      case APPLICATION ->
          focus.part(0).kind() == Kind.ABSTRACTION
              ? substitute(focus.part(0).part(0), 0, focus.part(1))
              : null;
      case CONDITIONAL -> focus.part(0).value() instanceof Boolean b ? focus.part(b ? 1 : 2) : null;
      case OPERATION, BUILTIN, CASE -> DataRules.waits(focus) ? null : compute(focus);
    };
  }

  private @Nullable NamelessTerm compute(NamelessTerm focus) {
    try {
      if (focus.kind() == Kind.CASE) {
        DataRules.Selection selection = DataRules.selection(focus);
        return arm(focus, selection.arm(), selection.bound().stream().map(this::node).toList());
      }
      Object result = DataRules.result(focus);
      if (focus.kind() == Kind.BUILTIN) {
        size += length(result);
      } else if (focus.operator() == Operator.APPEND) {
        size += length(focus.part(0).value());
      }
      return node(result);
    } catch (Undefined e) {
      return null;
    }
  }

  /** The cells of a list, which take memory although they may be one literal. */
  private static long length(Object value) {
    long length = 0;
    for (Object rest = value; rest instanceof Cons cell; rest = cell.tail) {
      length++;
    }
    return length;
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
    return intern(
        new NamelessTerm(
            kind, label, null, bit < 0 ? BigInteger.ZERO : BigInteger.ZERO.setBit(bit), parts));
  }

  private NamelessTerm intern(NamelessTerm node) {
    NamelessTerm known = table.putIfAbsent(node, node);
    if (known != null) {
      return known;
    }
    Object value = node.value();
    long bits =
        value instanceof BigInteger n
            ? n.bitLength()
            : value instanceof String text ? 8L * text.length() : node.introduced.bitLength();
    size += 1 + bits / 64 + node.size() / 8;
    return node;
  }
}
