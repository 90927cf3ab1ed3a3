package lampi.calculus.lts;

import java.util.List;
import lampi.calculus.trace.Action;
import org.jspecify.annotations.Nullable;

/**
 * Numbered states and the actions between them.
 *
 * @param explored the states from this number on lie at the depth limit, and have no edges
 */
public record StateGraph(int states, int explored, List<Edge> edges) {
  /** The label of an internal step, unless another is asked for. No action is written so. */
  public static final String TAU = "tau";

  /**
   * A transition.
   *
   * @param binders text before the action that says which of its names are new, or else empty
   * @param action null for an internal step
   */
  public record Edge(int from, String binders, @Nullable Action action, int to) {}

  /** For Graphviz. Inputs are dashed, and states at the depth limit dotted. */
  public String dot() {
    StringBuilder text = new StringBuilder("digraph traces {\n  rankdir=LR;\n");
    text.append("  node [shape=circle];\n  0 [shape=doublecircle];\n");
    for (int state = explored; state < states; state++) {
      text.append("  ").append(state).append(" [style=dotted];\n");
    }
    for (Edge edge : edges) {
      Action action = edge.action();
      String label =
          (action == null ? TAU : edge.binders() + action.brief())
              .replace("\\", "\\\\")
              .replace("\"", "\\\"")
              .replace("&", "&amp;");
      text.append("  ").append(edge.from()).append(" -> ").append(edge.to());
      text.append(" [label=\"").append(label);
      text.append(action == null || action.isOutput() ? "\"];\n" : "\", style=dashed];\n");
    }
    return text.append("}\n").toString();
  }

  /** In the Aldebaran format, which has no way to write a double quote in a label. */
  public String aut() {
    return aut(TAU);
  }

  /** The same with this label for an internal step. */
  public String aut(String internal) {
    StringBuilder text = new StringBuilder("des (0, " + edges.size() + ", " + states + ")\n");
    for (Edge edge : edges) {
      text.append('(').append(edge.from()).append(", \"");
      String label = edge.action() == null ? internal : edge.binders() + edge.action();
      text.append(label.replace("%", "%25").replace("\"", "%22"));
      text.append("\", ").append(edge.to()).append(")\n");
    }
    return text.toString();
  }
}
