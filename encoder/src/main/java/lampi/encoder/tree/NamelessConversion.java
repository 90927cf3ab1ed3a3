package lampi.encoder.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.encoder.syntax.ShadowedEntries;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.encoder.tree.NamelessTerm.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Turns a core term into a node. A {@code let} becomes an application. Functions f and g that call
 * each other take both as extra parameters, and a mention of f becomes {@code \v. f f g v}, which
 * has the same tree.
 */
final class NamelessConversion {
  /** A variable stands for a known value, or else for the binder at a depth. */
  private record Meaning(@Nullable NamelessTerm value, int depth, List<Name> group) {}

  private static final Name NAMELESS = Name.free("");

  private final NamelessTerms nodes;
  private final BiConsumer<Term, NamelessTerm> listener;
  private final Map<Name, Meaning> meanings = new HashMap<>();
  private final Set<Name> recursive = new HashSet<>();

  /** The listener is called with each application and its node, the inner ones first. */
  NamelessConversion(NamelessTerms nodes, BiConsumer<Term, NamelessTerm> listener) {
    this.nodes = nodes;
    this.listener = listener;
    List<Name> free = nodes.variables();
    for (int i = 0; i < free.size(); i++) {
      meanings.put(free.get(i), new Meaning(nodes.variable(i), 0, List.of()));
    }
  }

  NamelessTerm of(Term term) {
    findRecursion(term, new HashSet<>());
    return node(term, 0);
  }

  private void findRecursion(Term term, Set<Name> beingDefined) {
    if (term instanceof Term.Let let) {
      for (Term.Binding binding : let.bindings()) {
        beingDefined.add(binding.name());
        findRecursion(binding.value(), beingDefined);
        beingDefined.remove(binding.name());
      }
      findRecursion(let.body(), beingDefined);
    } else if (term instanceof Term.Variable x && beingDefined.contains(x.name())) {
      recursive.add(x.name());
    } else {
      for (Term part : Terms.parts(term)) {
        findRecursion(part, beingDefined);
      }
    }
  }

  private NamelessTerm node(Term term, int depth) {
    return term.accept(new Rules(depth));
  }

  private NamelessTerm[] parts(Term term, int depth) {
    List<Term> terms = Terms.parts(term);
    NamelessTerm[] parts = new NamelessTerm[terms.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = node(terms.get(i), depth);
    }
    return parts;
  }

  private NamelessTerm function(List<Name> parameters, List<Name> group, Term body, int depth) {
    ShadowedEntries<Name, Meaning> scope = new ShadowedEntries<>(meanings);
    int inner = depth;
    for (Name parameter : parameters) {
      scope.bind(parameter, new Meaning(null, inner++, group));
    }
    NamelessTerm node = node(body, inner);
    scope.undo();
    for (int i = depth; i < inner; i++) {
      node = nodes.make(Kind.ABSTRACTION, null, node);
    }
    return node;
  }

  /** A value that needs no binder is put in place at once, so a long list takes linear time. */
  private NamelessTerm convertLet(Term.Let let, int depth) {
    List<Name> names = Terms.binders(let);
    List<Name> group = names.size() > 1 || recursive.contains(names.get(0)) ? names : List.of();
    List<Name> parameters = new ArrayList<>();
    List<NamelessTerm> arguments = new ArrayList<>();
    ShadowedEntries<Name, Meaning> scope = new ShadowedEntries<>(meanings);
    for (Term.Binding binding : let.bindings()) {
      NamelessTerm value = function(group, group, binding.value(), depth);
      if (value.isValue() && value.loose == 0) {
        scope.bind(binding.name(), new Meaning(value, depth, group));
      } else {
        parameters.add(binding.name());
        arguments.add(value);
      }
    }
    NamelessTerm node = function(parameters, group, let.body(), depth);
    scope.undo();
    for (NamelessTerm argument : arguments) {
      node = nodes.make(Kind.APPLICATION, null, node, argument);
    }
    return node;
  }

  private NamelessTerm mention(Name name, int depth) {
    List<Name> group = meaning(name).group();
    if (group.isEmpty()) {
      return variable(name, depth);
    }
    NamelessTerm call = variable(name, depth + 1);
    for (Name member : group) {
      call = nodes.make(Kind.APPLICATION, null, call, variable(member, depth + 1));
    }
    NamelessTerm body = nodes.make(Kind.APPLICATION, null, call, nodes.make(Kind.BOUND, 0));
    return nodes.make(Kind.ABSTRACTION, null, body);
  }

  private NamelessTerm variable(Name name, int depth) {
    Meaning meaning = meaning(name);
    NamelessTerm value = meaning.value();
    return value != null ? value : nodes.make(Kind.BOUND, depth - 1 - meaning.depth());
  }

  private Meaning meaning(Name name) {
    return Objects.requireNonNull(meanings.get(name));
  }

  /** Converts each form of term, under {@code depth} binders. */
  private final class Rules implements Term.Visitor<NamelessTerm> {
    private final int depth;

    Rules(int depth) {
      this.depth = depth;
    }

    @Override
    public NamelessTerm variable(Term.Variable variable) {
      return mention(variable.name(), depth);
    }

    @Override
    public NamelessTerm abstraction(Term.Abstraction function) {
      return function(List.of(function.parameter()), List.of(), function.body(), depth);
    }

    @Override
    public NamelessTerm application(Term.Application call) {
      NamelessTerm application = nodes.make(Kind.APPLICATION, null, parts(call, depth));
      listener.accept(call, application);
      return application;
    }

    @Override
    public NamelessTerm literal(Term.Literal literal) {
      return nodes.make(Kind.LITERAL, literal.datum());
    }

    @Override
    public NamelessTerm operation(Term.Operation operation) {
      return nodes.make(Kind.OPERATION, operation.operator(), parts(operation, depth));
    }

    @Override
    public NamelessTerm conditional(Term.Conditional conditional) {
      return nodes.make(Kind.CONDITIONAL, null, parts(conditional, depth));
    }

    @Override
    public NamelessTerm let(Term.Let let) {
      return convertLet(let, depth);
    }

    @Override
    public NamelessTerm builtin(Term.Builtin call) {
      return nodes.make(Kind.BUILTIN, call.primitive(), parts(call, depth));
    }

    @Override
    public NamelessTerm cases(Term.Case cases) {
      List<Pattern> patterns = new ArrayList<>();
      List<NamelessTerm> parts = new ArrayList<>(List.of(node(cases.subject(), depth)));
      for (Term.Arm arm : cases.arms()) {
        patterns.add(arm.pattern().renamed(name -> NAMELESS));
        parts.add(function(arm.pattern().binders(), List.of(), arm.body(), depth));
      }
      return nodes.make(Kind.CASE, patterns, parts.toArray(NamelessTerm[]::new));
    }
  }
}
