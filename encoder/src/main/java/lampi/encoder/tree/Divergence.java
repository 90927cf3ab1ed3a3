package lampi.encoder.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.Term;

/** Finds parts of a term that are proved to diverge, whatever their parameters stand for. */
public final class Divergence {
  private static final int MOST_PARTS = 1000;
  private static final long STEPS = 200;

  private static final long MOST_NODES = 500_000;

  private record Part(Term term, NamelessTerm node) {}

  private Divergence() {}

  /**
   * Finds the parts of a desugared term that a few steps prove to diverge. The set compares by
   * identity. Call it within {@code DeepStack}.
   */
  public static Set<Term> within(Term core) {
    NamelessTerms nodes = new NamelessTerms(FreeVariables.of(core));
    List<Part> parts = new ArrayList<>();
    BiConsumer<Term, NamelessTerm> collector =
        (term, node) -> {
          if (node.loose == 0 && parts.size() < MOST_PARTS) {
            parts.add(new Part(term, node));
          }
        };
    new NamelessConversion(nodes, collector).of(core);
    long maxSize = nodes.size() + MOST_NODES;
    Set<Term> found = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Part part : parts) {
      TreeRoot root =
          TreeRoot.of(nodes.plug(EvaluationContext.EMPTY, part.node()), nodes, STEPS, maxSize);
      if (root.shape() == TreeRoot.Shape.DIVERGES) {
        found.add(part.term());
      }
    }
    return found;
  }
}
