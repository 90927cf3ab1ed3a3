package lampi.encoder.tree;

import java.util.HashMap;
import java.util.Map;
import lampi.calculus.text.DotLabel;
import lampi.encoder.tree.EagerTree.Vertex;

/** Writes one tree out, as indented text or in Graphviz's DOT. */
final class TreePrinter {
  private final StringBuilder out = new StringBuilder();
  private final Map<Vertex, Integer> numbers = new HashMap<>();

  String text(Vertex top) {
    lines(top, new StringBuilder());
    return out.toString();
  }

  private void lines(Vertex vertex, StringBuilder margin) {
    out.append(vertex.edge.isEmpty() ? "" : vertex.edge + ": ");
    if (vertex.isTarget) {
      out.append('#').append(number(vertex)).append(' ');
    }
    if (vertex.target != null) {
      out.append("↺ #").append(number(vertex.target)).append(vertex.text.isEmpty() ? "" : " with ");
    }
    out.append(vertex.text).append('\n');
    for (int i = 0; i < vertex.children.size(); i++) {
      boolean last = i == vertex.children.size() - 1;
      out.append(margin).append(last ? "└─ " : "├─ ");
      lines(vertex.children.get(i), margin.append(last ? "   " : "│  "));
      margin.setLength(margin.length() - 3);
    }
  }

  String dot(Vertex top) {
    out.append("digraph tree {\n  ordering=out;\n  node [shape=box, style=rounded];\n");
    statements(top);
    return out.append("}\n").toString();
  }

  private void statements(Vertex vertex) {
    String from = "  n" + number(vertex);
    out.append(from).append(" [label=").append(DotLabel.label(vertex.text)).append("];\n");
    for (Vertex child : vertex.children) {
      Vertex target = child.target;
      out.append(from).append(" -> n").append(number(target == null ? child : target));
      if (target == null) {
        out.append(" [label=").append(DotLabel.label(child.edge)).append("];\n");
        statements(child);
      } else {
        String label = child.text.isEmpty() ? child.edge : child.edge + " (" + child.text + ")";
        out.append(" [label=").append(DotLabel.label(label.strip())).append(", style=dashed];\n");
      }
    }
  }

  private int number(Vertex vertex) {
    return numbers.computeIfAbsent(vertex, unnumbered -> numbers.size() + 1);
  }
}
