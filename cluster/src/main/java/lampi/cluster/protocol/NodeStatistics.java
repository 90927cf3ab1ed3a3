package lampi.cluster.protocol;

import java.util.LinkedHashMap;
import java.util.Map;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;

/** What one node has done for a run since it was last restored. */
public record NodeStatistics(long communications, Map<String, Long> counters) {
  public static NodeStatistics read(MessageReader in) {
    long communications = in.count();
    Map<String, Long> counters = new LinkedHashMap<>();
    in.list(() -> Map.entry(in.text(), in.count()))
        .forEach(entry -> counters.put(entry.getKey(), entry.getValue()));
    return new NodeStatistics(communications, counters);
  }

  public MessageWriter write(MessageWriter out) {
    out.number(communications);
    return out.list(counters.entrySet(), it -> out.text(it.getKey()).number(it.getValue()));
  }
}
