package lampi.calculus.sorts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Infers sorts by unification without an occurs check, so that they may be recursive.
 *
 * <p>Two arities in one sort are an error if they can meet on one channel: when one name has both,
 * or when a received name of that sort is used. Names that are only passed on may differ.
 */
final class SortInference {
  /** A prefix, and what stands in its message. */
  private record Use(Name channel, boolean sending, List<Variable> message, Span span) {
    int arity() {
      return message.size();
    }

    String describe() {
      String values = arity() == 0 ? "no values" : Phrases.count(arity(), "value");
      return "`" + channel.text() + "` " + (sending ? "sends " : "receives ") + values;
    }
  }

  /** A node of the union-find forest. A root has one use for each arity of its sort. */
  static final class Variable {
    private Variable parent = this;
    private int size = 1;
    private final List<Use> uses = new ArrayList<>(1);

    /** At a root, the kinds of value that the program is seen to give this sort. */
    final Set<ValueKind> kinds = EnumSet.noneOf(ValueKind.class);

    /** At a root, the variables of the parts of a structure of this sort. */
    private final Map<Slot, Variable> parts = new HashMap<>(0);

    /** The variable of a value that is computed, or taken from a structure, and so has any kind. */
    static Variable ofAnyKind() {
      Variable variable = new Variable();
      variable.kinds.addAll(EnumSet.allOf(ValueKind.class));
      return variable;
    }

    Variable part(Slot slot) {
      return root().parts.computeIfAbsent(slot, unused -> new Variable());
    }

    static Variable of(ValueKind kind) {
      Variable variable = new Variable();
      variable.kinds.add(kind);
      return variable;
    }

    Variable root() {
      Variable root = this;
      while (root.parent != root) {
        root.parent = root.parent.parent;
        root = root.parent;
      }
      return root;
    }
  }

  private final Map<Name, Variable> variables = new HashMap<>();
  private final SortOfValue sortOfValue = new SortOfValue();
  private final Set<Name> restricted = new HashSet<>();
  private final List<Use> uses = new ArrayList<>();
  private final List<Process.Match> matches = new ArrayList<>();
  private final List<Process.Case> allCases = new ArrayList<>();
  private final StructureSorts structures = new StructureSorts(this);

  /** Pairs of variables that are still to be unified. */
  private final Deque<Variable> equations = new ArrayDeque<>();

  SortInference(PiProgram program) {
    Constraints constraints = new Constraints(program.constants());
    for (Process process : Subterms.of(program)) {
      process.accept(constraints);
      solve();
    }
  }

  void check() {
    Map<Name, Use> first = new HashMap<>();
    for (Use use : uses) {
      Use earlier = first.putIfAbsent(use.channel(), use);
      if (earlier != null && earlier.arity() != use.arity()) {
        throw clash(use, earlier, "every message on a channel has the same length");
      }
    }
    for (Use use : uses) {
      if (!use.channel().isFree() && !restricted.contains(use.channel())) {
        for (Use other : variable(use.channel()).root().uses) {
          if (other.arity() != use.arity()) {
            throw clash(use, other, "the two are passed in one place, so give them one length");
          }
        }
      }
    }
    matches.forEach(this::checkMatch);
  }

  /** Refuses a match whose sides can never be the same, because their sorts differ. */
  private void checkMatch(Process.Match match) {
    Variable left = match.left().accept(sortOfValue).root();
    Variable right = match.right().accept(sortOfValue).root();
    Set<ValueKind> leftKinds = kinds(match.left(), left);
    Set<ValueKind> rightKinds = kinds(match.right(), right);
    if (leftKinds.isEmpty() || rightKinds.isEmpty()) {
      return;
    }
    if (Collections.disjoint(leftKinds, rightKinds)) {
      throw new BadInput(
          match.span(),
          "this match compares %s with %s, which are never the same"
              .formatted(describe(match.left(), leftKinds), describe(match.right(), rightKinds)),
          leftKinds.contains(ValueKind.NAME) || rightKinds.contains(ValueKind.NAME)
              ? "compare two channels or two data; to test what a channel carries, receive it first: `a(x). [x = 1] P`"
              : "compare two values of one kind, as in `[(n != 0) = true] P`");
    }
    boolean onlyAsChannels =
        leftKinds.stream().allMatch(kind -> kind == ValueKind.NAME || !rightKinds.contains(kind));
    if (onlyAsChannels
        && !left.uses.isEmpty()
        && !right.uses.isEmpty()
        && left.uses.stream().allMatch(use -> withArity(right, use.arity()) == null)) {
      Use one = left.uses.get(0);
      Use other = right.uses.get(0);
      throw new BadInput(
          match.span(),
          "this match compares channels of different sorts: %s at %s, but %s at %s"
              .formatted(
                  one.describe(), one.span().place(), other.describe(), other.span().place()),
          "compare channels whose messages have the same length");
    }
  }

  /** The kinds that a value may have. The set is empty if the program does not show any. */
  private Set<ValueKind> kinds(Expression value, Variable root) {
    return value instanceof Name name && (name.isFree() || restricted.contains(name))
        ? EnumSet.of(ValueKind.NAME)
        : root.kinds;
  }

  private static String describe(Expression value, Set<ValueKind> kinds) {
    String kind = kinds.contains(ValueKind.NAME) ? "a channel" : kinds.iterator().next().phrase();
    return value instanceof Name name ? kind + " (`" + Phrases.brief(name.text()) + "`)" : kind;
  }

