package lampi.checker;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.encoder.Encoder;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.TreeRoot;

/** Compares two terms by their Eager Trees, which are those of call by value from left to right. */
public final class TreeCheck {
  private static final String KINDS =
      " A variable is taken to be an integer where either side uses it as a number, and a boolean"
          + " where either uses it as one.";

  private final Term left;
  private final Term right;
  private final TermRelation relation;
  private final CheckLimits limits;
  private final List<Name> free;

  public TreeCheck(Term left, Term right, TermRelation relation, CheckLimits limits) {
    this.left = left;
    this.right = right;
    this.relation = relation;
    this.limits = limits;
    Set<Name> both = new LinkedHashSet<>(FreeVariables.of(left));
    both.addAll(FreeVariables.of(right));
    free = List.copyOf(both);
  }

  /** The name on which the terms give their results in a witness. */
  private Name continuation() {
    return Encoder.continuation(free);
  }

  /**
   * Compares the terms. The relation of a yes is verified, and the witness of a no is replayed. If
   * either check fails, this throws {@link InternalInconsistency}.
   */
  public CheckVerdict verdict() {
    return DeepStack.call(() -> byNames().orElseGet(this::byArithmetic));
  }

  /**
   * The verdict with every unknown left as it is, or none if arithmetic might tell more. It comes
   * first because it needs no solver, and its yes holds for data of every kind.
   */
  private Optional<CheckVerdict> byNames() {
    NamelessTerms nodes = new NamelessTerms(free);
    TermPair top = new TermPair(nodes.of(left), nodes.of(right));
    TreeSearch search = new TreeSearch(nodes, relation, true, limits);
    TreeSearch.End end = search.from(top);
    if (end instanceof TreeSearch.Closed closed) {
      verify(nodes, closed.relation(), top);
      return Optional.of(yes(closed, ""));
    } else if (end instanceof TreeSearch.Different different) {
      return Optional.of(no(different.path(), Map.of()));
    }
    return search.metUnknownValue()
        ? Optional.empty()
        : Optional.of(unknown((TreeSearch.Open) end));
  }

  private CheckVerdict byArithmetic() {
    NamelessTerms nodes = new NamelessTerms(free);
    TermPair top = new TermPair(nodes.of(left), nodes.of(right));
    try (ConstraintSolver solver = ArithmeticSearch.solver(limits)) {
      TreeSearch.End end = new ArithmeticSearch(nodes, relation, limits, solver).from(top);
      if (end instanceof TreeSearch.Different different) {
        ConcretePath path = new PathUnknowns(nodes, different.path()).solve(solver).orElseThrow();
        return no(path.places, path.given);
      }
      return end instanceof TreeSearch.Closed closed
          ? yes(closed, KINDS)
          : unknown((TreeSearch.Open) end);
    }
  }

  /**
   * For a yes that takes variables for integers or booleans, traces with random values that both
   * sides must have. It is empty for any other yes, which a context can test with names alone.
   */
  public Optional<List<Experiment>> samples(long firstSeed, int count, int length) {
    return DeepStack.call(
        () -> {
          if (!(Terms.holdsData(left) || Terms.holdsData(right)) || byNames().isPresent()) {
            return Optional.empty();
          }
          NamelessTerms nodes = new NamelessTerms(free);
          TermPair top = new TermPair(nodes.of(left), nodes.of(right));
          try (ConstraintSolver solver = ArithmeticSearch.solver(limits)) {
            TraceSampler sampler = new TraceSampler(nodes, relation, solver);
            List<Experiment> samples = new ArrayList<>();
            for (int i = 0; i < count; i++) {
              sampler.sample(top, firstSeed + i, length).ifPresent(samples::add);
            }
            return Optional.of(samples);
          }
        });
  }

  /**
   * The equations of a yes. They need a relation that spells out every pair, equal terms too, so
   * there are none if the trees hold data or do not fold within the limits.
   */
  public Optional<Equations> equations() {
    return DeepStack.call(
        () -> {
          NamelessTerms nodes = new NamelessTerms(free);
          TermPair top = new TermPair(nodes.of(left), nodes.of(right));
          if (new TreeSearch(nodes, relation, false, limits).from(top)
              instanceof TreeSearch.Closed closed) {
            verify(nodes, closed.relation(), top);
            return Equations.of(closed.relation(), top, free, continuation());
          }
          return Optional.empty();
        });
  }

