package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.text.Phrases;
import lampi.checker.states.Effort;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * Solves the bisimulation game on the fly. A pair is assumed to be related until it has an attack
 * whose answers are all lost. Each attack relies on one answer at a time, and moves on to the next
 * when a pair that it relies on is lost. So only the pairs that the first answers lead to are ever
 * built, and what is still relied on at the end is a bisimulation.
 */
final class Game {
  /** How the game ended. */
  enum Result {
    RELATED,
    DIFFERENT,
    /** No difference was found, but the depth limit or an endless answer hid some pairs. */
    OPEN
  }

  /** The work of one attack, apart from its answers. */
  private static final int ATTACK = 12;

  private static final int NOT_LOST = -1;

  private static final class Node {
    final StatePair pair;

    /** One for each attack. It is null until the node is expanded. */
    @Nullable List<Defence> defences;

    /** The defences that rely on it, or once did. */
    final List<Defence> dependants = new ArrayList<>(2);

    /** The number of the attack that wins. */
    int lostTo = NOT_LOST;

    int lastVisit;

    Node(StatePair pair) {
      this.pair = pair;
    }
  }

  /** The present answer to one attack. The defence of the start has no owner. */
  private static final class Defence {
    final @Nullable Node owner;
    final int attack;
    List<Node> reliesOn = List.of();
    boolean isOpen;

    /** The options that are left. They are kept only once a first one has failed. */
    @Nullable Options rest;

    Defence(@Nullable Node owner, int attack) {
      this.owner = owner;
      this.attack = attack;
    }
  }

  /** The sets of pairs that would do, for each answer in turn. */
  private final class Options {
    private final Deque<List<StatePair>> ready = new ArrayDeque<>(2);
    private final @Nullable Attack attack;
    private final @Nullable Answers answers;

    Options(StatePair start) {
      ready.addAll(upTo.options(start));
      attack = null;
      answers = null;
    }

    Options(StatePair position, Attack attack) {
      this.attack = attack;
      answers = new Answers(graph, effort, relation, position, position.names().length, attack);
    }

    @Nullable List<StatePair> next() {
      if (ready.isEmpty() && answers != null) {
        Answers.Answer answer = answers.next(longestAnswer);
        if (answer != null) {
          ready.addAll(upTo.options(requireNonNull(attack).answeredBy(answer.state())));
        }
      }
      return ready.poll();
    }

    boolean isCut() {
      return answers != null && answers.isCut();
    }
  }

  final NamedGraph graph;
  final ProcessRelation relation;
  final UpTo upTo;
  final StatePair start;
  private final Effort effort;
  private final long longestAnswer;
  private final Map<StatePair, Node> nodes = new HashMap<>();
  private final Deque<Node> newlyLost = new ArrayDeque<>();
  private final Defence root = new Defence(null, 0);
  private final List<Node> visited = new ArrayList<>();
  private boolean isLost;
  private int losses;

  /**
   * @param longestAnswer how many states the search for the answers to one attack may look at
   */
  Game(
      NamedGraph graph,
      ProcessRelation relation,
      UpTo upTo,
      StatePair start,
      Effort effort,
      long longestAnswer) {
    this.graph = graph;
    this.relation = relation;
    this.upTo = upTo;
    this.start = start;
    this.effort = effort;
    this.longestAnswer = longestAnswer;
  }

  Result play() {
    root.rest = new Options(start);
    defend(root, root.rest);
    for (int visit = 1; ; visit++) {
      int before = losses;
      boolean isOpen = visit(visit);
      if (isLost) {
        return Result.DIFFERENT;
      } else if (losses == before) {
        return isOpen ? Result.OPEN : Result.RELATED;
      }
    }
  }

  /** The bisimulation, after {@link Result#RELATED}. */
  List<StatePair> pairs() {
    return visited.stream().map(node -> node.pair).toList();
  }