  private static BadInput clash(Use use, Use other, String hint) {
    return new BadInput(
        use.span(),
        use.describe() + " here, but " + other.describe() + " at " + other.span().place(),
        hint);
  }

  /** This follows names through structures, so {@link #check} must come first. */
  Map<String, Sort> freeSorts() {
    structures.solve(allCases);
    Map<Variable, Sort> sorts = new HashMap<>();
    Deque<Variable> todo = new ArrayDeque<>();
    Map<String, Sort> free = new HashMap<>();
    variables.forEach(
        (name, variable) -> {
          if (name.isFree()) {
            free.put(name.text(), sort(variable, sorts, todo));
          }
        });
    while (!todo.isEmpty()) {
      Variable root = todo.pop();
      root.parts.forEach(
          (slot, part) -> sort(root, sorts, todo).holds(slot, sort(part, sorts, todo)));
      for (Use use : root.uses) {
        sort(root, sorts, todo)
            .carries(use.message().stream().map(part -> sort(part, sorts, todo)).toList());
      }
    }
    return free;
  }

  private static Sort sort(Variable variable, Map<Variable, Sort> sorts, Deque<Variable> todo) {
    return sorts.computeIfAbsent(
        variable.root(),
        root -> {
          todo.push(root);
          return new Sort(false);
        });
  }

  private void use(Use use) {
    uses.add(use);
    add(variable(use.channel()).root(), use);
  }

  private void add(Variable root, Use use) {
    root.kinds.add(ValueKind.NAME);
    Use known = withArity(root, use.arity());
    if (known == null) {
      root.uses.add(use);
    } else {
      equate(known.message(), use.message());
    }
  }

  private static @Nullable Use withArity(Variable root, int arity) {
    for (Use use : root.uses) {
      if (use.arity() == arity) {
        return use;
      }
    }
    return null;
  }

  private void equate(List<Variable> left, List<Variable> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      equations.push(left.get(i));
      equations.push(right.get(i));
    }
  }

  void unify(Variable left, Variable right) {
    equate(List.of(left), List.of(right));
    solve();
  }

  private void solve() {
    while (!equations.isEmpty()) {
      Variable a = equations.pop().root();
      Variable b = equations.pop().root();
      if (a != b) {
        Variable larger = a.size > b.size ? a : b;
        Variable smaller = larger == a ? b : a;
        smaller.parent = larger;
        larger.size += smaller.size;
        larger.kinds.addAll(smaller.kinds);
        for (Use use : smaller.uses) {
          add(larger, use);
        }
        smaller.parts.forEach((slot, part) -> equate(List.of(larger.part(slot)), List.of(part)));
      }
    }
  }

  private List<Variable> variables(List<? extends Expression> values) {
    List<Variable> list = new ArrayList<>(values.size());
    for (Expression value : values) {
      list.add(value.accept(sortOfValue));
    }
    return list;
  }

  Variable variable(Name name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      variable = name.isFree() ? Variable.of(ValueKind.NAME) : new Variable();
      variables.put(name, variable);
    }
    return variable;
  }

  /** Records what one construct, without its parts, says about sorts. */
  private final class Constraints implements Process.VoidVisitor {
    private final Map<String, Definition> constants;

    Constraints(Map<String, Definition> constants) {
      this.constants = constants;
    }

    @Override
    public void nil(Process.Nil nil) {}

    @Override
    public void output(Process.Output output) {
      use(new Use(output.channel(), true, variables(output.values()), output.span()));
    }

    @Override
    public void input(Process.Input input) {
      use(new Use(input.channel(), false, variables(input.parameters()), input.span()));
    }

    @Override
    public void restriction(Process.Restriction restriction) {
      restricted.addAll(restriction.names());
      for (Name name : restriction.names()) {
        variable(name).root().kinds.add(ValueKind.NAME);
      }
    }

    @Override
    public void parallel(Process.Parallel parallel) {}

    @Override
    public void conditional(Process.Conditional conditional) {}

    @Override
    public void choice(Process.Choice choice) {}

    @Override
    public void tau(Process.Tau tau) {}

    @Override
    public void match(Process.Match match) {
      matches.add(match);
    }

    @Override
    public void replication(Process.Replication replication) {}

    @Override
    public void cases(Process.Case cases) {
      allCases.add(cases);
      Subterms.binders(cases).forEach(binder -> variables.put(binder, Variable.ofAnyKind()));
    }

    @Override
    public void call(Process.Call call) {
      List<Name> formal = requireNonNull(constants.get(call.constant())).parameters();
      equate(variables(formal), variables(call.arguments()));
    }
  }

  /** Gives the sort variable of a value. Data carry no messages, so each gets a new one. */
  private final class SortOfValue implements Expression.Visitor<Variable> {
    @Override
    public Variable name(Name name) {
      return variable(name);
    }

    @Override
    public Variable datum(Datum datum) {
      return Variable.of(datum.kind());
    }

    @Override
    public Variable operation(Expression.Operation operation) {
      if (!operation.operator().isArithmetic()) {
        return operation.operator().isTest() ? Variable.of(ValueKind.BOOLEAN) : computed(operation);
      }
      Variable number = Variable.of(ValueKind.INTEGER);
      number.kinds.add(ValueKind.FLOAT);
      return number;
    }

    @Override
    public Variable builtin(Expression.Builtin call) {
      return computed(call);
    }

    private Variable computed(Expression value) {
      Variable variable = Variable.ofAnyKind();
      structures.place(value, variable);
      return variable;
    }

    @Override
    public Variable isData(Expression.IsData test) {
      return Variable.of(ValueKind.BOOLEAN);
    }
  }
}
