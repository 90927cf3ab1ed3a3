package lampi.checker;

import java.util.ArrayList;
import java.util.List;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.PathCondition;
import lampi.encoder.tree.TreeRoot;
import org.jspecify.annotations.Nullable;

  /** A pair on a path, with the move and the part of the {@link Branch} that led to it. */
  record Place(
      @Nullable Move move, int part, PairJustification justification, PathCondition condition) {
    /** The path with each pair merged into its case, which has the same terms further on. */
    static List<Place> withoutCases(List<Place> path) {
      List<Place> merged = new ArrayList<>();
      for (Place place : path) {
        merged.add(place.move == Move.CASE ? merged.remove(merged.size() - 1).then(place) : place);
      }
      return merged;
    }

    private Place then(Place next) {
      PairJustification roots = next.justification;
      TreeRoot left = roots.left().after(justification.left().steps());
      TreeRoot right = roots.right().after(justification.right().steps());
      return new Place(
          move,
          part,
          new PairJustification(left, right, roots.fresh(), roots.branches()),
          next.condition);
    }
  }

