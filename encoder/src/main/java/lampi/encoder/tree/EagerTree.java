package lampi.encoder.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import lampi.calculus.data.Cons;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Structure;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PatternPrinter;
import lampi.calculus.text.DeepStack;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.ShadowedEntries;
import lampi.encoder.syntax.Term;
import lampi.encoder.tree.NamelessTerm.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A term's Eager Tree down to a depth. A subtree that equals one of its ancestors is shown as a
 * reference back to that ancestor.
 */
public final class EagerTree {
  /** Past this size the rest of a tree is cut, whatever its depth. */
  private static final int MOST_VERTICES = 100_000;

  private static final String DIVERGENCE = "⊥ diverges";

  /** A node of the tree. If it has a {@code target}, it is a reference back to that ancestor. */
  static final class Vertex {
    final String edge;
    final List<Vertex> children = new ArrayList<>();
    String text = "…";
    @Nullable Vertex target;
    boolean isTarget;

    Vertex(String edge) {
      this.edge = edge;
    }
  }

  /** A vertex on the path from the root, with the names that its variables had there. */
  private record Ancestor(Vertex vertex, List<String> names) {}

  private final NamelessTerms nodes;
  private final long maxSteps;
  private final Map<Integer, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Redex, Ancestor> ancestors = new HashMap<>();
  private final Vertex top;
  private int vertices;
  private int letters;
  private boolean unfinished;

  private EagerTree(Term term, int depth, long maxSteps) {
    this.nodes = new NamelessTerms(FreeVariables.of(term));
    this.maxSteps = maxSteps;
    for (Name name : nodes.variables()) {
      names.put(names.size(), name.text());
      taken.add(name.text());
    }
    top = grow("", nodes.of(term), depth);
  }

  /** Each node of the tree is given at most {@code maxSteps} to show what it is. */
  public static EagerTree of(Term term, int depth, long maxSteps) {
    return DeepStack.call(() -> new EagerTree(term, depth, maxSteps));
  }

  /** Whether so many steps prove that the tree is nothing but a divergence. */
  public static boolean diverges(Term term, long maxSteps) {
    return of(term, 1, maxSteps).top.text.equals(DIVERGENCE);
  }

  public String text() {
    return DeepStack.call(() -> new TreePrinter().text(top));
  }

  /** The tree for Graphviz. */
  public String dot() {
    return DeepStack.call(() -> new TreePrinter().dot(top));
  }

  /** Whether the step limit left a node undecided. */
  public boolean isUnfinished() {
    return unfinished;
  }

  private Vertex grow(String edge, Redex term, int depth) {
    Vertex vertex = new Vertex(edge);
    boolean leaf = term.focus().kind() == Kind.FREE || term.focus().kind() == Kind.LITERAL;
    if (!leaf && (depth == 0 || ++vertices > MOST_VERTICES)) {
      return vertex;
    }
    // Once one node has used up the step limit, the others get few steps. Otherwise a wide tree
    // would take hours.
    long steps = unfinished ? Math.min(maxSteps, 1000) : maxSteps;
    TreeRoot root =
        TreeRoot.of(term, nodes, steps, nodes.size() + 4 * Math.min(steps, 1L << 40) + 100_000);
    Ancestor ancestor = ancestors.get(root.term());
    if (ancestor != null) {
      vertex.target = ancestor.vertex();
      vertex.text = renaming(ancestor.names(), namesIn(root.term()));
      ancestor.vertex().isTarget = true;
    } else {
      ancestors.put(root.term(), new Ancestor(vertex, namesIn(root.term())));
      vertex.text = branch(root, vertex.children, depth - 1);
      ancestors.remove(root.term());
    }
    return vertex;
  }

