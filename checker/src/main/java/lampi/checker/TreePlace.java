package lampi.checker;

import java.util.ArrayList;
import java.util.List;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.PathCondition;
import lampi.encoder.tree.TreeRoot;

/** A pair on a path, with the branch that led to it. */
record TreePlace(Branch branch, PairJustification justification) {
  Move move() {
    return branch.move();
  }

  PathCondition condition() {
    return branch.pair().condition();
  }

  /** The path with each pair merged into its case, which has the same terms further on. */
  static List<TreePlace> withoutCases(List<TreePlace> path) {
    List<TreePlace> merged = new ArrayList<>();
    for (TreePlace place : path) {
      merged.add(place.move().isCase() ? merged.remove(merged.size() - 1).then(place) : place);
    }
    return merged;
  }

  private TreePlace then(TreePlace next) {
    PairJustification roots = next.justification;
    TreeRoot left = roots.left().after(justification.left().steps());
    TreeRoot right = roots.right().after(justification.right().steps());
    return new TreePlace(
        branch, new PairJustification(left, right, roots.fresh(), roots.branches()));
  }
}
