package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.encoder.reduction.Desugaring.Member;

/**
 * Tarjan's strongly connected components, over the bindings of one list. They keep the order of the
 * list, but for a binding that an earlier one uses, which moves before it.
 */
final class BindingGroups {
  private static final int DONE = Integer.MAX_VALUE;

  private final List<List<Member>> cycles = new ArrayList<>();
  private final List<Member> path = new ArrayList<>();
  private final Map<Member, Integer> positions = new HashMap<>();

  private BindingGroups() {}

  static List<List<Member>> of(List<Member> members) {
    BindingGroups search = new BindingGroups();
    for (Member member : members) {
      search.visit(member);
    }
    return search.cycles;
  }

  /** Gives the lowest position on the path that the member leads to. */
  private int visit(Member member) {
    int own = path.size();
    Integer known = positions.putIfAbsent(member, own);
    if (known != null) {
      return known;
    }
    path.add(member);
    int lowest = own;
    for (Member used : member.uses) {
      lowest = Math.min(lowest, visit(used));
    }
    if (lowest == own) {
      List<Member> cycle = path.subList(own, path.size());
      cycles.add(List.copyOf(cycle));
      for (Member done : cycle) {
        positions.put(done, DONE);
      }
      cycle.clear();
    }
    return lowest;
  }
}