  /** Adds the children of a root, and gives its own text. */
  private String branch(TreeRoot root, List<Vertex> children, int depth) {
    NamelessTerm focus = root.focus();
    EvaluationContext context = root.term().context();
    NamelessTerm z = nodes.fresh(root.term(), root.term());
    ShadowedEntries<Integer, String> scope = new ShadowedEntries<>(names);
    String text;
    if (focus.kind() == Kind.ABSTRACTION) {
      text = "λ" + bind(z, scope);
      children.add(grow("", nodes.apply(focus, z), depth));
    } else if (focus.kind() == Kind.STRUCTURE) {
      text = structure((Structure) focus.value(), children, depth);
    } else if (root.shape() == TreeRoot.Shape.CALL) {
      text = "call " + name(focus.part(0));
      children.add(grow("argument", nodes.plug(EvaluationContext.EMPTY, focus.part(1)), depth));
      children.add(grow("result " + bind(z, scope), nodes.plug(context, z), depth));
    } else if (root.shape() != TreeRoot.Shape.OPAQUE) {
      text = leaf(root);
    } else if (focus.kind() == Kind.CASE) {
      text = root.computation(this::name);
      for (int i = 0; i < focus.patterns().size(); i++) {
        children.add(arm(root.term(), i, depth));
      }
    } else if (focus.kind() == Kind.CONDITIONAL) {
      text = root.computation(this::name);
      children.add(grow("then", nodes.plug(context, focus.part(1)), depth));
      children.add(grow("else", nodes.plug(context, focus.part(2)), depth));
    } else {
      text = root.computation(this::name);
      children.add(grow("result " + bind(z, scope), nodes.plug(context, z), depth));
    }
    scope.undo();
    return text;
  }

  /**
   * Adds a child for each element of a tuple or a list, counted from 0, or for each key of a map.
   */
  private String structure(Structure structure, List<Vertex> children, int depth) {
    if (structure instanceof OrderedMap map) {
      map.forEach((key, value) -> children.add(part(Values.describe(key), value, depth)));
      return "map";
    }
    for (Object element :
        structure instanceof Cons ? Lists.elements(structure) : List.of(structure.parts())) {
      children.add(part(String.valueOf(children.size()), element, depth));
    }
    return structure instanceof Cons ? "list" : "tuple";
  }

  private Vertex part(String edge, Object value, int depth) {
    return grow(edge, nodes.plug(EvaluationContext.EMPTY, nodes.node(value)), depth);
  }

  /** The subtree of an arm of a {@code case} that waits, with new variables in its pattern. */
  private Vertex arm(Redex term, int index, int depth) {
    Pattern pattern = term.focus().patterns().get(index);
    List<NamelessTerm> fresh = nodes.fresh(term, term, pattern.binders().size());
    Iterator<NamelessTerm> next = fresh.iterator();
    ShadowedEntries<Integer, String> scope = new ShadowedEntries<>(names);
    String edge = PatternPrinter.print(pattern, binder -> bind(next.next(), scope));
    Vertex vertex =
        grow(edge, nodes.plug(term.context(), nodes.arm(term.focus(), index, fresh)), depth);
    scope.undo();
    return vertex;
  }

  private String leaf(TreeRoot root) {
    unfinished |= root.shape() == TreeRoot.Shape.UNFINISHED;
    return switch (root.shape()) {
      case VALUE -> TreeRoot.value(root.focus(), this::name);
      case UNFINISHED -> "? " + root.describe(this::name);
      case DIVERGES -> DIVERGENCE;
      case CALL, OPAQUE, PARALLEL, WRONG -> root.describe(this::name);
    };
  }

  private String bind(NamelessTerm variable, ShadowedEntries<Integer, String> scope) {
    String name;
    do {
      name = (char) ('a' + letters % 26) + (letters < 26 ? "" : String.valueOf(letters / 26));
      letters++;
    } while (taken.contains(name));
    scope.bind(variable.number(), name);
    return name;
  }

  private String name(NamelessTerm variable) {
    return Objects.requireNonNull(names.get(variable.number()));
  }

  private List<String> namesIn(Redex term) {
    List<String> found = new ArrayList<>();
    BigInteger free = term.introduced();
    for (int i = 0; i < free.bitLength(); i++) {
      if (free.testBit(i)) {
        found.add(name(nodes.variable(nodes.variables().size() + i)));
      }
    }
    return found;
  }

  private static String renaming(List<String> above, List<String> here) {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < above.size(); i++) {
      if (!above.get(i).equals(here.get(i))) {
        text.add(here.get(i) + " for " + above.get(i));
      }
    }
    return text.toString();
  }
}
