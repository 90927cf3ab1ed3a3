package lampi.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.RelationClauses.Comparison;
import lampi.checker.RelationClauses.Finding;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.TreeRoot;
import org.jspecify.annotations.Nullable;

/**
 * Walks two trees together, breadth first, until the pairs close into a relation or two roots
 * differ. It starts with small limits and starts again with larger ones, so that neither a slow
 * branch nor an endless one hides a difference beside it.
 */
final class TreeSearch {
  /** The result of a search. */
  sealed interface End {}

  /** Every branch of every pair leads to another pair, or to the same term twice. */
  record Closed(Map<TermPair, PairJustification> relation) implements End {}

  record Different(List<TreePlace> path) implements End {}

  /** The search could not tell. The path leads to the shallowest pair that was in its way. */
  record Open(TreeObstacle obstacle, List<TreePlace> path, int depth) implements End {}

  /** A pair that is to be looked at. Depth counts neither the silent moves nor the cases. */
  record Task(Branch branch, @Nullable Visit parent, int depth, int cases) {
    TermPair pair() {
      return branch.pair();
    }

    Move move() {
      return branch.move();
    }
  }

  record Visit(Task task, PairJustification justification) {}

  private static final long FIRST_STEPS = 1000;
  private static final long GROWTH = 32;
  private static final long FIRST_PAIRS = 5000;

  private final NamelessTerms nodes;
  private final RelationClauses clauses;
  private final @Nullable LoopFolding folding;
  private final CheckLimits limits;
  private final long mostSteps;
  private final long maxSize;
  private final CaseBudget caseBudget;

  private long steps;
  private long pairs;
  private int agreed;
  private boolean wantsSteps;
  private boolean wantsPairs;
  private boolean metUnknownValue;

  TreeSearch(NamelessTerms nodes, TermRelation relation, boolean upToIdentity, CheckLimits limits) {
    this(new RelationClauses(nodes, relation, upToIdentity), null, limits);
    pairs = Math.min(FIRST_PAIRS, limits.pairs());
  }

  TreeSearch(RelationClauses clauses, @Nullable LoopFolding folding, CheckLimits limits) {
    this.nodes = clauses.nodes;
    this.clauses = clauses;
    this.folding = folding;
    this.limits = limits;
    mostSteps = Math.min(limits.steps(), 1L << 40);
    maxSize = 8 * nodes.size() + 4 * mostSteps + 1_000_000;
    steps = Math.min(FIRST_STEPS, mostSteps);
    pairs = limits.pairs();
    caseBudget = new CaseBudget(limits);
  }

  /** Whether a side was seen to compute with an unknown value. */
  boolean metUnknownValue() {
    return metUnknownValue;
  }

  End from(TermPair top) {
    while (true) {
      End end;
      try {
        end = new Round().run(top);
      } catch (CancellationException e) {
        throw new CheckInterrupted(agreed);
      }
      long moreSteps = wantsSteps ? Math.min(GROWTH * steps, mostSteps) : steps;
      long morePairs = wantsPairs ? Math.min(8 * pairs, limits.pairs()) : pairs;
      if (!(end instanceof Open)
          || (moreSteps == steps && morePairs == pairs)
          || caseBudget.isSpent()
          || nodes.size() > maxSize) {
        return end;
      }
      steps = moreSteps;
      pairs = morePairs;
    }
  }

  private final class Round {
    private final Map<TermPair, PairJustification> relation = new HashMap<>();
    private final Deque<Task> tasks = new ArrayDeque<>();

    /** Pairs past an assumption come last, as a difference there proves nothing. */
    private final List<Task> assumed = new ArrayList<>();

    private boolean assuming;
    private boolean usedEta;
    private boolean usedData;
    private long budget = 4 * mostSteps;
    private @Nullable TreeObstacle obstacle;
    private @Nullable Visit blocked;
    private int depth = Integer.MAX_VALUE;

    End run(TermPair top) {
      wantsSteps = false;
      wantsPairs = false;
      tasks.add(new Task(Branch.start(top), null, 0, 0));
      Visit difference = drain();
      if (difference != null) {
        return new Different(path(difference));
      }
      if (obstacle != null) {
        return new Open(obstacle, path(blocked), depth);
      }
      return assumed.isEmpty() ? new Closed(relation) : pastAssumptions();
    }

