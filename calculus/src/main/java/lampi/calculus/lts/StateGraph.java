package lampi.calculus.lts;

import java.util.List;
import lampi.calculus.trace.Action;

/**
 * Numbered states and the actions between them.
 *
 * @param explored the states from this number on lie at the depth limit, and have no edges
 */
public record StateGraph(int states, int explored, List<Edge> edges) {
  /** A weak transition. */
  public record Edge(int from, Action action, int to) {}

  /** For Graphviz. Outputs are solid, inputs dashed, and states at the depth limit dotted. */
  public String dot() {
    StringBuilder text = new StringBuilder("digraph traces {\n  rankdir=LR;\n");
    text.append("  node [shape=circle];\n  0 [shape=doublecircle];\n");
    for (int state = explored; state < states; state++) {
      text.append("  ").append(state).append(" [style=dotted];\n");
    }
    for (Edge edge : edges) {
      String label =
          edge.action().brief().replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
      text.append("  ").append(edge.from()).append(" -> ").append(edge.to());
      text.append(" [label=\"").append(label);
      text.append(edge.action().isOutput() ? "\"];\n" : "\", style=dashed];\n");
    }
    return text.append("}\n").toString();
  }

  /** In the Aldebaran format, which has no way to write a double quote in a label. */
  public String aut() {
    StringBuilder text = new StringBuilder("des (0, " + edges.size() + ", " + states + ")\n");
    for (Edge edge : edges) {
      text.append('(').append(edge.from()).append(", \"");
      text.append(edge.action().toString().replace("%", "%25").replace("\"", "%22"));
      text.append("\", ").append(edge.to()).append(")\n");
    }
    return text.toString();
  }
}
