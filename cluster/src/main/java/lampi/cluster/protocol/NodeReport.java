package lampi.cluster.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lampi.cluster.codec.FieldCodec;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.runtime.session.Outcome;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * What a node tells the client of a run.
 *
 * @param spent the steps that it has taken from its budgets since it was restored
 * @param save what it has saved, if it has tried to
 * @param status its state, if it is <i>still</i>: it will do nothing until a message comes
 */
public record NodeReport(
    long spent,
    NodeStatistics statistics,
    boolean wantsCollection,
    List<Event> events,
    @Nullable Save save,
    @Nullable Status status) {

  /**
   * An output, a step or an answer, which the client holds until a snapshot covers it.
   *
   * @param order the node's logical time, as one of the {@link Ids}, which names a step too
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Event(long order, byte[] message) {}

  /**
   * A piece of a node's saved state. It is empty if the state was too large.
   *
   * @param isWhole whether it replaces the earlier pieces, or else follows them
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Save(boolean isWhole, byte[] piece) {}

  /**
   * The state of a node that is still.
   *
   * @param sent the counted messages to each part since the last status
   * @param received likewise, from each part
   * @param isDirty whether the state has changed since it was saved
   * @param wrong the first thread that has gone wrong since the last status
   */
  public record Status(
      Map<Integer, Long> sent,
      Map<Integer, Long> received,
      boolean hasWork,
      boolean hasLeftovers,
      boolean isDirty,
      Map<Place, Long> stuck,
      @Nullable Outcome wrong) {}

  public MessageWriter write(FieldCodec fields, MessageWriter out) {
    statistics.write(out.number(spent)).flag(wantsCollection);
    out.list(events, event -> out.number(event.order()).bytes(event.message()));
    out.flag(save != null);
    if (save != null) {
      out.flag(save.isWhole()).bytes(save.piece());
    }
    out.flag(status != null);
    if (status != null) {
      write(status, fields, out);
    }
    return out;
  }

  private static void write(Status status, FieldCodec fields, MessageWriter out) {
    writeCounts(status.sent(), out);
    writeCounts(status.received(), out);
    out.flag(status.hasWork()).flag(status.hasLeftovers()).flag(status.isDirty());
    out.list(status.stuck().entrySet(), it -> fields.write(it.getKey(), out.number(it.getValue())));
    Outcome wrong = status.wrong();
    out.flag(wrong != null);
    if (wrong != null) {
      fields.write(wrong, out);
    }
  }

  public static NodeReport read(FieldCodec fields, MessageReader in) {
    return in.whole(
        new NodeReport(
            in.count(),
            NodeStatistics.read(in),
            in.flag(),
            in.list(() -> new Event(in.count(), in.bytes(Integer.MAX_VALUE))),
            in.flag() ? new Save(in.flag(), in.bytes(Integer.MAX_VALUE)) : null,
            in.flag() ? status(fields, in) : null));
  }

  private static Status status(FieldCodec fields, MessageReader in) {
    return new Status(
        counts(in),
        counts(in),
        in.flag(),
        in.flag(),
        in.flag(),
        stuck(fields, in),
        in.flag() ? fields.outcome(in) : null);
  }

  private static Map<Place, Long> stuck(FieldCodec fields, MessageReader in) {
    Map<Place, Long> stuck = new HashMap<>();
    for (int left = in.integer(); left > 0; left--) {
      long threads = in.count();
      stuck.put(fields.place(in), threads);
    }
    return stuck;
  }

  public static void writeCounts(Map<Integer, Long> counts, MessageWriter out) {
    out.list(counts.entrySet(), it -> out.number(it.getKey()).number(it.getValue()));
  }

  public static Map<Integer, Long> counts(MessageReader in) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (int left = in.integer(); left > 0; left--) {
      counts.put(in.integer(), in.count());
    }
    return counts;
  }
}