    private End pastAssumptions() {
      Visit first = Objects.requireNonNull(assumed.get(0).parent());
      assuming = true;
      tasks.addAll(assumed);
      drain();
      if (obstacle == null && !(usedEta && usedData)) {
        return new Closed(relation);
      }
      TreeObstacle met = obstacle == null ? TreeObstacle.ETA_ON_DATA : TreeObstacle.UNKNOWN_VALUE;
      return new Open(met, path(first), first.task().depth());
    }

    /** Does the queued tasks until none is left, or gives the first difference that it finds. */
    private @Nullable Visit drain() {
      for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        // Cases are not taken in the order of their depth.
        if (!assuming && task.cases() == 0) {
          agreed = Math.max(agreed, Math.min(task.depth(), depth));
        }
        if (relation.containsKey(task.pair())
            || (clauses.upToIdentity && task.pair().isIdentity())) {
          continue;
        }
        if (task.depth() >= limits.depth()) {
          block(TreeObstacle.DEPTH, task, null);
        } else if (!caseBudget.allows(task.cases())) {
          block(TreeObstacle.CASES, task, null);
        } else if (relation.size() >= pairs && !task.move().isSilent()) {
          wantsPairs = !assuming;
          block(task.move().isCase() ? TreeObstacle.CASES : TreeObstacle.PAIRS, task, null);
        } else {
          Visit difference = visit(task);
          if (difference != null) {
            return difference;
          }
        }
      }
      return null;
    }

    private @Nullable Visit visit(Task task) {
      // The root pair gets more steps, as there is no other pair yet that it could delay.
      // So do cases, which have a budget of their own.
      long share =
          task.parent() == null || task.cases() > 0 ? Math.min(GROWTH * steps, mostSteps) : steps;
      long allowed = Math.min(share, Math.max(budget, FIRST_STEPS));
      long sizeBefore = nodes.size();
      Comparison comparison = clauses.compare(task.pair(), allowed, maxSize);
      PairJustification justification = comparison.justification();
      if (folding != null && task.cases() > 0 && !justification.branches().isEmpty()) {
        justification = folding.fold(new Visit(task, justification));
      }
      Visit visit = new Visit(task, justification);
      long taken = justification.left().steps() + justification.right().steps();
      budget -= taken;
      if (task.cases() > 0) {
        caseBudget.spend(taken, nodes.size() - sizeBefore);
      }
      relation.put(task.pair(), justification);
      usedEta |= justification.usesEta();
      metUnknownValue |= waits(justification.left()) || waits(justification.right());
      if (comparison.finding() == Finding.DIFFER && !assuming) {
        if (clauses.canBeReached(path(visit))) {
          return visit;
        }
        block(TreeObstacle.SOLVER, task, visit);
      } else if (comparison.finding() == Finding.UNFINISHED) {
        wantsSteps = true;
        block(TreeObstacle.STEPS, task, visit);
      } else if (comparison.finding() != Finding.AGREE) {
        boolean unsolved = comparison.finding() == Finding.UNSOLVED;
        block(unsolved ? TreeObstacle.SOLVER : TreeObstacle.UNDEFINED, task, visit);
      }
      justification.branches().forEach(branch -> enqueue(branch, visit));
      return null;
    }

    private void enqueue(Branch branch, Visit parent) {
      Move move = branch.move();
      boolean isLevel = !move.isSilent() && !move.isCase() && move != Move.INSTANCE;
      int level = parent.task().depth() + (isLevel ? 1 : 0);
      int cases = parent.task().cases() + (move.isCase() ? 1 : 0);
      Task next = new Task(branch, parent, level, cases);
      usedData |= move == Move.ASSUMPTION;
      if (move.isSilent()) {
        tasks.addFirst(next);
      } else {
        (move.losesKnowledge() && !assuming ? assumed : tasks).add(next);
      }
    }

    private void block(TreeObstacle met, Task task, @Nullable Visit visit) {
      if (task.depth() < depth || (task.depth() == depth && met == TreeObstacle.CASES)) {
        obstacle = met;
        blocked = visit;
        depth = task.depth();
      }
    }
  }

  private static boolean waits(TreeRoot root) {
    return root.shape() == TreeRoot.Shape.OPAQUE || root.shape() == TreeRoot.Shape.PARALLEL;
  }

  private static List<TreePlace> path(@Nullable Visit last) {
    List<TreePlace> path = new ArrayList<>();
    for (Visit visit = last; visit != null; visit = visit.task().parent()) {
      path.add(new TreePlace(visit.task().branch(), visit.justification()));
    }
    Collections.reverse(path);
    return path;
  }
}
