package lampi.runtime.spread;

import java.util.LinkedHashMap;
import java.util.Map;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;

/** What one node has done for a run so far. */
record Figures(int part, long communications, Map<String, Long> counters) {
  static Figures read(Reader in) {
    int part = in.integer();
    long communications = in.count();
    Map<String, Long> counters = new LinkedHashMap<>();
    in.list(() -> Map.entry(in.text(), in.count()))
        .forEach(entry -> counters.put(entry.getKey(), entry.getValue()));
    return new Figures(part, communications, counters);
  }

  Writer write(Writer out) {
    out.number(part).number(communications);
    return out.list(counters.entrySet(), it -> out.text(it.getKey()).number(it.getValue()));
  }
}
