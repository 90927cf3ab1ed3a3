package lampi.checker.bisimulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lampi.calculus.lts.NameUses;
import lampi.calculus.trace.Lts;
import lampi.checker.Side;
import lampi.checker.states.Components;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.LinkChains;
import lampi.checker.states.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Bisimulation up to expansion and parallel composition. A side that may be slower is first
 * replaced by a process that it expands. Then both sides are split into {@link Components}, and it
 * is enough to relate those, group by group. {@code docs/theory.md} says why this is sound.
 */
final class UpToContext implements UpTo {
  /** The barb of a part that has none. */
  private static final int SILENT = Integer.MIN_VALUE;

  private record Member(Side side, Components.Part part) {}

  private final StateSpace space;
  private final ProcessRelation relation;
  private final Components components;
  private final @Nullable LinkChains links;
  private final boolean maySplit;

  /**
   * @param prover proves the laws of links, or null if they are not to be used
   */
  UpToContext(
      StateSpace space, ProcessRelation relation, @Nullable Predicate<LinkChains.Law> prover) {
    this.space = space;
    this.relation = relation;
    components = new Components(space);
    links = prover == null ? null : new LinkChains(space, components, prover);
    maySplit = space.policy.isGround() ? !components.hasTwoWayFreeName() : space.lts == Lts.PI;
  }

  @Override
  public List<List<StatePair>> options(StatePair pair) {
    Set<List<StatePair>> options = new LinkedHashSet<>();
    if (!pair.isIdentity()) {
      StatePair faster = new StatePair(faster(pair, Side.LEFT), faster(pair, Side.RIGHT));
      StatePair absorbed = absorbed(faster);
      if (!absorbed.equals(faster)) {
        options.add(split(absorbed, true));
        options.add(UpTo.itself(absorbed));
      }
      options.add(split(faster, true));
      options.add(split(faster, false));
      if (relation == ProcessRelation.EXPANSION && !faster.equals(pair)) {
        options.add(split(pair, true));
      }
    }
    options.add(UpTo.itself(pair));
    return List.copyOf(options);
  }

  private Instance faster(StatePair pair, Side side) {
    if (!relation.mayAddSteps(side)) {
      return pair.get(side);
    }
    // For weak bisimilarity the space has settled the state already.
    Instance settled =
        relation == ProcessRelation.WEAK ? pair.get(side) : space.settled(pair.get(side));
    return links == null ? settled : links.shortened(settled);
  }

  /**
   * @param cancels whether equal parts of the two sides are set aside first. That is usually best,
   *     but it leaves {@code !P} alone against {@code 0} when one side has {@code !P | !P}
   */
  private List<StatePair> split(StatePair pair, boolean cancels) {
    if (!maySplit || pair.isIdentity()) {
      return UpTo.itself(pair);
    }
    List<Member> members = members(pair);
    Groups groups = new Groups(members.size());
    uniteByBarbs(members, groups, cancels ? uniteEqual(members, groups) : new BitSet());
    if (space.policy.isGround()) {
      uniteCommunicating(members, groups);
    }
    uniteOneSided(members, groups);
    Collection<List<Member>> all = groups.of(members);
    if (all.size() < 2) {
      return UpTo.itself(pair);
    }
    Set<StatePair> pairs = new LinkedHashSet<>();
    for (List<Member> group : all) {
      pairs.addAll(UpTo.itself(new StatePair(join(group, Side.LEFT), join(group, Side.RIGHT))));
    }
    return List.copyOf(pairs);
  }

  private List<Member> members(StatePair pair) {
    List<Member> members = new ArrayList<>();
    for (Side side : Side.values()) {
      components.of(pair.get(side)).forEach(part -> members.add(new Member(side, part)));
    }
    space.effort.spend((long) members.size() * members.size());
    return members;
  }

  /**
   * The pair without the copies of its replicated inputs. As {@code !P} is {@code P | !P}, a copy
   * on the same side is absorbed, and one on the other side cancels against a copy that is split
   * off. Only an early relation allows the second.
   */
  private StatePair absorbed(StatePair pair) {
    List<Member> members = members(pair);
    int before = members.size();
    for (int i = members.size() - 1; i >= 0; i--) {
      Member copy = members.remove(i);
      boolean mayCancel = maySplit && !space.policy.isGround() && !isNeeded(copy, members);
      if (members.stream()
          .noneMatch(
              it ->
                  (mayCancel || it.side() == copy.side())
                      && components.replicates(it.part(), copy.part()))) {
        members.add(i, copy);
      }
    }
    return members.size() == before
        ? pair
        : new StatePair(join(members, Side.LEFT), join(members, Side.RIGHT));
  }

