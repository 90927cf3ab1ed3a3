package lampi.runtime.cluster.wire;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lampi.runtime.cluster.wire.Packet.Answer;
import lampi.runtime.cluster.wire.Packet.Call;
import lampi.runtime.cluster.wire.Packet.Complaint;
import lampi.runtime.cluster.wire.Packet.Ending;
import lampi.runtime.cluster.wire.Packet.Foreign;
import lampi.runtime.cluster.wire.Packet.Frame;
import lampi.runtime.cluster.wire.Packet.Garbled;
import lampi.runtime.cluster.wire.Packet.Member;
import lampi.runtime.cluster.wire.Packet.Place;
import lampi.runtime.cluster.wire.Packet.Reason;
import lampi.runtime.cluster.wire.Packet.Report;
import lampi.runtime.cluster.wire.Packet.State;
import lampi.runtime.cluster.wire.Packet.Stop;
import lampi.runtime.cluster.wire.Packet.Survey;
import lampi.runtime.cluster.wire.Packet.Usage;
import lampi.runtime.mesh.Malformed;
import lampi.runtime.mesh.Reader;
import lampi.runtime.mesh.Writer;

/**
 * A packet is a version, a tag, and its record's fields in order. In every version the tags keep
 * their meaning and all but a frame start with their sender, so that two versions can at least tell
 * each other that they differ.
 */
public final class Codec {
  /** Raise it with any change to a packet, or to what parts say to each other. */
  public static final int VERSION = 2;

  private static final int FRAME = 0;
  private static final int CALL = 1;
  private static final int ANSWER = 2;
  private static final int SURVEY = 3;
  private static final int STOP = 4;
  private static final int REPORT = 5;

  private static final List<State> STATES = List.of(State.SERVING, State.REJOINING, State.LEAVING);

  private static final List<Reason> REASONS = List.of(Reason.LEFT, Reason.FAILED, Reason.FAULT);

  private Codec() {}

  public static byte[] encode(Packet packet) {
    Writer out = new Writer().number(VERSION);
    if (packet instanceof Frame frame) {
      write(frame.segment(), write(frame.to(), out.number(FRAME)).number(frame.from()));
    } else if (packet instanceof Call call) {
      write(call.from(), out.number(CALL)).number(call.client());
      out.number(call.number()).number(call.ticket()).list(call.places(), it -> write(it, out));
    } else if (packet instanceof Answer answer) {
      write(answer, out.number(ANSWER));
    } else if (packet instanceof Survey survey) {
      write(survey.from(), out.number(SURVEY));
    } else if (packet instanceof Stop stop) {
      write(stop.from(), out.number(STOP));
    } else if (packet instanceof Report report) {
      write(report, out.number(REPORT));
    } else {
      throw new IllegalArgumentException(packet + " is never sent");
    }
    return out.done();
  }

  public static byte[] encode(Notice notice) {
    Writer out = new Writer().number(notice.part());
    if (notice instanceof Notice.Joined joined) {
      write(joined.endpoint(), out.flag(true).text(joined.name()));
    } else if (notice instanceof Notice.Lost lost) {
      out.flag(false).text(lost.cause());
    }
    return out.done();
  }

  /** Reads a packet, or throws {@link Malformed}. */
  public static Packet packet(byte[] bytes) {
    Reader in = new Reader(bytes);
    int version = in.integer();
    int tag = in.integer();
    if (version != VERSION) {
      if (tag == FRAME) {
        throw new Malformed("a frame of protocol version " + version);
      }
      return new Foreign(endpoint(in), version, tag == CALL || tag == SURVEY || tag == STOP);
    }
    return switch (tag) {
      case FRAME -> frame(in);
      case CALL ->
          in.whole(
              new Call(endpoint(in), in.bits(), in.count(), in.bits(), in.list(() -> place(in))));
      case ANSWER -> in.whole(answer(in));
      case SURVEY -> in.whole(new Survey(endpoint(in)));
      case STOP -> in.whole(new Stop(endpoint(in)));
      case REPORT -> in.whole(report(in));
      default -> throw new Malformed("no packet has the tag " + tag);
    };
  }

  /** Reads a notice, or throws {@link Malformed}. */
  public static Notice notice(byte[] bytes) {
    Reader in = new Reader(bytes);
    int part = in.integer();
    return in.whole(
        in.flag()
            ? new Notice.Joined(part, in.text(), endpoint(in))
            : new Notice.Lost(part, in.text()));
  }

  private static void write(Segment segment, Writer out) {
    out.number(segment.number()).number(segment.round());
    out.number(segment.received()).number(segment.consumed()).number(segment.missed());
    out.flag(segment.asking()).bytes(segment.payload());
  }

  private static Packet frame(Reader in) {
    Place to = place(in);
    int from = in.integer();
    try {
      return new Frame(to, from, in.whole(segment(in)));
    } catch (Malformed e) {
      return new Garbled(to, from, String.valueOf(e.getMessage()));
    }
  }

  private static Segment segment(Reader in) {
    return new Segment(
        in.count(),
        in.count(),
        in.count(),
        in.count(),
        in.count(),
        in.flag(),
        in.bytes(Segment.CAPACITY));
  }

  private static void write(Answer answer, Writer out) {
    write(answer.from(), out).text(answer.name()).number(STATES.indexOf(answer.state()));
    out.number(answer.number()).number(answer.ticket());
    out.list(
        answer.endings(),
        e -> write(e.place(), out).number(REASONS.indexOf(e.reason())).text(e.cause()));
    out.list(answer.complaints(), c -> write(c.place(), out).number(c.about()));
  }

  private static Answer answer(Reader in) {
    return new Answer(
        endpoint(in),
        in.text(),
        in.oneOf(STATES),
        in.count(),
        in.bits(),
        in.list(() -> new Ending(place(in), in.oneOf(REASONS), in.text())),
        in.list(() -> new Complaint(place(in), in.integer())));
  }

  private static void write(Report report, Writer out) {
    write(report.from(), out).text(report.name()).number(STATES.indexOf(report.state()));
    out.list(report.members(), m -> write(m.endpoint(), out).text(m.status()).flag(m.reachable()));
    Usage usage = report.usage();
    out.number(usage.runs()).number(usage.channels()).number(usage.rate());
    out.number(usage.cores()).number(usage.heap()).number(usage.heapLimit());
    out.flag(report.expiry().isPresent());
    report.expiry().ifPresent(expiry -> out.number(expiry.getEpochSecond()));
  }

  private static Report report(Reader in) {
    return new Report(
        endpoint(in),
        in.text(),
        in.oneOf(STATES),
        in.list(() -> new Member(endpoint(in), in.text(), in.flag())),
        new Usage(in.integer(), in.bits(), in.bits(), in.integer(), in.count(), in.count()),
        in.flag() ? Optional.of(instant(in)) : Optional.empty());
  }

  private static Instant instant(Reader in) {
    return Instant.ofEpochSecond(in.atMost(Instant.MAX.getEpochSecond()));
  }

  private static Writer write(Endpoint endpoint, Writer out) {
    return out.text(endpoint.host()).number(endpoint.port());
  }

  private static Endpoint endpoint(Reader in) {
    try {
      return new Endpoint(in.text(), in.integer());
    } catch (IllegalArgumentException e) {
      throw new Malformed(String.valueOf(e.getMessage()));
    }
  }

  private static Writer write(Place place, Writer out) {
    return out.number(place.run()).number(place.part());
  }

  private static Place place(Reader in) {
    return new Place(in.bits(), in.integer());
  }
}