  /** For a lost position, the number of its winning attack. Each answer to it was lost earlier. */
  int winningAttack(StatePair position) {
    return requireNonNull(nodes.get(position.normalised())).lostTo;
  }

  /**
   * Walks the pairs that the start relies on, breadth first, and expands the new ones. After a loss
   * some of them are no longer needed, and those may be infinitely many, so the walk then soon
   * ends. Gives true if it met a limit.
   */
  private boolean visit(int visit) {
    visited.clear();
    enqueue(root, visit);
    boolean isOpen = false;
    int before = losses;
    long end = Long.MAX_VALUE;
    long depth = 0;
    for (int done = 0, levelEnd = visited.size();
        done < Math.min(end, visited.size()) && !isLost;
        done++) {
      if (done == levelEnd) {
        levelEnd = visited.size();
        depth++;
      }
      if (depth >= effort.limits.depth()) {
        return true;
      }
      Node node = visited.get(done);
      List<Defence> defences = node.defences == null ? expand(node) : node.defences;
      effort.spend(1L + defences.size());
      for (Defence defence : node.lostTo == NOT_LOST ? defences : List.<Defence>of()) {
        isOpen |= defence.isOpen;
        enqueue(defence, visit);
      }
      propagate(visit);
      end = losses > before ? Math.min(end, 2L * done + 64) : end;
    }
    return isOpen;
  }

  private void enqueue(Defence defence, int visit) {
    for (Node node : defence.reliesOn) {
      if (node.lastVisit != visit) {
        node.lastVisit = visit;
        visited.add(node);
      }
    }
  }

  private List<Defence> expand(Node node) {
    List<Attack> attacks = attacks(node);
    List<Defence> defences = new ArrayList<>(attacks.size());
    node.defences = defences;
    for (int i = 0; i < attacks.size() && node.lostTo == NOT_LOST; i++) {
      defences.add(new Defence(node, i));
      defend(defences.get(i), new Options(node.pair, attacks.get(i)));
    }
    return defences;
  }

  private List<Attack> attacks(Node node) {
    List<Attack> attacks = Attack.from(graph, node.pair, node.pair.names().length);
    effort.spend((long) ATTACK * attacks.size());
    return attacks;
  }

  /** Relies on the next option that has no lost pair, or else loses. */
  private void defend(Defence defence, Options options) {
    for (List<StatePair> option = options.next(); option != null; option = options.next()) {
      if (option.stream().map(nodes::get).allMatch(it -> it == null || it.lostTo == NOT_LOST)) {
        defence.reliesOn = option.stream().map(this::node).toList();
        defence.reliesOn.forEach(node -> node.dependants.add(defence));
        return;
      }
    }
    defence.reliesOn = List.of();
    defence.rest = null;
    if (options.isCut()) {
      defence.isOpen = true;
    } else if (defence.owner == null) {
      isLost = true;
    } else {
      losses++;
      defence.owner.lostTo = defence.attack;
      newlyLost.add(defence.owner);
    }
  }

  private Node node(StatePair pair) {
    if (nodes.size() > effort.limits.pairs()) {
      throw new Undecided(
          "The game has more than %s pairs of states, and perhaps infinitely many. Raise --max-pairs."
              .formatted(Phrases.grouped(effort.limits.pairs())));
    }
    return nodes.computeIfAbsent(pair, Node::new);
  }

  private void propagate(int visit) {
    for (Node lost = newlyLost.poll(); lost != null; lost = newlyLost.poll()) {
      for (Defence defence : lost.dependants) {
        Node owner = defence.owner;
        if ((owner == null || owner.lostTo == NOT_LOST) && defence.reliesOn.contains(lost)) {
          if (defence.rest == null) {
            Node node = requireNonNull(owner);
            defence.rest = new Options(node.pair, attacks(node).get(defence.attack));
          }
          defend(defence, defence.rest);
          if (owner == null || owner.lastVisit == visit) {
            enqueue(defence, visit);
          }
        }
      }
    }
  }
}