  /** A replicated input is kept, unless its side has another on the same channel. */
  private boolean isNeeded(Member member, List<Member> others) {
    return member.part().isReplicated()
        && others.stream()
            .filter(it -> it.side() == member.side() && it.part().isReplicated())
            .noneMatch(
                it ->
                    components
                        .barbs(it.part().instance())
                        .equals(components.barbs(member.part().instance())));
  }

  /** Pairs each part with an equal one of the other side. Gives those that found one. */
  private static BitSet uniteEqual(List<Member> members, Groups groups) {
    BitSet paired = new BitSet();
    Map<Instance, Deque<Integer>> ofLeft = new HashMap<>();
    for (int i = 0; i < members.size(); i++) {
      Deque<Integer> equal =
          ofLeft.computeIfAbsent(members.get(i).part().instance(), any -> new ArrayDeque<>());
      if (members.get(i).side() == Side.LEFT) {
        equal.add(i);
      } else if (!equal.isEmpty()) {
        paired.set(i);
        paired.set(equal.element());
        groups.unite(i, equal.remove());
      }
    }
    return paired;
  }

  /** Parts that begin with an action on the same channel probably correspond to each other. */
  private void uniteByBarbs(List<Member> members, Groups groups, BitSet paired) {
    Map<Integer, Integer> firstWith = new HashMap<>();
    for (int i = paired.nextClearBit(0); i < members.size(); i = paired.nextClearBit(i + 1)) {
      Instance part = members.get(i).part().instance();
      Set<Integer> barbs = components.barbs(part);
      barbs = barbs.isEmpty() ? components.barbs(space.settled(part)) : barbs;
      for (int barb : barbs.isEmpty() ? Set.of(SILENT) : barbs) {
        firstWith.putIfAbsent(barb, i);
        groups.unite(i, requireNonNull(firstWith.get(barb)));
      }
    }
  }

  /** Ground bisimilarity says nothing of the names that parts could send to each other. */
  private static void uniteCommunicating(List<Member> members, Groups groups) {
    for (int i = 0; i < members.size(); i++) {
      for (int j = 0; j < members.size(); j++) {
        if (members.get(i).side() == members.get(j).side()
            && maySend(members.get(i).part(), members.get(j).part())) {
          groups.unite(i, j);
        }
      }
    }
  }

  private static boolean maySend(Components.Part sender, Components.Part receiver) {
    int[] names = sender.instance().names();
    for (int i = 0; i < names.length; i++) {
      int shared = Ints.indexOf(receiver.instance().names(), names[i]);
      if (shared >= 0
          && (sender.effects()[i] & NameUses.WRITTEN) != 0
          && (receiver.effects()[shared] & NameUses.READ) != 0) {
        return true;
      }
    }
    return false;
  }

  private static void uniteOneSided(List<Member> members, Groups groups) {
    int first = -1;
    for (List<Integer> group : groups.of(IntStream.range(0, members.size()).boxed().toList())) {
      if (group.stream().map(i -> members.get(i).side()).distinct().count() == 1) {
        first = first < 0 ? group.get(0) : first;
        groups.unite(first, group.get(0));
      }
    }
  }

  private Instance join(List<Member> group, Side side) {
    return components.join(
        group.stream().filter(it -> it.side() == side).map(it -> it.part().instance()).toList());
  }

  /** A union-find forest. */
  private static final class Groups {
    private final int[] parents;

    Groups(int size) {
      parents = Ints.upTo(size);
    }

    void unite(int one, int other) {
      parents[root(one)] = root(other);
    }

    <T> Collection<List<T>> of(List<T> items) {
      Map<Integer, List<T>> groups = new LinkedHashMap<>();
      for (int i = 0; i < items.size(); i++) {
        groups.computeIfAbsent(root(i), any -> new ArrayList<>()).add(items.get(i));
      }
      return groups.values();
    }

    private int root(int item) {
      int at = item;
      while (parents[at] != at) {
        parents[at] = parents[parents[at]];
        at = parents[at];
      }
      return at;
    }
  }
}
