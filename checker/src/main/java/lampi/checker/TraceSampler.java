package lampi.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.RelationClauses.Comparison;
import lampi.checker.RelationClauses.Finding;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.SymbolicRules;
import lampi.encoder.Encoder;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;

/**
 * Draws traces that two related terms must share, with random numbers for their unknowns. A context
 * that plays at random cannot do that, as it does not know where a number is wanted.
 */
final class TraceSampler {
  private static final int MOST_PLACES = 400;
  private static final long STEPS = 20_000;

  private final NamelessTerms nodes;
  private final ArithmeticClauses clauses;
  private final ConstraintSolver solver;

  TraceSampler(NamelessTerms nodes, TermRelation relation, ConstraintSolver solver) {
    this.nodes = nodes;
    this.clauses = new ArithmeticClauses(nodes, relation, false, solver);
    this.solver = solver;
  }

  /** A trace of the left term, of at most {@code length} actions. */
  Optional<Experiment> sample(TermPair top, long seed, int length) {
    SplittableRandom random = new SplittableRandom(seed);
    List<TreePlace> path = walk(top, random, length);
    PathUnknowns unknowns = new PathUnknowns(nodes, path);
    unknowns.draw(random, solver);
    return unknowns
        .solve(solver)
        .filter(concrete -> !concrete.sendsDifferentData())
        .map(concrete -> experiment(concrete, length));
  }

  private Experiment experiment(ConcretePath path, int length) {
    PathTrace trace =
        new PathTrace(
            path.places, Side.LEFT, nodes.variables(), Encoder.continuation(nodes.variables()));
    return new Experiment(path.given, trace.trace.subList(0, Math.min(length, trace.trace.size())));
  }

  /** The path ends at a pair whose roots are known to match. */
  private List<TreePlace> walk(TermPair top, SplittableRandom random, int length) {
    List<TreePlace> path = new ArrayList<>();
    int matched = 0;
    int actions = 0;
    Branch next = Branch.start(top);
    while (path.size() < MOST_PLACES && actions < length) {
      Comparison comparison = clauses.compare(next.pair(), STEPS, Long.MAX_VALUE);
      PairJustification roots = comparison.justification();
      if (comparison.finding() != Finding.AGREE) {
        break;
      }
      path.add(new TreePlace(next, roots));
      matched = roots.need() == null ? path.size() : matched;
      List<Branch> branches = roots.branches().stream().filter(this::goesOn).toList();
      if (branches.isEmpty()) {
        break;
      }
      next = branches.get(random.nextInt(branches.size()));
      actions += next.move().isInput() ? 2 : 0;
    }
    return path.subList(0, matched);
  }

  /** Nothing is known of the result of an opaque operation, and data have nothing below them. */
  private boolean goesOn(Branch branch) {
    NamelessTerm value = branch.pair().left().focus();
    boolean isData =
        value.kind() == NamelessTerm.Kind.LITERAL
            || new SymbolicRules(nodes, branch.pair().condition()).kind(value).isScalar();
    return branch.move() != Move.ASSUMPTION && !(branch.move().isSilent() && isData);
  }
}
