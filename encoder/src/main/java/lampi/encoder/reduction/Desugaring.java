package lampi.encoder.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.DeepStack;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Brings a term to the core that the evaluator, the encodings and the trees share.
 *
 * <ul>
 *   <li>{@code &&} and {@code ||} become conditionals.
 *   <li>A full call of a wrapper such as {@code size x = @size(x)} becomes the primitive itself, so
 *       that an error has the place of the call.
 *   <li>An unused binding is dropped, unless the strategy would evaluate it.
 *   <li>By value, a {@code let} holds either functions that call each other, or one binding that
 *       does not mention itself. A binding comes after those that it uses.
 * </ul>
 */
public final class Desugaring implements UnaryOperator<Term> {
  /** A binding of a list, and those of the same list that it mentions. */
  static final class Member {
    final Group group;
    final List<Member> uses = new ArrayList<>();
    Binding binding;
    boolean live;

    Member(Group group, Binding binding) {
      this.group = group;
      this.binding = binding;
    }
  }

  /** A list whose live members are being visited. */
  private static final class Group {
    final Deque<Member> unvisited = new ArrayDeque<>();
    @Nullable Member visiting;

    void need(Member member) {
      if (visiting != null) {
        visiting.uses.add(member);
      }
      if (!member.live) {
        member.live = true;
        unvisited.add(member);
      }
    }
  }

  private final Rules rules = new Rules();
  private final boolean eager;
  private final Map<Name, Member> members = new HashMap<>();

  private final Map<Name, Primitive> wrappers = new HashMap<>();

  private Desugaring(boolean eager) {
    this.eager = eager;
  }

  /** Throws {@code BadInput} if, by value, a binding needs its own value. */
  public static Term of(Term term, Strategy strategy) {
    return DeepStack.call(() -> new Desugaring(strategy == Strategy.VALUE).apply(term));
  }

  @Override
  public Term apply(Term term) {
    return term.accept(rules);
  }

  /** The right operand is tested too, so that it must be a boolean. */
  private Term connective(Operation o) {
    Term yes = new Literal(Datum.of(true), o.span());
    Term no = new Literal(Datum.of(false), o.span());
    Term left = apply(o.left());
    Term right = new Conditional(apply(o.right()), yes, no, o.right().span());
    return o.operator() == Operator.AND
        ? new Conditional(left, right, no, o.span())
        : new Conditional(left, yes, right, o.span());
  }

  private Term desugarLet(Let let) {
    Group group = new Group();
    List<Member> list = new ArrayList<>();
    for (Binding binding : let.bindings()) {
      Member member = new Member(group, binding);
      list.add(member);
      members.put(binding.name(), member);
      Primitive wrapped = PrimitiveWrappers.wrapped(binding.value());
      if (wrapped != null) {
        wrappers.put(binding.name(), wrapped);
      }
      if (eager && !binding.value().isValue()) {
        group.need(member);
      }
    }
    Term body = apply(let.body());
    for (Member next = group.unvisited.poll(); next != null; next = group.unvisited.poll()) {
      group.visiting = next;
      next.binding = next.binding.with(apply(next.binding.value()));
    }
    List<Member> live = new ArrayList<>();
    for (Member member : list) {
      if (member.live) {
        live.add(member);
      }
    }
    if (!eager) {
      return live.isEmpty() ? body : new Let(bindings(live), body, let.span());
    }
    List<List<Member>> cycles = BindingGroups.of(live);
    for (int i = cycles.size() - 1; i >= 0; i--) {
      List<Member> cycle = cycles.get(i);
      boolean recursive = cycle.size() > 1 || cycle.get(0).uses.contains(cycle.get(0));
      body =
          recursive
              ? RecursiveBindings.desugar(bindings(cycle), body, let.span())
              : new Let(bindings(cycle), body, let.span());
    }
    return body;
  }

  private static List<Binding> bindings(List<Member> list) {
    List<Binding> bindings = new ArrayList<>();
    for (Member member : list) {
      bindings.add(member.binding);
    }
    return bindings;
  }

  /** Desugars each form of term. */
  private final class Rules implements Term.Visitor<Term> {
    @Override
    public Term variable(Term.Variable variable) {
      Member member = members.get(variable.name());
      if (member != null) {
        member.group.need(member);
      }
      return variable;
    }

    @Override
    public Term abstraction(Term.Abstraction function) {
      return Terms.map(function, Desugaring.this);
    }

    @Override
    public Term application(Term.Application call) {
      Term primitive = PrimitiveWrappers.unwrap(call, wrappers);
      return Terms.map(primitive == null ? call : primitive, Desugaring.this);
    }

    @Override
    public Term literal(Literal literal) {
      return literal;
    }

    @Override
    public Term operation(Operation operation) {
      return operation.operator() == Operator.AND || operation.operator() == Operator.OR
          ? connective(operation)
          : Terms.map(operation, Desugaring.this);
    }

    @Override
    public Term conditional(Conditional conditional) {
      return Terms.map(conditional, Desugaring.this);
    }

    @Override
    public Term let(Let let) {
      return desugarLet(let);
    }

    @Override
    public Term builtin(Term.Builtin call) {
      return Terms.map(call, Desugaring.this);
    }

    @Override
    public Term cases(Term.Case cases) {
      return Terms.map(cases, Desugaring.this);
    }
  }
}