  private void verify(NamelessTerms nodes, Map<TermPair, PairJustification> pairs, TermPair top) {
    if (!RelationVerifier.accepts(nodes, relation, pairs, top)) {
      throw new InternalInconsistency("the verifier refuses the relation that the search found");
    }
  }

  private CheckVerdict yes(TreeSearch.Closed closed, String proviso) {
    int pairs = Math.max(1, closed.relation().size());
    String proof =
        " A relation of " + Phrases.count(pairs, "pair") + " proves it, and was verified.";
    return new CheckVerdict.Yes("The terms " + relation.claim + "." + proviso + proof, pairs);
  }

  private CheckVerdict no(List<TreePlace> path, Map<Name, Datum> given) {
    PairJustification last = path.get(path.size() - 1).justification();
    Side side = RelationClauses.acts(last.left()) ? Side.LEFT : Side.RIGHT;
    PathTrace pathTrace = pathTrace(path, side);
    List<String> moves = new ArrayList<>();
    for (TreePlace place : path) {
      if (place.move() != PairJustification.Move.START) {
        moves.add(place.move().name().toLowerCase(Locale.ROOT));
      }
    }
    Experiment experiment = new Experiment(given, pathTrace.trace);
    String numbers = experiment.numbers();
    String reason =
        "The trees differ: "
            + contrast(last, pathTrace)
            + "."
            + (numbers.isEmpty() ? "" : " That is so when " + numbers + ".")
            + (path.stream().anyMatch(place -> place.justification().expandsAVariable())
                ? " On the way, a variable v was taken for its η-expansion \\u. v u."
                : "");
    if (relation == TermRelation.ENF) {
      return new CheckVerdict.No(reason, moves, Optional.empty());
    }
    boolean silent = side.other().of(last.left(), last.right()).shape() == TreeRoot.Shape.DIVERGES;
    boolean replayed =
        new WitnessReplay(left, right, continuation()).replays(experiment, side, path, silent);
    Witness witness = new Witness(side, pathTrace.trace, pathTrace.words, silent, replayed, given);
    return new CheckVerdict.No(reason, moves, Optional.of(witness));
  }

  private static String contrast(PairJustification justification, PathTrace pathTrace) {
    return "the left "
        + justification.left().describe(pathTrace::name)
        + " where the right "
        + justification.right().describe(pathTrace::name);
  }

  private CheckVerdict unknown(TreeSearch.Open open) {
    String cause =
        switch (open.obstacle()) {
          case STEPS -> contrast(open.path()) + ". Raise --max-steps (now " + limits.steps() + ").";
          case PAIRS ->
              "they have not folded into a cycle. Raise --max-pairs (now " + limits.pairs() + ").";
          case DEPTH -> "they go on. Raise --depth to look further.";
          case UNDEFINED -> contrast(open.path()) + ". Trees cannot decide that.";
          case UNKNOWN_VALUE ->
              each(open.path()) + ", and past that they are not plainly the same.";
          case ETA_ON_DATA ->
              each(open.path())
                  + ", and they agree only by η, which takes a variable for a function.";
          case ETA_ON_NUMBER ->
              "they agree only by η, which takes for a function what is also used as data.";
          case CASES ->
              "the cases of an unknown number have not come to an end, as in a recursion on it."
                  + " Raise --max-pairs (now "
                  + limits.pairs()
                  + ").";
          case SOLVER ->
              "the solver could not decide a condition in its time, as may happen beyond linear"
                  + " arithmetic. Raise --max-pairs (now "
                  + limits.pairs()
                  + ") to give it longer.";
        };
    return new CheckVerdict.Unknown(
        "The trees agree to depth " + open.depth() + ". There " + cause, open.depth());
  }

  private String contrast(List<TreePlace> path) {
    return contrast(path.get(path.size() - 1).justification(), pathTrace(path, Side.LEFT));
  }

  private String each(List<TreePlace> path) {
    return "each "
        + path.get(path.size() - 1)
            .justification()
            .left()
            .describe(pathTrace(path, Side.LEFT)::name);
  }

  private PathTrace pathTrace(List<TreePlace> path, Side side) {
    return new PathTrace(path, side, free, continuation());
  }
}
