package lampi.cluster.wire;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.MessageReader;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.wire.Packet.Answer;
import lampi.cluster.wire.Packet.Call;
import lampi.cluster.wire.Packet.Complaint;
import lampi.cluster.wire.Packet.Ending;
import lampi.cluster.wire.Packet.Foreign;
import lampi.cluster.wire.Packet.Frame;
import lampi.cluster.wire.Packet.Garbled;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Place;
import lampi.cluster.wire.Packet.Reason;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.State;
import lampi.cluster.wire.Packet.Stop;
import lampi.cluster.wire.Packet.Survey;
import lampi.cluster.wire.Packet.Usage;

/**
 * A packet is a version, a tag, and its record's fields in order. In every version the tags keep
 * their meaning and all but a frame start with their sender, so that two versions can at least tell
 * each other that they differ.
 */
public final class PacketCodec {
  /** Raise it with any change to a packet, or to what parts say to each other. */
  public static final int VERSION = 3;

  private static final int FRAME = 0;
  private static final int CALL = 1;
  private static final int ANSWER = 2;
  private static final int SURVEY = 3;
  private static final int STOP = 4;
  private static final int REPORT = 5;

  private static final List<State> STATES = List.of(State.SERVING, State.REJOINING, State.LEAVING);

  private static final List<Reason> REASONS = List.of(Reason.LEFT, Reason.FAILED, Reason.FAULT);

  private PacketCodec() {}

  public static byte[] encode(Packet packet) {
    MessageWriter out = new MessageWriter().number(VERSION);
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

  public static byte[] encode(MembershipNotice notice) {
    MessageWriter out = new MessageWriter().number(notice.part());
    if (notice instanceof MembershipNotice.Joined joined) {
      write(joined.endpoint(), out.flag(true).text(joined.name()));
    } else if (notice instanceof MembershipNotice.Lost lost) {
      out.flag(false).text(lost.cause());
    }
    return out.done();
  }

  /** Reads a packet, or throws {@link MalformedMessage}. */
  public static Packet packet(byte[] bytes) {
    MessageReader in = new MessageReader(bytes);
    int version = in.integer();
    int tag = in.integer();
    if (version != VERSION) {
      if (tag == FRAME) {
        throw new MalformedMessage("a frame of protocol version " + version);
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
      default -> throw new MalformedMessage("no packet has the tag " + tag);
    };
  }

  /** Reads a notice, or throws {@link MalformedMessage}. */
  public static MembershipNotice notice(byte[] bytes) {
    MessageReader in = new MessageReader(bytes);
    int part = in.integer();
    return in.whole(
        in.flag()
            ? new MembershipNotice.Joined(part, in.text(), endpoint(in))
            : new MembershipNotice.Lost(part, in.text()));
  }

  private static void write(Segment segment, MessageWriter out) {
    out.number(segment.number()).number(segment.round());
    out.number(segment.received()).number(segment.consumed()).number(segment.missed());
    out.flag(segment.asking()).bytes(segment.payload());
  }

  private static Packet frame(MessageReader in) {
    Place to = place(in);
    int from = in.integer();
    try {
      return new Frame(to, from, in.whole(segment(in)));
    } catch (MalformedMessage e) {
      return new Garbled(to, from, String.valueOf(e.getMessage()));
    }
  }

  private static Segment segment(MessageReader in) {
    return new Segment(
        in.count(),
        in.count(),
        in.count(),
        in.count(),
        in.count(),
        in.flag(),
        in.bytes(Segment.CAPACITY));
  }

  private static void write(Answer answer, MessageWriter out) {
    write(answer.from(), out).text(answer.name()).number(STATES.indexOf(answer.state()));
    out.number(answer.number()).number(answer.ticket());
    out.list(
        answer.endings(),
        e -> write(e.place(), out).number(REASONS.indexOf(e.reason())).text(e.cause()));
    out.list(answer.complaints(), c -> write(c.place(), out).number(c.about()));
  }

  private static Answer answer(MessageReader in) {
    return new Answer(
        endpoint(in),
        in.text(),
        in.oneOf(STATES),
        in.count(),
        in.bits(),
        in.list(() -> new Ending(place(in), in.oneOf(REASONS), in.text())),
        in.list(() -> new Complaint(place(in), in.integer())));
  }

  private static void write(Report report, MessageWriter out) {
    write(report.from(), out).text(report.name()).number(STATES.indexOf(report.state()));
    out.list(report.members(), m -> write(m.endpoint(), out).text(m.status()).flag(m.reachable()));
    Usage usage = report.usage();
    out.number(usage.runs()).number(usage.channels()).number(usage.rate());
    out.number(usage.cores()).number(usage.heap()).number(usage.heapLimit());
    out.flag(report.expiry().isPresent());
    report.expiry().ifPresent(expiry -> out.number(expiry.getEpochSecond()));
  }

  private static Report report(MessageReader in) {
    return new Report(
        endpoint(in),
        in.text(),
        in.oneOf(STATES),
        in.list(() -> new Member(endpoint(in), in.text(), in.flag())),
        new Usage(in.integer(), in.bits(), in.bits(), in.integer(), in.count(), in.count()),
        in.flag() ? Optional.of(instant(in)) : Optional.empty());
  }

  private static Instant instant(MessageReader in) {
    return Instant.ofEpochSecond(in.atMost(Instant.MAX.getEpochSecond()));
  }

  private static MessageWriter write(Endpoint endpoint, MessageWriter out) {
    return out.text(endpoint.host()).number(endpoint.port());
  }

  private static Endpoint endpoint(MessageReader in) {
    try {
      return new Endpoint(in.text(), in.integer());
    } catch (IllegalArgumentException e) {
      throw new MalformedMessage(String.valueOf(e.getMessage()));
    }
  }

  private static MessageWriter write(Place place, MessageWriter out) {
    return out.number(place.run()).number(place.part());
  }

  private static Place place(MessageReader in) {
    return new Place(in.bits(), in.integer());
  }
}
